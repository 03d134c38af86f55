using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Geometry;
using Cinefleet.Zones;

namespace Cinefleet.Agent.Mavlink.Fencing;

/// <param name="Value">The number of corners in its polygon, or its circle's radius.</param>
internal readonly record struct FenceItem(MavCommand Kind, float Value, int LatE7, int LonE7);

/// <summary>One polygon or circle of the autopilot's fence. It forbids no air that its zone allows.</summary>
internal sealed record FenceShape(string ZoneId, bool KeepIn, Flat[] Outline, Flat[][] Holes, double? RadiusM = null)
{
    private const int CircleBytes = 13;
    private const int LeastCircleCorners = 12;
    private const double RoundWithin = 0.04;

    public bool Simplified { get; private init; }

    public int CornerCount => Outline.Length + Holes.Sum(hole => hole.Length + 2);

    /// <summary>What it takes of the autopilot's storage.</summary>
    public int Bytes => RadiusM is null ? 2 + (8 * CornerCount) : CircleBytes;

    /// <summary>A round outline becomes a circle, which takes far less storage.</summary>
    public static FenceShape Of(string zoneId, bool keepIn, Flat[] outline, Flat[][] holes)
    {
        var centre = outline.Aggregate((a, b) => a + b) * (1.0 / outline.Length);
        var outerM = outline.Max(centre.DistanceTo);
        var innerM = -new Zone(zoneId, outline, []).OutsideOutlineM(centre);
        return holes.Length == 0 && outline.Length >= LeastCircleCorners && innerM > outerM * (1 - RoundWithin)
            ? new(zoneId, keepIn, [centre], [], keepIn ? outerM : innerM)
            : new(zoneId, keepIn, outline, holes);
    }

    public FenceShape WithRingsOfAtMost(int corners) => Outline.Length <= corners && Holes.All(hole => hole.Length <= corners)
        ? this
        : Simplify(
            RingReducer.Reduce(Outline, corners, grow: KeepIn),
            [.. Holes.Select(hole => RingReducer.Reduce(hole, corners, grow: true))]);

    public IEnumerable<FenceItem> Items(LocalFrame frame)
    {
        var kind = (KeepIn, RadiusM) switch
        {
            (true, null) => MavCommand.KeepInVertex,
            (false, null) => MavCommand.KeepOutVertex,
            (true, _) => MavCommand.KeepInCircle,
            (false, _) => MavCommand.KeepOutCircle,
        };

        // The autopilot knows no holes, but it counts crossings, so a slit of no width out to each hole and back does the same.
        var value = (float)(RadiusM ?? CornerCount);
        return Outline.Concat(Holes.SelectMany(hole => hole.Prepend(Outline[0]).Append(hole[0])))
            .Select(corner => frame.ToGeo(corner.AtHeight(0)))
            .Select(geo => new FenceItem(kind, value, (int)Math.Round(geo.LatDeg * 1e7), (int)Math.Round(geo.LonDeg * 1e7)));
    }

    // By the count of crossings, a hole that met another ring would turn allowed air into forbidden air.
    private FenceShape Simplify(Flat[] outline, Flat[][] holes)
    {
        Flat[][] rings = [outline, .. holes];
        var apart = holes.All(hole => rings.All(other => other == hole || !RingReducer.Meet(hole, other)))
            && holes.All(hole =>
                new Zone(ZoneId, outline, [.. holes.Where(other => other != hole)]).OutsideOutlineM(hole[0]) < 0);
        return apart ? this with { Outline = outline, Holes = holes, Simplified = true } : this;
    }
}
