using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Tests.Planning;

internal static class Midway
{
    /// <summary>
    /// The problem at that instant if all has gone to plan.
    /// A drone that is taking off or landing, or is silent, keeps to its flight.
    /// </summary>
    public static PlanningProblem Of(PlanningProblem problem, Plan plan, double t, string? silentId = null)
    {
        List<DroneStart> starts = [];
        List<CommittedFlight> reserved = [];
        List<Clip> taken = [];
        foreach (var (drone, (_, segments)) in problem.Schedule.Mission.Drones.Zip(plan.Drones))
        {
            var index = Array.FindLastIndex(segments, s => s.Path.StartS <= t);
            var (kind, path, shotId, baseId) = segments[index];
            var stay = Array.FindLastIndex(segments, index, s => s.Kind == SegmentKind.Ground);
            var freshS = segments[stay].Path.StartS
                + problem.Schedule.Mission.Bases.Single(home => home.Id == segments[stay].BaseId).SwapS;
            if (kind == SegmentKind.Ground)
            {
                starts.Add(new DroneStart.OnGround(
                    drone, index == 0 ? drone.Charge : 0.2, baseId!, index == 0 ? 0 : double.PositiveInfinity, freshS));
            }
            else if (kind is SegmentKind.Takeoff or SegmentKind.Landing || drone.Id == silentId)
            {
                var rest = segments.Skip(index).TakeWhile(s => s.Kind != SegmentKind.Ground).ToArray();
                reserved.Add(new(drone.Id, new([.. rest.SelectMany(s => s.Path.Points)]), 0));
                taken.AddRange(rest.Where(s => s.Kind == SegmentKind.Film).Select(s => new Clip(
                    Array.FindIndex(problem.Schedule.Shots, shot => shot.Id == s.ShotId),
                    Math.Max(t, s.Path.StartS),
                    s.Path.EndS)));
            }
            else
            {
                var launchS = segments[stay].Path.EndS;
                var charge = (launchS >= freshS - 1e-6 ? 1 : drone.Charge) - ((t - launchS) / drone.EnduranceS);
                starts.Add(new DroneStart.InAir(drone, charge, path.At(t), path.VelocityAt(t), shotId));
            }
        }

        return new(problem.Schedule, t, [.. starts], [.. reserved]) { Taken = [.. taken] };
    }

    /// <summary>The same, with the drones anywhere near, at any velocity and on any battery.</summary>
    public static PlanningProblem Shaken(this PlanningProblem problem, Random random)
    {
        var crowd = problem.Schedule.Shots[random.Next(problem.Schedule.Shots.Length)].Path.At(problem.FromS);
        return problem with { Starts = [.. problem.Starts.Select(Shake)] };

        DroneStart Shake(DroneStart start) => new DroneStart.InAir(
            start.Drone,
            random.Next(3) == 0 ? random.Between(-0.05, 0.25) : random.Between(0.3, 1.1),
            random.Next(3) switch
            {
                0 => crowd,
                1 => crowd + Any(6),
                _ => ((start as DroneStart.InAir)?.Position ?? crowd) + Any(40),
            },
            random.Next(10) == 0 ? new(double.NaN, 0, 0) : Any(15),
            random.Next(4) == 0 ? "gone" : (start as DroneStart.InAir)?.ShotId);

        Enu Any(double size) => new Enu(random.Between(-1, 1), random.Between(-1, 1), random.Between(-0.2, 0.4)) * size;
    }
}
