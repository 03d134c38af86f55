using Cinefleet.Agent.Autopilot;
using Cinefleet.Zones;

namespace Cinefleet.Agent.Mavlink.Fencing;

/// <summary>
/// As much of the airspace as the autopilot's flat, small fence can hold without forbidding air that a plan may use.
/// </summary>
/// <param name="Omissions">What only the agent guards, in words for the operator.</param>
internal sealed record FencePlan(FenceItem[] Items, int ShapeCount, string[] Omissions)
{
    private const int HeaderBytes = 5;
    private const int MostNamed = 5;

    private static readonly int[] CornerLimits = [64, 48, 32, 24, 16, 12, 8, 6];

    public static FencePlan For(Site site, int storageBytes)
    {
        var timed = site.Airspace.NoFly.Concat(site.Airspace.Fence).Where(zone => zone.HasWindow()).ToList();
        var noFly = site.Airspace.NoFly.Except(timed).ToList();
        var fences = site.Airspace.Fence.Except(timed).ToList();
        var layered = noFly.Where(zone => !FillsEveryHeight(zone, site)).ToList();
        List<FenceShape> shapes =
        [
            .. fences.Select(zone => FenceShape.Of(zone.Id, keepIn: true, zone.Polygon, [])),
            .. fences.SelectMany(zone => zone.Holes.Select(hole => new Zone(zone.Id, hole, [])))
                .Concat(noFly.Except(layered))
                .OrderBy(zone => site.Near.Select(point => zone.OutsideOutlineM(point.Flat)).DefaultIfEmpty().Min())
                .Select(zone => FenceShape.Of(zone.Id, keepIn: false, zone.Polygon, zone.Holes)),
        ];

        var room = storageBytes - HeaderBytes;
        foreach (var limit in CornerLimits.TakeWhile(_ => shapes.Sum(shape => shape.Bytes) > room))
        {
            shapes = [.. shapes.Select(shape => shape.WithRingsOfAtMost(limit))];
        }

        var kept = new List<FenceShape>();
        var dropped = new List<FenceShape>();
        foreach (var shape in shapes)
        {
            var fits = shape.Bytes <= room;
            room -= fits ? shape.Bytes : 0;
            (fits ? kept : dropped).Add(shape);
        }

        string?[] omissions =
        [
            Name("left out for their time window", timed.Select(zone => zone.Id)),
            Name("left out for their floor or ceiling", layered.Select(zone => zone.Id)),
            Name("left out for lack of storage", dropped.Select(shape => shape.ZoneId)),
            Name("simplified", kept.Where(shape => shape.Simplified).Select(shape => shape.ZoneId)),
            Name(
                "without their floor and ceiling",
                fences.Where(zone => (zone.FloorM ?? zone.CeilingM) is not null).Select(zone => zone.Id)),
        ];
        return new([.. kept.SelectMany(shape => shape.Items(site.Frame))], kept.Count, [.. omissions.OfType<string>()]);
    }

    private static bool FillsEveryHeight(Zone zone, Site site) =>
        (zone.FloorM is null || (site.Near.Length > 0 && zone.FloorM <= site.Near.Min(point => point.Up)))
        && (zone.CeilingM is null
            || (site.Near.Length > 0 && zone.CeilingM >= site.Near.Max(point => point.Up) + site.Margins.MaxHeightM));

    private static string? Name(string how, IEnumerable<string> zoneIds) => zoneIds.Distinct().ToList() switch
    {
        [] => null,
        { Count: > MostNamed } ids => $"{how}: {string.Join(", ", ids.Take(MostNamed))} and {ids.Count - MostNamed} more",
        var ids => $"{how}: {string.Join(", ", ids)}",
    };
}
