using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Safety;
using Cinefleet.Terrain;

namespace Cinefleet.Coordinator.Tests.Planning;

/// <summary>Judges a plan by sampling it, with none of the planner's geometry.</summary>
internal static class PlanRules
{
    private const double SampleS = 0.1;
    private const double RoundingM = 0.03;
    private const double OffShotM = 0.5;
    private const double RoundingS = 0.002;

    public static void Hold(PlanningProblem problem, Plan plan)
    {
        string[] broken = [.. Broken(problem, plan)];
        Assert.True(
            broken.Length == 0, $"{problem.Schedule.Mission.Name} from {problem.FromS}: {string.Join("; ", broken.Take(6))}");
    }

    public static IEnumerable<string> Broken(PlanningProblem problem, Plan plan) => problem.Starts.Zip(plan.Drones)
        .SelectMany(pair => Shape(problem, pair.First, pair.Second.Segments)
            .Concat(Battery(problem, pair.First, pair.Second.Segments))
            .Concat(Flight(problem, pair.First.Drone, pair.Second.Segments))
            .Select(fault => $"{pair.First.Drone.Id} {fault}"))
        .Concat(Separation(problem, plan, problem.FromS))
        .Concat(StopRule.Broken(problem, plan))
        .Concat(Footage(problem, plan));

    public static IEnumerable<string> Shape(PlanningProblem problem, DroneStart start, Segment[] segments)
    {
        if (segments is not [.., { Kind: SegmentKind.Ground }])
        {
            yield return "does not end on the ground";
            yield break;
        }

        var first = segments[0];
        var startsRight = start switch
        {
            DroneStart.OnGround ground => first.Kind == SegmentKind.Ground && first.BaseId == ground.BaseId,
            DroneStart.InAir air =>
                (first.Kind == SegmentKind.Film && first.ShotId == air.ShotId)
                || first.Path.First.DistanceTo(air.Position) < RoundingM,
            _ => false,
        };
        if (!startsRight || Math.Abs(first.Path.StartS - problem.FromS) > RoundingS)
        {
            yield return "does not start where it is";
        }

        foreach (var (before, after) in segments.Zip(segments.Skip(1)))
        {
            if (Math.Abs(before.Path.EndS - after.Path.StartS) > RoundingS
                || before.Path.Last.DistanceTo(after.Path.First) > RoundingM
                || (before.Kind == SegmentKind.Ground) != (after.Kind == SegmentKind.Takeoff)
                || (before.Kind == SegmentKind.Landing) != (after.Kind == SegmentKind.Ground))
            {
                yield return $"jumps at {after.Path.StartS:0.0}";
            }
        }

        foreach (var (kind, path, _, baseId) in segments)
        {
            if (path.Points.Any(p => !p.Position.IsFinite || !double.IsFinite(p.T))
                || path.Points.Zip(path.Points.Skip(1)).Any(leg => leg.Second.T < leg.First.T - 1e-6))
            {
                yield return $"has a broken path at {path.StartS:0.0}";
            }
            else if (kind == SegmentKind.Ground
                && Instants(path, 2).Any(t => path.At(t).DistanceTo(BaseOf(problem, baseId).PadAt(start.Drone, t)) > RoundingM))
            {
                yield return $"is off its pad after {path.StartS:0.0}";
            }
        }
    }

    public static IEnumerable<string> Separation(PlanningProblem problem, Plan plan, double fromS)
    {
        var separationM = problem.Schedule.Mission.Margins.SeparationM;
        CommittedFlight[] flown = [.. plan.Drones.SelectMany(drone =>
            drone.Segments.Where(s => s.Kind != SegmentKind.Ground).Select(s => new CommittedFlight(drone.DroneId, s.Path, 0)))];
        return
            from one in separationM > 0 ? flown : []
            from other in flown.Where(other => string.CompareOrdinal(other.DroneId, one.DroneId) > 0).Concat(problem.Reserved)
            let startS = Math.Max(fromS, Math.Max(one.Path.StartS, other.Path.StartS))
            let endS = Math.Min(one.Path.EndS, other.Path.EndS)
            where startS < endS
            let gapM = Instants(one.Path.Slice(startS, endS), SampleS).Min(t => one.Path.At(t).DistanceTo(other.Path.At(t)))
            where gapM < separationM + other.ExtraM - RoundingM
            select $"{one.DroneId} and {other.DroneId} come within {gapM:0.00} m after {startS:0.0}";
    }

