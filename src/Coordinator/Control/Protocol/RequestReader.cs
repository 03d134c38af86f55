using System.Text.Json;

namespace Cinefleet.Coordinator.Control.Protocol;

internal static class RequestReader
{
    public const int LargestBytes = 256 * 1024;

    private const int LongestClient = 64;

    private static readonly string[] RequiredKeys = ["client", "sequence", "deadline_s", "action"];

    /// <summary>The request, or null for one that is malformed or oversized. A client's id is safe as a topic level.</summary>
    public static OperatorRequest? Read(ReadOnlyMemory<byte> json)
    {
        if (json.Length > LargestBytes)
        {
            return null;
        }

        try
        {
            using var document = JsonDocument.Parse(json, new() { AllowDuplicateProperties = false });
            var root = document.RootElement;
            var whole = root.ValueKind == JsonValueKind.Object && RequiredKeys.All(key => root.TryGetProperty(key, out _));
            DecodeEveryString(json.Span);
            return whole && root.Deserialize(ControlJson.Default.OperatorRequest) is { } request && IsSound(request)
                ? request
                : null;
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>
    /// A shot is kept as raw JSON, in which bad UTF-8 or half a surrogate pair would only throw when it is used.
    /// </summary>
    private static void DecodeEveryString(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json);
        while (reader.Read())
        {
            _ = reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName ? reader.GetString() : null;
        }
    }

    private static bool IsSound(OperatorRequest request) =>
        request.Client.Length is > 0 and <= LongestClient
        && request.Client.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or '.');
}
