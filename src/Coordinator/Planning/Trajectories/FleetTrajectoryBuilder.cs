using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Planning.Motion;
using Cinefleet.Fleet;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Planning.Trajectories;

/// <summary>A solution as it can be flown.</summary>
/// <param name="Filmed">What is left of the solution's clips.</param>
internal sealed record FleetTrajectories(Solution Solution, DronePlan[] Drones, List<Clip> Filmed);

/// <summary>
/// Turns a solution into paths that keep apart. Sorties are drawn whole, in the order of their launches and drones in the
/// air first, each clear of all before it. One that finds no way is not flown, so every plan from the ground is safe.
/// </summary>
internal sealed class FleetTrajectoryBuilder
{
    /// <summary>A drone in the air cannot stay at home instead, so the others leave it its next few seconds.</summary>
    private const double RightOfWayS = 3;
    private const double RightOfWayWorth = 1000;

    private readonly PlanningProblem problem;
    private readonly MotionModel[] models;
    private readonly TrafficIndex? firm;
    private readonly TrafficIndex? hoped;
    private readonly AvoidanceOptions avoidance;
    private readonly ShotPictures pictures;
    private readonly List<Segment>[] flights;
    private readonly List<Clip> filmed = [];

    private FleetTrajectoryBuilder(PlanningProblem problem, MotionModel[] models, Solution solution)
    {
        this.problem = problem;
        this.models = models;
        var separationM = Mission.Margins.SeparationM;
        (firm, hoped) = separationM > 0
            ? (ShotConflicts.Reserved(problem), new TrafficIndex(separationM, problem.FromS))
            : (null, null);
        avoidance = new(separationM);
        pictures = new(
            problem.Schedule,
            solution.Sorties.SelectMany((own, drone) => own.SelectMany(sortie => sortie.Clips).Select(clip => (drone, clip))));
        flights = Array.ConvertAll(problem.Starts, _ => new List<Segment>());
    }

    private Mission Mission => problem.Schedule.Mission;

    public static FleetTrajectories Draw(PlanningProblem problem, MotionModel[] models, Solution solution)
    {
        var drawer = new FleetTrajectoryBuilder(problem, models, solution);
        var byDrone = drawer.firm is null ? solution.Sorties : RelayMargins.Eased(problem, models, solution.Sorties);
        List<(int Drone, Sortie Sortie, double NextLaunchS, OccupiedPath[] Hopes)> queue = [];
        for (var drone = 0; drone < problem.Starts.Length; drone++)
        {
            var sorties = byDrone[drone];
            if (problem.Starts[drone] is DroneStart.InAir air && sorties is not [{ FromBaseId: null }, ..])
            {
                sorties = [new(null, problem.FromS, [], air.Drone.BaseId, problem.FromS), .. sorties];
            }

            for (var i = 0; i < sorties.Length; i++)
            {
                queue.Add(
                    (drone, sorties[i], i + 1 < sorties.Length ? sorties[i + 1].LaunchS : double.PositiveInfinity,
                        drawer.Hope(drone, sorties[i])));
            }
        }

        foreach (var (drone, sortie, nextLaunchS, hopes) in queue.OrderBy(next =>
            next.Sortie.FromBaseId is null ? drawer.Precedence(next.Drone, next.Sortie) : next.Sortie.LaunchS))
        {
            Array.ForEach(hopes, hope => drawer.hoped!.Remove(hope));
            drawer.Fly(drone, sortie, nextLaunchS);
        }

        var endS = drawer.flights.Aggregate(
            problem.FromS, (latestS, segments) => Math.Max(latestS, segments is [.., var last] ? last.Path.EndS : latestS));
        return new(
            solution with { Sorties = byDrone },
            [.. problem.Starts.Select((start, drone) => new DronePlan(start.Drone.Id, drawer.Grounded(drone, endS)))],
            drawer.filmed);
    }

    /// <summary>Among drones in the air: those that must land, then those on a shot.</summary>
    private double Precedence(int drone, Sortie sortie) =>
        problem.FromS - (sortie.Clips.Length == 0 ? 3 : problem.Starts[drone] is DroneStart.InAir { ShotId: not null } ? 2 : 1);

    private OccupiedPath[] Hope(int drone, Sortie sortie)
    {
        if (hoped is null)
        {
            return [];
        }

        var id = problem.Starts[drone].Drone.Id;
        List<OccupiedPath> hopes = [.. sortie.Clips.Select(
            clip => new OccupiedPath(drone, id, SweptBy(drone, clip))
            {
                Worth = WorthOf(problem.Schedule.Shots[clip.Shot]),
                IsFootage = true,
            })];
        if (sortie.FromBaseId is null && problem.Starts[drone] is DroneStart.InAir air)
        {
            var here = new Waypoint(problem.FromS, air.Position, air.Velocity);
            var transits = models[drone].Transits;
            var onward = sortie.Clips is not [var first, ..] ? null
                : first.FromS <= here.T + 1e-3 ? PathOf(first)
                : transits.Draw(here, Waypoints.Joining(problem.Schedule.Shots[first.Shot].Path, first.FromS), default);
            var path = onward?.Slice(here.T, Math.Min(onward.EndS, here.T + (2 * RightOfWayS)))
                ?? transits.Stopping(here, RightOfWayS);
            hopes.Add(new(drone, id, SweptPath.Of(path, air.Drone.Agility)) { Worth = RightOfWayWorth });
        }

        hopes.ForEach(hoped.Add);
        return [.. hopes];

        // A whole shot is lost if any of it is.
        static double WorthOf(TimedShot shot) => shot.Request.Priority * (shot.Request.Whole ? shot.Path.DurationS : 1);
    }

