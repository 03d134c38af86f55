using System.Text.Json.Serialization;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Journal;

/// <summary>A checkpoint's numbers are kept whole: the agents compare the epoch bit for bit.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    Converters = [typeof(SnakeCaseEnum<Diversion>)])]
[JsonSerializable(typeof(Checkpoint))]
internal sealed partial class JournalJson : JsonSerializerContext;
