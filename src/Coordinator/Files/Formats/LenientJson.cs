using System.Text.Json;

namespace Cinefleet.Coordinator.Files.Formats;

/// <summary>Reads JSON as real files write it: keys in any letter case, numbers as text, null for absent.</summary>
internal static class LenientJson
{
    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = FileLimits.Nesting,
    };

    public static bool LooksLikeJson(NamedFile file) =>
        file.Text.AsSpan().TrimStart() is ['{' or '[', ..] or ['/', '/' or '*', ..];

    /// <param name="fault">Makes the error from a line and a cause.</param>
    public static JsonDocument Parse(string text, Func<int, string, BadInputException> fault)
    {
        try
        {
            return JsonDocument.Parse(text.Replace('\u00A0', ' '), Lenient);
        }
        catch (JsonException bad)
        {
            throw fault((int)(bad.LineNumber ?? 0) + 1, $"not valid JSON: {bad.Message.Split(" LineNumber:")[0]}");
        }
    }

    public static JsonElement? Get(this JsonElement json, string key)
    {
        if (json.ValueKind != JsonValueKind.Object)
        {
            return null;
        }

        if (!json.TryGetProperty(key, out var value))
        {
            value = json.EnumerateObject().FirstOrDefault(pair => System.Text.Ascii.EqualsIgnoreCase(
                System.Runtime.InteropServices.JsonMarshal.GetRawUtf8PropertyName(pair), key)).Value;
        }

        return value.ValueKind is JsonValueKind.Null or JsonValueKind.Undefined ? null : value;
    }

    public static JsonElement? Get(this JsonElement? json, string key) => json?.Get(key);

    public static JsonElement[] Items(this JsonElement? json) =>
        json is { ValueKind: JsonValueKind.Array } list ? [.. list.EnumerateArray()] : [];

    public static JsonElement[] Items(this JsonElement json) => Items((JsonElement?)json);

    public static double? Number(this JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Number => json.TryGetDouble(out var number) && double.IsFinite(number) ? number : null,
        JsonValueKind.String => ValueParser.Number(json.Text()),
        _ => null,
    };

    /// <summary>A string, number or truth value as text. Null for anything else, and for blanks.</summary>
    public static string? Text(this JsonElement json)
    {
        try
        {
            return json.ValueKind is JsonValueKind.Object or JsonValueKind.Array
                || json.ToString().Trim() is not { Length: > 0 } text
                ? null
                : text;
        }
        catch (InvalidOperationException)
        {
            // Half a surrogate pair, as left by a tool that cut a name short.
            return json.GetRawText().Trim('"');
        }
    }

    /// <summary>The value as a message shows it.</summary>
    public static string Shown(this JsonElement? json) => json is { } value
        ? ValueParser.Quoted(
            string.Join(' ', value.GetRawText().Split(['\n', '\t', ' '], 60, StringSplitOptions.RemoveEmptyEntries)))
        : "nothing";
}
