using System.Text.Json;
using System.Text.Json.Serialization;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.Protocol;

/// <summary>The JSON of requests, replies and views. A null is left out, and an unknown key is ignored.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectNullableAnnotations = true,
    Converters =
    [
        typeof(SnakeCaseEnum<FlightPhase>), typeof(SnakeCaseEnum<Diversion>), typeof(SnakeCaseEnum<Severity>),
        typeof(SnakeCaseEnum<Grade>), typeof(FiniteNumber),
    ])]
[JsonSerializable(typeof(OperatorRequest))]
[JsonSerializable(typeof(OperatorReply))]
[JsonSerializable(typeof(MissionView))]
[JsonSerializable(typeof(DroneView))]
[JsonSerializable(typeof(DroneView[]))]
[JsonSerializable(typeof(TargetView))]
[JsonSerializable(typeof(TargetView[]))]
internal sealed partial class ControlJson : JsonSerializerContext;

/// <summary>
/// Seven decimals put a latitude within a centimetre, and one drone's NaN must not stop a view from being written.
/// </summary>
internal sealed class FiniteNumber : JsonConverter<double>
{
    public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.GetDouble();

    public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) =>
        writer.WriteNumberValue(double.IsFinite(value) ? Math.Round(value, Math.Abs(value) <= 180 ? 7 : 4) + 0.0 : 0);
}
