using System.Text.Json;
using System.Text.Json.Serialization;

namespace Cinefleet.Geometry;

/// <summary>Points are rows of numbers in every JSON that we write, to a tenth of a millimetre or millisecond.</summary>
internal static class JsonRows
{
    public static void Write(Utf8JsonWriter writer, params ReadOnlySpan<double> values)
    {
        writer.WriteStartArray();
        foreach (var value in values)
        {
            writer.WriteNumberValue(Math.Round(value, 4) + 0.0);
        }

        writer.WriteEndArray();
    }

    public static double[] Read(ref Utf8JsonReader reader, int count)
    {
        var values = new double[count];
        var fits = reader.TokenType == JsonTokenType.StartArray;
        for (var i = 0; fits && i < count; i++)
        {
            fits = reader.Read() && reader.TokenType == JsonTokenType.Number && reader.TryGetDouble(out values[i]);
        }

        return fits && reader.Read() && reader.TokenType == JsonTokenType.EndArray
            ? values
            : throw new JsonException($"Expected a list of {count} numbers.");
    }
}

internal sealed class FlatJsonConverter : JsonConverter<Flat>
{
    public override Flat Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var row = JsonRows.Read(ref reader, 2);
        return new(row[0], row[1]);
    }

    public override void Write(Utf8JsonWriter writer, Flat value, JsonSerializerOptions options) =>
        JsonRows.Write(writer, value.East, value.North);
}

internal sealed class EnuJsonConverter : JsonConverter<Enu>
{
    public override Enu Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var row = JsonRows.Read(ref reader, 3);
        return new(row[0], row[1], row[2]);
    }

    public override void Write(Utf8JsonWriter writer, Enu value, JsonSerializerOptions options) =>
        JsonRows.Write(writer, value.East, value.North, value.Up);
}

internal sealed class TrajectoryJsonConverter : JsonConverter<Trajectory>
{
    public override Trajectory Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        List<TimedPoint> points = [];
        var isList = reader.TokenType == JsonTokenType.StartArray;
        while (isList && reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            var row = JsonRows.Read(ref reader, 4);
            points.Add(new(row[0], new(row[1], row[2], row[3])));
        }

        return points.Count > 0 ? new([.. points]) : throw new JsonException("Expected a list of [t, east, north, up].");
    }

    public override void Write(Utf8JsonWriter writer, Trajectory value, JsonSerializerOptions options)
    {
        writer.WriteStartArray();
        foreach (var (t, position) in value.Points)
        {
            JsonRows.Write(writer, t, position.East, position.North, position.Up);
        }

        writer.WriteEndArray();
    }
}
