using System.Xml.Linq;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Explaining;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Printing;
using static Cinefleet.Coordinator.Export.Svg.PlanPicture;
using static Cinefleet.Coordinator.Export.Svg.SvgCanvas;
using static Cinefleet.Coordinator.Planning.Explaining.PlanWording;

namespace Cinefleet.Coordinator.Export.Svg;

/// <summary>A row for each drone, and under them the shots, packed into as few rows as they need.</summary>
internal sealed class TimelinePicture
{
    private const double LeftPx = 120;
    private const double RowPx = 26;
    private const double BarPx = 18;

    private readonly Schedule schedule;
    private readonly Plan plan;
    private readonly double topPx;
    private readonly double endS;
    private readonly Dictionary<string, double> rowPxByShot = [];

    public TimelinePicture(Schedule schedule, Plan plan, double topPx)
    {
        this.schedule = schedule;
        this.plan = plan;
        this.topPx = topPx;
        endS = schedule.Shots
            .Select(shot => shot.EndS)
            .Concat(plan.Drones.SelectMany(drone => drone.Segments, (_, s) => s.Path.EndS))
            .Append(10).Max();
        List<double> freeS = [];
        foreach (var shot in schedule.Shots.OrderBy(shot => shot.StartS))
        {
            var row = freeS.FindIndex(t => t <= shot.StartS + 1e-6);
            if (row < 0)
            {
                row = freeS.Count;
                freeS.Add(0);
            }

            freeS[row] = shot.EndS;
            rowPxByShot[shot.Id] = ShotsPx + (row * RowPx);
        }

        BottomPx = ShotsPx + (Math.Max(1, freeS.Count) * RowPx);
    }

    public double BottomPx { get; }

    private double ShotsPx => topPx + 24 + (plan.Drones.Length * RowPx);

    public XElement Draw()
    {
        var colours = ColoursOf(plan);
        return Shape("g").With(
            Axis(),
            plan.Drones.SelectMany((drone, index) => Row(drone, colours[index], topPx + 12 + (index * RowPx))),
            Text(LeftPx - 10, ShotsPx + 13, "Shots", "end"),
            plan.Gaps.Select(gap => Bar(gap.FromS, gap.ToS, rowPxByShot[gap.ShotId] + BarPx - 6, 6, Unfilmed)
                .Titled($"{gap.ShotId}, {TimeText.WithTenths(gap.FromS)} to {TimeText.WithTenths(gap.ToS)}, "
                    + $"{gap.Reason.Name()}. {gap.Advice}")),
            schedule.Shots.SelectMany(shot => (XElement[])[
                Bar(shot.StartS, shot.EndS, rowPxByShot[shot.Id], BarPx, "none")
                    .With(new XAttribute("stroke", Faint)).Titled(shot.Id),
                .. Label(shot.StartS, shot.EndS, rowPxByShot[shot.Id] - 3, shot.Id, Ink)]));
    }

    private double X(double t) => LeftPx + (Math.Max(0, t) / endS * (WidthPx - MarginPx - LeftPx));

    private XElement Bar(double fromS, double toS, double y, double heightPx, string colour, double opacity = 1) =>
        Box(X(fromS), y, Math.Max(0.8, X(toS) - X(fromS) - 0.5), heightPx, colour, opacity);

    private XElement[] Label(double fromS, double toS, double y, string text, string colour) =>
        X(toS) - X(fromS) > (text.Length * LetterPx) + 6 ? [Text(X(fromS) + 4, y + 13, text, colour: colour)] : [];

    private IEnumerable<XElement> Axis()
    {
        var everyS = RoundUp(endS / 14, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21_600, 86_400);
        for (var t = 0.0; t <= endS; t += everyS)
        {
            yield return Line([new(X(t), topPx + 4), new(X(t), BottomPx)], "#e5e7eb", 1);
            yield return Text(X(t), topPx, TimeText.Of(t), "middle", "#6b7280");
        }
    }

    private IEnumerable<XElement> Row(DronePlan drone, string colour, double y)
    {
        const int LongestName = 14;
        yield return Text(
            LeftPx - 10,
            y + 13,
            drone.DroneId.Length > LongestName ? drone.DroneId[..(LongestName - 1)] + "…" : drone.DroneId,
            "end",
            colour);
        foreach (var (kind, path, shotId, baseId) in drone.Segments.Where(segment => segment.Path.DurationS > 0))
        {
            var when = $"{TimeText.WithTenths(path.StartS)} to {TimeText.WithTenths(path.EndS)}";
            if (kind != SegmentKind.Film)
            {
                yield return kind == SegmentKind.Ground
                    ? Bar(path.StartS, path.EndS, y + 8, 2, Faint).Titled($"on the ground at {baseId}, {when}")
                    : Bar(path.StartS, path.EndS, y + 4, BarPx - 8, colour, kind == SegmentKind.Transit ? 0.25 : 0.5)
                        .Titled($"{kind}, {when}");
                continue;
            }

            yield return Bar(path.StartS, path.EndS, y, BarPx, colour).Titled($"{shotId}, {when}");
            yield return Bar(path.StartS, path.EndS, rowPxByShot[shotId!] + BarPx - 6, 6, colour)
                .Titled($"{drone.DroneId}, {when}");
            foreach (var label in Label(path.StartS, path.EndS, y, shotId!, "white"))
            {
                yield return label;
            }
        }
    }
}
