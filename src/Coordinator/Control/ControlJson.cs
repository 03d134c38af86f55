using System.Text.Json;
using System.Text.Json.Serialization;
using Cinefleet.Coordinator.Control.Requests;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control;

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

/// <summary>Exact names only. The stock converter would read "start, hold" as a sum of flags, and so as some action.</summary>
internal sealed class SnakeCaseEnum<T> : JsonConverter<T>
    where T : struct, Enum
{
    private static readonly Dictionary<T, string> Names =
        Enum.GetValues<T>().ToDictionary(value => value, value => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString()));

    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        foreach (var (value, name) in Names)
        {
            if (reader.TokenType == JsonTokenType.String && reader.ValueTextEquals(name))
            {
                return value;
            }
        }

        throw new JsonException($"Expected one of: {string.Join(", ", Names.Values)}.");
    }

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WriteStringValue(Names.GetValueOrDefault(value, "unknown"));
}

/// <summary>Seven decimals put a latitude within a centimetre, and one drone's NaN must not stop a view from being written.</summary>
internal sealed class FiniteNumber : JsonConverter<double>
{
    public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetDouble();

    public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) =>
        writer.WriteNumberValue(double.IsFinite(value) ? Math.Round(value, Math.Abs(value) <= 180 ? 7 : 4) + 0.0 : 0);
}
