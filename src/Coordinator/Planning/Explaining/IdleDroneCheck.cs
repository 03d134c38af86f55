using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;

namespace Cinefleet.Coordinator.Planning.Explaining;

/// <summary>Tells a drone that is kept from a shot by its battery from one that is kept by another shot.</summary>
internal static class IdleDroneCheck
{
    public static bool IsForABattery(PlanningProblem problem, DroneStart start, Segment[] segments, double t)
    {
        var now = IndexAt(segments, t);
        if (segments.Length == 0 || segments[now].Kind == SegmentKind.Film)
        {
            return false;
        }

        var before = Previous(segments, now, SegmentKind.Film);
        var after = Next(segments, now, SegmentKind.Film);
        if (before >= 0 && after >= 0)
        {
            return Next(segments, before, SegmentKind.Landing) < after;
        }

        if (before < 0 && start.Charge < 1 && (after < 0 || Previous(segments, after, SegmentKind.Takeoff) >= 0))
        {
            return true;
        }

        if (before < 0 && after < 0)
        {
            return false;
        }

        // Before its first shot or after its last: would that sortie's battery stretch to this instant?
        var film = Math.Max(before, after);
        var takeoff = Previous(segments, film, SegmentKind.Takeoff);
        var landing = Next(segments, film, SegmentKind.Landing);
        var stretchS = before >= 0 ? t - segments[film].Path.EndS : segments[film].Path.StartS - t;
        var flownS = segments[landing].Path.EndS - segments[Math.Max(takeoff, 0)].Path.StartS;
        var mission = problem.Schedule.Mission;
        return flownS + stretchS + mission.Planner.StepS
            > start.Drone.EnduranceS * ((takeoff <= 1 ? start.Charge : 1) - mission.Margins.Reserve);
    }

    private static int IndexAt(Segment[] segments, double t)
    {
        var low = 0;
        var high = segments.Length - 1;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = segments[middle].Path.EndS > t ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    private static int Previous(Segment[] segments, int from, SegmentKind kind)
    {
        while (from >= 0 && segments[from].Kind != kind)
        {
            from--;
        }

        return from;
    }

    private static int Next(Segment[] segments, int from, SegmentKind kind)
    {
        while (from < segments.Length && segments[from].Kind != kind)
        {
            from++;
        }

        return from < segments.Length ? from : -1;
    }
}
