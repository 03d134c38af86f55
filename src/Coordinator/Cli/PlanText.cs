using System.Text;
using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Explaining;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Printing;
using static Cinefleet.Coordinator.Planning.Explaining.PlanWording;

namespace Cinefleet.Coordinator.Cli;

/// <summary>A whole mission's plan for people: a timeline per drone, coverage per shot, the gaps, and last the verdict.</summary>
internal static class PlanText
{
    private const int BarWidth = 30;
    private const string Indent = "  ";

    public static string Of(Schedule schedule, Plan plan)
    {
        var text = new StringBuilder(TextTable.Printable(schedule.Mission.Name)).Append("\n\n");
        foreach (var (drone, part) in schedule.Mission.Drones.Zip(plan.Drones))
        {
            AppendTimeline(text, schedule.Mission, drone, part.Segments);
        }

        AppendShots(text, schedule, plan);
        AppendStretches(
            text, "Bent to fit the road", plan.Bends.Select(bend => (bend.ShotId, bend.FromS, bend.ToS, By(bend.MostM))));
        AppendStretches(
            text,
            "Lifted",
            plan.Lifts.Select(lift => (lift.ShotId, lift.FromS, lift.ToS, $"{By(lift.MostM)}, {lift.Cause.Purpose()}")));
        AppendStretches(
            text, "Another drone in the picture", plan.InFrame.Select(seen => (seen.ShotId, seen.FromS, seen.ToS, seen.DroneId)));
        AppendGaps(text, plan);
        Array.ForEach(plan.Warnings, warning => text.Append(TextTable.Printable($"Warning: {warning}")).Append("\n\n"));
        return text
            .Append(Verdict(plan))
            .Append(plan.PlanningMs < 1000
                ? $" Planned in {plan.PlanningMs:0.0#} ms."
                : $" Planned in {plan.PlanningMs / 1000:0.0} s.")
            .ToString();
    }

    private static void AppendTimeline(StringBuilder text, Mission mission, Drone drone, Segment[] segments)
    {
        var table = new TextTable { RightAligned = ..2, Indent = Indent };
        var charge = drone.Charge;
        var airS = 0.0;
        var sorties = 0;
        foreach (var (index, (kind, path, shotId, baseId)) in segments.Index())
        {
            var swaps = kind == SegmentKind.Ground && charge < 1 && index < segments.Length - 1
                && path.DurationS >= mission.Bases.First(home => home.Id == baseId).SwapS - 1e-3;
            var flownS = kind == SegmentKind.Ground ? 0 : path.DurationS;
            charge = swaps ? 1 : charge - (flownS / drone.EnduranceS);
            airS += flownS;
            sorties += kind == SegmentKind.Takeoff ? 1 : 0;
            var doing = kind switch
            {
                SegmentKind.Takeoff => $"take off from {baseId}",
                SegmentKind.Transit => "fly",
                SegmentKind.Film => $"film {shotId}",
                SegmentKind.Landing => $"land at {baseId}, with {Math.Max(0, charge) * 100:0}% left",
                _ => swaps ? $"fresh battery at {baseId}" : null,
            };
            if (doing is not null)
            {
                table.Add(TimeText.WithTenths(path.StartS), TimeText.WithTenths(path.EndS), doing);
            }
        }

        text.Append(TextTable.Printable(drone.Id)).Append(sorties == 0
            ? $": stays at {TextTable.Printable(drone.BaseId)}\n"
            : $": {Wording.Count(sorties, "sortie")}, {TimeText.WithTenths(airS)} in the air\n");
        text.Append(table).Append('\n');
    }

    private static void AppendShots(StringBuilder text, Schedule schedule, Plan plan)
    {
        var clips = plan.Drones
            .SelectMany(drone =>
                drone.Segments.Where(s => s.Kind == SegmentKind.Film).Select(s => (drone.DroneId, s.ShotId, s.Path)))
            .OrderBy(clip => clip.Path.StartS)
            .ToLookup(clip => clip.ShotId);
        var table = new TextTable("Shot", "Start", "Length", "Filmed", "", "", "By") { RightAligned = 1..5 };
        foreach (var shot in schedule.Shots)
        {
            var own = clips[shot.Id].ToArray();
            var lengthS = shot.Path.DurationS;
            var filmedS = own.Sum(clip => clip.Path.DurationS);
            var bar = string.Concat(Enumerable.Range(0, BarWidth)
                .Select(cell => shot.StartS + (lengthS * (cell + 0.5) / BarWidth))
                .Select(t => Array.Exists(own, clip => clip.Path.StartS <= t && t <= clip.Path.EndS) ? '#' : '.'));
            table.Add(
                shot.Id,
                TimeText.WithTenths(shot.StartS),
                $"{lengthS:0.0} s",
                $"{filmedS:0.0} s",
                Percent(filmedS, lengthS),
                bar,
                string.Join(", ", own.Select(clip => clip.DroneId).Distinct()));
        }

        text.Append(table).Append('\n');
    }

    private static string By(double mostM) => $"by up to {mostM:0.0} m";

    private static void AppendStretches(
        StringBuilder text, string heading, IEnumerable<(string ShotId, double FromS, double ToS, string How)> stretches)
    {
        var table = new TextTable { RightAligned = ..2, Indent = Indent };
        foreach (var (shotId, fromS, toS, how) in stretches)
        {
            table.Add(TimeText.WithTenths(fromS), TimeText.WithTenths(toS), shotId, how);
        }

        if (stretches.Any())
        {
            text.Append(heading).Append(":\n").Append(table).Append('\n');
        }
    }

    /// <summary>Gaps that call for the same advice stand together under it.</summary>
    private static void AppendGaps(StringBuilder text, Plan plan)
    {
        foreach (var alike in plan.Gaps.GroupBy(gap => (gap.Reason, gap.Advice))
            .OrderByDescending(alike => alike.Sum(gap => gap.ToS - gap.FromS)))
        {
            text.Append(TextTable.Printable($"Not filmed, {alike.Key.Reason.Name()}: {alike.Key.Advice}")).Append('\n');
            var table = new TextTable { RightAligned = ..3, Indent = Indent };
            foreach (var gap in alike.OrderBy(gap => gap.FromS))
            {
                table.Add(
                    TimeText.WithTenths(gap.FromS), TimeText.WithTenths(gap.ToS), $"{gap.ToS - gap.FromS:0.0} s", gap.ShotId);
            }

            text.Append(table).Append('\n');
        }
    }
}
