using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Planning;

/// <summary>What a fleet of that many drones films.</summary>
/// <param name="FilmedByBatteries">
/// Seconds filmed with 0, 1, 2... batteries, up to all that the plan uses. None is charged again.
/// </param>
internal sealed record FleetSize(int Drones, Plan Plan, double[] FilmedByBatteries)
{
    public int Batteries => FilmedByBatteries.Length - 1;

    public double FilmedWith(int batteries) => FilmedByBatteries[Math.Min(batteries, Batteries)];
}

/// <summary>How many drones and batteries an event needs.</summary>
internal static class FleetSizes
{
    /// <summary>The plan with one more drone, like the mission's first.</summary>
    public static Plan WithOneMoreDrone(Schedule schedule, PlannerOptions options, CancellationToken stop = default) =>
        Of(schedule, schedule.Mission.Drones.Length + 1, options, stop).Plan;

    public static FleetSize Of(Schedule schedule, int drones, PlannerOptions options, CancellationToken stop = default)
    {
        var plan = Planner.Plan(PlanningProblem.Of(schedule with { Mission = Resized(schedule.Mission, drones) }), options, stop);
        return new(drones, plan, ByBatteries(plan));
    }

    /// <summary>
    /// From one drone up to <paramref name="most"/>, or else past the mission's own until one more adds nothing.
    /// </summary>
    public static IEnumerable<FleetSize> Sweep(
        Schedule schedule, int? most, PlannerOptions options, CancellationToken stop = default)
    {
        var bestWorth = 0.0;
        for (var drones = 1; drones <= (most ?? MissionLimits.Drones) && (drones == 1 || !stop.IsCancellationRequested); drones++)
        {
            var size = Of(schedule, drones, options, stop);
            yield return size;
            var (requested, worth, _) = size.Plan.Weighted;
            var isEnough = worth >= requested - 0.005
                || (drones > schedule.Mission.Drones.Length && worth < bestWorth + (requested / 1000));
            if (most is null && isEnough && drones >= schedule.Mission.Drones.Length)
            {
                break;
            }

            bestWorth = Math.Max(bestWorth, worth);
        }
    }

    /// <summary>
    /// The mission's first drones, and beyond those, copies of them in turn on full batteries and pads of their own.
    /// </summary>
    public static Mission Resized(Mission mission, int count)
    {
        var own = mission.Drones;
        if (count <= own.Length || own.Length == 0)
        {
            return mission with { Drones = [.. own.Take(count)] };
        }

        var pads = PadLayout.Lay(
            [.. Enumerable.Range(0, count).Select(i => i < own.Length ? own[i].Pad : (Flat?)null)], mission.Margins.SeparationM);
        var ids = Enumerable.Range(1, count).Select(n => $"extra-{n}").Except(own.Select(drone => drone.Id)).ToArray();
        return mission with
        {
            Drones =
            [
                .. own,
                .. pads.Skip(own.Length).Select((pad, i) => own[i % own.Length] with { Id = ids[i], Charge = 1, Pad = pad }),
            ],
            Bases = Array.ConvertAll(
                mission.Bases, home => home with { RadiusM = Math.Max(home.RadiusM, pads.Max(pad => pad.Length)) }),
        };
    }

    /// <summary>
    /// Strikes out the sortie that films least, again and again. Only one that no later sortie depends on may go, so
    /// each figure is that of a plan that can be flown.
    /// </summary>
    private static double[] ByBatteries(Plan plan)
    {
        var drones = Array.ConvertAll(plan.Drones, drone => SortiesOf(drone.Segments));
        var filmedS = new double[drones.Sum(sorties => sorties.Count) + 1];
        filmedS[^1] = plan.Seconds.Filmed;
        for (var left = filmedS.Length - 2; left > 0; left--)
        {
            var least = drones
                .SelectMany(sorties => sorties
                    .Index()
                    .Where(one => one.Item.Returns || one.Index == sorties.Count - 1)
                    .Select(one => (sorties, one.Index, one.Item.FilmedS)))
                .MinBy(one => one.FilmedS);
            least.sorties.RemoveAt(least.Index);
            filmedS[left] = filmedS[left + 1] - least.FilmedS;
        }

        return filmedS;
    }

    private static List<(double FilmedS, bool Returns)> SortiesOf(Segment[] segments)
    {
        List<(double, bool)> sorties = [];
        var fromId = (string?)null;
        var filmedS = 0.0;
        foreach (var segment in segments)
        {
            (fromId, filmedS) = segment.Kind == SegmentKind.Takeoff
                ? (segment.BaseId, 0)
                : (fromId, filmedS + (segment.Kind == SegmentKind.Film ? segment.Path.DurationS : 0));
            if (segment.Kind == SegmentKind.Landing)
            {
                sorties.Add((filmedS, segment.BaseId == fromId));
            }
        }

        return sorties;
    }
}