    /// <summary>Every second is filmed once or explained once, in clips that are of use, and the figures say so.</summary>
    public static IEnumerable<string> Footage(PlanningProblem problem, Plan plan)
    {
        var films = plan.Drones.SelectMany(drone => drone.Segments)
            .Where(s => s.Kind == SegmentKind.Film).ToLookup(s => s.ShotId, s => s.Path);
        var (filmedS, worth) = (0.0, 0.0);
        foreach (var (index, shot) in problem.Schedule.Shots.Index().Where(shot => shot.Item.EndS > problem.FromS))
        {
            var fromS = Math.Max(shot.StartS, problem.FromS);
            var filmed = films[shot.Id]
                .Select(path => (path.StartS, path.EndS))
                .Concat(problem.Taken.Where(clip => clip.Shot == index).Select(clip => (StartS: clip.FromS, EndS: clip.ToS)))
                .ToArray();
            var reachedS = fromS;
            foreach (var (startS, endS) in filmed
                .Concat(plan.Gaps.Where(gap => gap.ShotId == shot.Id && gap.Advice.Length > 0)
                    .Select(gap => (gap.FromS, gap.ToS)))
                .Order()
                .Append((shot.EndS, 0)))
            {
                if (Math.Abs(startS - reachedS) > RoundingS)
                {
                    yield return $"{shot.Id} is not told once at {reachedS:0.00}";
                }

                reachedS = endS;
            }

            var leastS = shot.Request.Whole
                ? shot.Path.DurationS
                : Math.Min(shot.Path.DurationS, problem.Schedule.Mission.Margins.MinClipS);
            foreach (var path in films[shot.Id])
            {
                if ((path.DurationS < leastS - RoundingS && (problem.FromS == 0 || path.StartS > problem.FromS + RoundingS))
                    || Instants(path, 1).Any(t => path.At(t).DistanceTo(shot.Path.At(t)) > OffShotM))
                {
                    yield return $"{shot.Id} has a useless clip at {path.StartS:0.0}";
                }
            }

            filmedS += filmed.Sum(clip => clip.EndS - clip.StartS);
            worth += filmed.Sum(clip => clip.EndS - clip.StartS) * shot.Request.Priority;
        }

        foreach (var (told, flown) in (IEnumerable<(Coverage, double)>)[(plan.Seconds, filmedS), (plan.Weighted, worth)])
        {
            if (Math.Abs(told.Filmed - flown) > 0.01 || told.Filmed > told.Bound + 0.01 || told.Bound > told.Requested + 0.01)
            {
                yield return $"flies {flown:0.00} and says {told}";
            }
        }
    }

    private static IEnumerable<string> Battery(PlanningProblem problem, DroneStart start, Segment[] segments)
    {
        var (drone, leftS) = (start.Drone, start.Drone.EnduranceS * start.Charge);
        foreach (var (index, (kind, path, _, baseId)) in segments.Index())
        {
            var first = index == 0 ? start as DroneStart.OnGround : null;
            if (kind != SegmentKind.Ground)
            {
                leftS -= path.DurationS;
            }
            else if (path.EndS >= (first?.FreshS ?? path.StartS + BaseOf(problem, baseId).SwapS) - RoundingS)
            {
                leftS = drone.EnduranceS;
            }
            else if (index < segments.Length - 1 && path.EndS < first?.ReadyS - RoundingS)
            {
                yield return "launches before it is ready";
            }

            // A drone that is on its way home on its last seconds cannot be made to need fewer.
            var isHomeward = start is DroneStart.InAir && segments.Take(index).All(s => s.Kind == SegmentKind.Transit);
            if (kind == SegmentKind.Landing
                && leftS < (drone.EnduranceS * problem.Schedule.Mission.Margins.Reserve) - (isHomeward ? 3 : RoundingS))
            {
                yield return $"uses its reserve before {path.EndS:0.0}";
            }
        }
    }

