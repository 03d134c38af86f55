using System.Xml.Linq;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Explaining;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Zones;
using static Cinefleet.Coordinator.Export.Svg.PlanPicture;
using static Cinefleet.Coordinator.Export.Svg.SvgCanvas;

namespace Cinefleet.Coordinator.Export.Svg;

/// <summary>The plan from above, north up, framed on where drones fly and shots lie.</summary>
internal sealed class MapPicture
{
    private const double FramePx = WidthPx - (2 * MarginPx);
    private const double PaddingPx = 48;
    private const string Paper = "#f6f7f4";
    private const string ZoneColour = "#b45309";

    private readonly Schedule schedule;
    private readonly Plan plan;
    private readonly double topPx;
    private readonly double heightPx;
    private readonly double pxPerM;
    private readonly Flat centre;

    public MapPicture(Schedule schedule, Plan plan, double topPx)
    {
        this.schedule = schedule;
        this.plan = plan;
        this.topPx = topPx;
        Flat[] shown = [.. schedule.Shots.Select(shot => shot.Path)
            .Concat(schedule.Mission.Bases.Select(home => home.Path))
            .Concat(plan.Drones.SelectMany(drone => drone.Segments).Select(segment => segment.Path))
            .SelectMany(path => path.Points, (_, point) => point.Position.Flat)];
        var low = new Flat(shown.Min(p => p.East), shown.Min(p => p.North));
        var high = new Flat(shown.Max(p => p.East), shown.Max(p => p.North));
        var widthM = Math.Max(high.East - low.East, 40);
        var depthM = Math.Max(high.North - low.North, 40);
        pxPerM = Math.Min((FramePx - (2 * PaddingPx)) / widthM, 520 / depthM);
        centre = (low + high) * 0.5;
        heightPx = Math.Max(260, (depthM * pxPerM) + (2 * PaddingPx));
    }

    public double BottomPx => topPx + heightPx;

    public XElement Draw()
    {
        var mission = schedule.Mission;
        var colours = ColoursOf(plan);
        var shots = schedule.Shots.ToDictionary(shot => shot.Id);
        return Shape("g").With(
            Shape("svg", ("x", MarginPx), ("y", topPx), ("width", FramePx), ("height", heightPx)).With(
                Box(0, 0, FramePx, heightPx, Paper),
                mission.Airspace.NoFly.SelectMany(zone => Outline(zone, isFence: false)),
                mission.Airspace.Fence.SelectMany(zone => Outline(zone, isFence: true)),
                schedule.Targets.Select(target =>
                    Line(target.Route.Points.Select(point => At(point.Flat)), "#d1d5db", 7).Titled(target.Id)),
                mission.Bases.Select(home => Line(Trace(home.Path), Ink, 1, "1 4").Titled(home.Id)),
                plan.Drones.SelectMany((drone, index) => Flown(drone, colours[index], film: false)),
                plan.Drones.SelectMany((drone, index) => Flown(drone, colours[index], film: true)),
                plan.Gaps.Select(gap => Stroke(shots[gap.ShotId].Path.Slice(gap.FromS, gap.ToS), Unfilmed, "0.1 6")
                    .Titled($"{gap.ShotId}: {gap.Reason.Name()}")),
                Labels(),
                Scale()),
            Legend());
    }

    private static XElement Haloed(XElement text) =>
        text.With(new XAttribute("stroke", Paper), new XAttribute("stroke-width", 3), new XAttribute("paint-order", "stroke"));

    private Flat At(Flat place) =>
        new((FramePx / 2) + ((place.East - centre.East) * pxPerM), (heightPx / 2) - ((place.North - centre.North) * pxPerM));

    private IEnumerable<Flat> Trace(Trajectory path) =>
        path.Simplified(0.3 / pxPerM).Points.Select(point => At(point.Position.Flat));

    /// <summary>A camera that holds still is a dot.</summary>
    private XElement Stroke(Trajectory path, string colour, string dashes = "none") =>
        Trace(path).All(point => point.DistanceTo(At(path.First.Flat)) < 4)
            ? Line([At(path.First.Flat), At(path.First.Flat)], colour, 9)
            : Line(Trace(path), colour, 4, dashes);

    private IEnumerable<XElement> Flown(DronePlan drone, string colour, bool film) => drone.Segments
        .Where(segment => segment.Kind != SegmentKind.Ground && segment.Kind == SegmentKind.Film == film)
        .Select(segment => film
            ? Stroke(segment.Path, colour).Titled($"{drone.DroneId} films {segment.ShotId}")
            : Line(Trace(segment.Path), colour, 1, "4 3").Titled(drone.DroneId));

