using System.Text.Json;
using System.Text.Json.Serialization;
using Cinefleet.Geometry;

namespace Cinefleet.Simulator.Scoring;

/// <summary>One instant of recording. In JSON it is <c>[t, pan, tilt, width, shot]</c>.</summary>
[JsonConverter(typeof(CameraInstantConverter))]
internal readonly record struct CameraInstant(double T, Bearing Bearing, double WidthDeg, string Shot);

internal sealed class CameraInstantConverter : JsonConverter<CameraInstant>
{
    public override CameraInstant Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var row = JsonElement.ParseValue(ref reader);
        return new(row[0].GetDouble(), new(row[1].GetDouble(), row[2].GetDouble()), row[3].GetDouble(), row[4].GetString()!);
    }

    public override void Write(Utf8JsonWriter writer, CameraInstant value, JsonSerializerOptions options)
    {
        writer.WriteStartArray();
        writer.WriteNumberValue(Math.Round(value.T, 2));
        writer.WriteNumberValue(Math.Round((value.Bearing.YawDeg + 360) % 360, 1));
        writer.WriteNumberValue(Math.Round(value.Bearing.PitchDeg, 1));
        writer.WriteNumberValue(Math.Round(value.WidthDeg, 1));
        writer.WriteStringValue(value.Shot);
        writer.WriteEndArray();
    }
}