    private static IEnumerable<string> Flight(PlanningProblem problem, Drone drone, Segment[] segments)
    {
        var (mission, agility) = (problem.Schedule.Mission, drone.Agility);
        Enu[][] lines =
        [
            .. mission.Targets.Select(t => t.Route.Points),
            .. mission.Bases.Select(b => b.Path.Points.Select(p => p.Position).ToArray()),
        ];
        var terrain = new TerrainModel(lines);
        foreach (var (kind, path, _, _) in segments.Where(s => s.Kind != SegmentKind.Ground))
        {
            var legs = path.Points.Zip(path.Points.Skip(1), (a, b) => (Way: b.Position - a.Position, Seconds: b.T - a.T))
                .ToArray();
            if (legs.Any(leg => leg.Way.Length > (drone.SpeedMps * leg.Seconds) + RoundingM))
            {
                yield return $"flies too fast after {path.StartS:0.0}";
            }

            if (mission.Airspace.NoFly.Length + mission.Airspace.Fence.Length > 0
                && Instants(path, 3 * SampleS)
                    .Any(t =>
                        mission.Airspace.During(t + RoundingS, t + SafetyContract.ZoneNoticeS - RoundingS).RoomM(path.At(t))
                        < mission.Margins.ClearanceM - RoundingM))
            {
                yield return $"is too near a zone after {path.StartS:0.0}";
            }

            if (kind != SegmentKind.Transit || agility == Agility.Ideal)
            {
                continue;
            }

            if (legs.Any(leg =>
                leg.Way.Up > (agility.ClimbMps * leg.Seconds) + 0.1 || -leg.Way.Up > (agility.DescentMps * leg.Seconds) + 0.1))
            {
                yield return $"climbs or sinks too fast after {path.StartS:0.0}";
            }

            // Over two seconds, since a corner is a small sudden change. One that starts beside a zone may have to brake harder.
            if (Instants(path, 0.5).Any(t =>
                t - 2 > Math.Max(path.StartS, problem.FromS + 3)
                && t + 2 < path.EndS
                && MotionState.Through(path.At(t - 2), path.At(t), path.At(t + 2), 2).Acceleration.Flat.Length
                    > 1.5 * agility.AccelerationMps2))
            {
                yield return $"accelerates too hard after {path.StartS:0.0}";
            }

            // Mapped ground is judged by GroundRules, against the truth.
            var leastM = Math.Min(mission.Margins.MinHeightM, Math.Min(Height(path.First), Height(path.Last)));
            if (mission.Grid is null && Instants(path, 0.5).Select(path.At).Any(point =>
                Height(point) < leastM - (terrain.IsLevel ? 0.6 : 2) && IsOverKnownGround(point.Flat)))
            {
                yield return $"is too near the ground after {path.StartS:0.0}";
            }
        }

        bool IsOverKnownGround(Flat point) =>
            terrain.IsLevel
                || Array.Exists(lines, line => line.Zip(line.Skip(1).Append(line[^1]))
                    .Any(leg => point.DistanceTo(point.NearestOn(leg.First.Flat, leg.Second.Flat)) < TerrainModel.NearM));

        double Height(Enu point) => point.Up - terrain.HeightAt(point.Flat);
    }

    private static Base BaseOf(PlanningProblem problem, string? id) =>
        problem.Schedule.Mission.Bases.Single(home => home.Id == id);

    private static IEnumerable<double> Instants(Trajectory path, double everyS) =>
        Enumerable.Range(0, (int)(path.DurationS / everyS) + 1).Select(i => path.StartS + (i * everyS)).Append(path.EndS);
}