    private IEnumerable<XElement> Outline(Zone zone, bool isFence)
    {
        var corners = Array.ConvertAll(zone.Polygon, At);
        if (corners.All(p => p.East < 0)
            || corners.All(p => p.East > FramePx)
            || corners.All(p => p.North < 0)
            || corners.All(p => p.North > heightPx))
        {
            yield break;
        }

        var name = zone.Id + (zone.FloorM is { } floorM ? $", from {floorM:0} m" : "")
            + (zone.CeilingM is { } ceilingM ? $", up to {ceilingM:0} m" : "") + ExportContent.WindowOf(zone);
        yield return Shape(
            "path",
            ("d", string.Concat(zone.Holes.Prepend(zone.Polygon).Select(ring => Steps(ring.Select(At)) + "Z"))),
            ("fill-rule", "evenodd"),
            ("fill", isFence ? "none" : ZoneColour),
            ("fill-opacity", zone.HasWindow() ? 0.06 : 0.16),
            ("stroke", ZoneColour),
            ("stroke-dasharray", isFence ? "8 4" : "none"))
            .Titled(name);
        var label = zone.Id + ExportContent.WindowOf(zone);
        if (!isFence && corners.Max(p => p.East) - corners.Min(p => p.East) > zone.Id.Length * LetterPx)
        {
            yield return Text(corners.Average(p => p.East), corners.Average(p => p.North) + 4, label, "middle", ZoneColour);
        }
    }

    /// <summary>Bases, and those shots whose names find room.</summary>
    private IEnumerable<XElement> Labels()
    {
        const int MostShotsNamed = 30;
        List<(Flat At, double WidthPx)> placed = [];
        foreach (var home in schedule.Mission.Bases)
        {
            var at = At(home.Path.First.Flat);
            placed.Add((at + new Flat(0, 20), home.Id.Length * LetterPx));
            yield return Box(at.East - 5, at.North - 5, 10, 10, Ink);
            yield return Haloed(Text(at.East, at.North + 20, home.Id, "middle")).With(new XAttribute("font-weight", "bold"));
        }

        foreach (var spot in schedule.Mission.LandingSpots)
        {
            var at = At(spot.Position.Flat);
            placed.Add((at + new Flat(0, 20), spot.Id.Length * LetterPx));
            yield return Shape("circle", ("cx", at.East), ("cy", at.North), ("r", 5), ("fill", Paper), ("stroke", Ink))
                .Titled($"Landing spot {spot.Id}");
            yield return Haloed(Text(at.East, at.North + 20, spot.Id, "middle"));
        }

        foreach (var shot in schedule.Shots.Length <= MostShotsNamed ? schedule.Shots : [])
        {
            var at = At(shot.Path.At((shot.StartS + shot.EndS) / 2).Flat) - new Flat(0, 9);
            var widthPx = shot.Id.Length * LetterPx;
            if (!placed.Exists(other =>
                Math.Abs(other.At.North - at.North) < 13 && Math.Abs(other.At.East - at.East) < (widthPx + other.WidthPx) / 2))
            {
                placed.Add((at, widthPx));
                yield return Haloed(Text(at.East, at.North, shot.Id, "middle"));
            }
        }
    }

    private XElement[] Scale()
    {
        var lengthM = RoundUp(70 / pxPerM, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 50_000, 200_000);
        var y = heightPx - 12;
        return
        [
            Line([new(12, y - 4), new(12, y), new(12 + (lengthM * pxPerM), y), new(12 + (lengthM * pxPerM), y - 4)], Ink, 1),
            Text(18, y - 5, $"{lengthM:0} m"),
        ];
    }

    private IEnumerable<XElement> Legend()
    {
        (string Name, string Colour, double Width, string Dashes)[] keys =
        [
            ("filming", Faint, 4, "none"), ("transit", Faint, 1, "4 3"), ("not filmed", Unfilmed, 4, "0.1 6"),
            ("target's route", "#d1d5db", 7, "none"), ("moving base", Ink, 1, "1 4"), ("no-fly zone", "#ecdcd0", 11, "none"),
            ("fence", ZoneColour, 1, "8 4"),
        ];
        var x = MarginPx + 4;
        var y = BottomPx + 16;
        foreach (var (name, colour, width, dashes) in keys)
        {
            yield return Line([new(x, y), new(x + 24, y)], colour, width, dashes);
            yield return Text(x + 34, y + 4, name);
            x += 60 + (name.Length * LetterPx);
        }
    }
}
