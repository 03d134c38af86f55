using System.Text.Json;

namespace Cinefleet.Coordinator.Control.Requests;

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
            return whole && root.Deserialize(ControlJson.Default.OperatorRequest) is { } request && IsSound(request) ? request : null;
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    private static bool IsSound(OperatorRequest request) =>
        request.Client.Length is > 0 and <= LongestClient
        && request.Client.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or '.');
}
