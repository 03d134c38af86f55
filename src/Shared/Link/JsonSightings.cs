using System.Text.Json;
using Cinefleet.Messages;

namespace Cinefleet.Link;

/// <summary>Fixes and image offsets as JSON, for senders with no MessagePack. The id may be left to the topic.</summary>
internal static class JsonSightings
{
    /// <summary>No MessagePack map starts with a brace or white space.</summary>
    public static bool IsJson(ReadOnlySpan<byte> payload) => payload.TrimStart(" \t\r\n"u8) is [(byte)'{', ..];

    public static TargetFix ReadFix(string targetId, ReadOnlyMemory<byte> payload)
    {
        using var document = JsonDocument.Parse(payload);
        var json = document.RootElement;
        return new(json.Text("target_id") ?? targetId, json.Needed("utc_s"), json.Needed("lat_deg"), json.Needed("lon_deg"))
        {
            AmslM = json.Number("amsl_m"),
            AccuracyM = json.Number("accuracy_m"),
            EastMps = json.Number("east_mps"),
            NorthMps = json.Number("north_mps"),
            SpeedAccuracyMps = json.Number("speed_accuracy_mps"),
            Rtk = json.Value("rtk")?.GetBoolean() ?? false,
            WholeSeconds = json.Value("whole_seconds")?.GetBoolean() ?? false,
            GpsTime = json.Value("gps_time")?.GetBoolean() ?? false,
        };
    }

    public static ImageOffset ReadOffset(string droneId, ReadOnlyMemory<byte> payload)
    {
        using var document = JsonDocument.Parse(payload);
        var json = document.RootElement;
        return new(json.Text("drone_id") ?? droneId, json.Needed("right"), json.Needed("up"));
    }

    public static string? Text(this JsonElement json, string key) => json.Value(key)?.GetString();

    public static double Needed(this JsonElement json, string key) => json.Number(key) ?? throw new JsonException($"No {key}.");

    public static double? Number(this JsonElement json, string key) => json.Value(key) switch
    {
        null => null,
        { } value when value.TryGetDouble(out var number) && MessagePackFormat.IsBounded(number) => number,
        _ => throw new JsonException($"{key} is not a finite number."),
    };

    private static JsonElement? Value(this JsonElement json, string key) =>
        json.TryGetProperty(key, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;
}