    private void Fly(int drone, Sortie sortie, double nextLaunchS)
    {
        if (OutsetOf(drone, sortie) is not { } sortieStart)
        {
            return;
        }

        var aircraft = problem.Starts[drone].Drone;
        var model = models[drone];
        var to = problem.BaseNamed(sortie.ToBaseId);
        var slack = new Slack(sortie.LandS - sortieStart.LastsS, nextLaunchS - to.SwapS);
        var drawer = new SortieTrajectoryBuilder(
            problem.Schedule, aircraft, model, new(drone, aircraft, model, avoidance, firm, hoped, pictures, slack),
            sortieStart);
        var segments = sortie.Clips.Length > 0 || sortieStart.Home is null
            ? drawer.Draw(
                Clear(drone, sortie.Clips, sortieStart), [to, .. Array.FindAll(Mission.Bases, other => other.Id != to.Id)])
            : sortieStart.Home.Id == to.Id ? [] : drawer.Ferry(sortie.LaunchS, to);
        filmed.AddRange(drawer.Clips);
        flights[drone].AddRange(segments);
        if (firm is not null && segments.Count > 0)
        {
            var flight = new Trajectory([.. segments.SelectMany(segment => segment.Path.Points)]);
            foreach (var (kind, path, _, _) in segments)
            {
                var swept = SweptPath.Part(path, flight, aircraft.Agility);
                firm.Add(new(drone, aircraft.Id, swept) { IsColumn = kind is SegmentKind.Takeoff or SegmentKind.Landing });
            }
        }
    }

    /// <summary>
    /// Where and on what battery the drone really is, after whatever became of its earlier sorties. Null if it never came down.
    /// </summary>
    private SortieStart? OutsetOf(int drone, Sortie sortie) =>
        flights[drone] is [.., var landing]
            ? SortieStart.After(problem, problem.Starts[drone].Drone, landing.BaseId!, landing.Path.EndS)
        : problem.Starts[drone] is DroneStart.OnGround || sortie.FromBaseId is null
            ? SortieStart.First(problem, problem.Starts[drone], sortie.LaunchS)
        : null;

    /// <summary>The parts of the clips that are clear of everything settled, and long enough to be of use.</summary>
    private List<Clip> Clear(int drone, Clip[] clips, SortieStart sortieStart)
    {
        List<Clip> clear = [];
        foreach (var clip in clips)
        {
            if (firm?.Clashes(drone, SweptBy(drone, clip), withGrace: true) is not { Count: > 0 } clashes)
            {
                clear.Add(clip);
                continue;
            }

            var shot = problem.Schedule.Shots[clip.Shot];
            clear.AddRange(clip.Without(clashes.Select(clash => clash.When)).Where(part =>
                (part.FromS <= problem.FromS && sortieStart.Air?.ShotId == shot.Id)
                || (!shot.Request.Whole && part.ToS - part.FromS >= Mission.Margins.MinClipS)));
        }

        return clear;
    }

    /// <summary>The drone's flights, with its stays on the ground round them.</summary>
    private Segment[] Grounded(int drone, double endS)
    {
        var start = problem.Starts[drone];
        var baseId = (start as DroneStart.OnGround)?.BaseId;
        var sinceS = problem.FromS;
        List<Segment> segments = [];
        foreach (var segment in flights[drone])
        {
            if (segment.Kind == SegmentKind.Takeoff)
            {
                Stay(segment.Path.StartS);
            }

            segments.Add(segment);
            baseId = segment.BaseId;
            sinceS = segment.Path.EndS;
        }

        if (baseId is not null)
        {
            Stay(endS);
        }

        return [.. segments];

        void Stay(double untilS) =>
            segments.Add(new(
                SegmentKind.Ground,
                problem.BaseNamed(baseId!).Path.Slice(sinceS, untilS).Moved(start.Drone.Pad.AtHeight(0)),
                BaseId: baseId));
    }

    private SweptPath SweptBy(int drone, Clip clip) =>
        SweptPath.Part(PathOf(clip), problem.Schedule.Shots[clip.Shot].Path, models[drone].Agility);

    private Trajectory PathOf(Clip clip) => problem.Schedule.Shots[clip.Shot].Path.Slice(clip.FromS, clip.ToS);
}
