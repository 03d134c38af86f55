using System.Text.Json;
using System.Text.Json.Serialization;

namespace Cinefleet.Coordinator.Control.Views;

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
