using System.Text.Json.Nodes;
using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Geometry;
using Cinefleet.Shots;

namespace Cinefleet.Coordinator.Missions.Writing;

/// <summary>One mapping of a mission that is being written. A key whose value is null is left out.</summary>
internal sealed class MappingBuilder
{
    /// <summary>Hides binary noise, and is far finer than anything that the reader tells apart.</summary>
    public const int ExactDigits = 9;

    public JsonObject Json { get; } = [];

    public JsonNode? this[Key key]
    {
        get => Json[key.Name];
        set
        {
            if (value is not null)
            {
                Json[key.Name] = value;
            }
        }
    }

    /// <summary>A distance that is never positive goes under the opposite key, as <c>behind</c> for <c>ahead</c>.</summary>
    public void SetSigned(Key positive, Key negative, Ramp ramp, int digits = ExactDigits)
    {
        var opposite = ramp is { From: <= 0, To: <= 0 } and not { From: 0, To: 0 };
        this[opposite ? negative : positive] = Of(opposite ? new Ramp(-ramp.From, -ramp.To) : ramp, digits);
    }

    /// <summary>Null for a value that is absent or has no limit.</summary>
    public static JsonNode? Number(double? value, int digits = ExactDigits) =>
        value is { } number && double.IsFinite(number) ? Math.Round(number, digits) + 0.0 : null;

    public static JsonNode? Of(Ramp ramp, int digits = ExactDigits) =>
        ramp.From == ramp.To ? Number(ramp.From, digits) : Pair(ramp, digits);

    public static JsonArray Pair(Ramp ramp, int digits = ExactDigits) => new(Number(ramp.From, digits), Number(ramp.To, digits));

    public static JsonArray Of(Flat point, int digits = ExactDigits) =>
        new(Number(point.East, digits), Number(point.North, digits));

    public static JsonArray Of(Enu point, int digits = ExactDigits) =>
        new(Number(point.East, digits), Number(point.North, digits), Number(point.Up, digits));

    public static JsonArray Of(Trajectory path, int digits = ExactDigits) => List(
        path.Points.DistinctBy(point => Math.Round(point.T, ExactDigits)),
        point => new JsonArray(
            Number(point.T),
            Number(point.Position.East, digits),
            Number(point.Position.North, digits),
            Number(point.Position.Up, digits)));

    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode> write) => new([.. items.Select(write)]);
}
