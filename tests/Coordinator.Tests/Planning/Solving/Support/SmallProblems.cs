using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Tests.Planning.Solving.Support;

/// <summary>Problems of a dozen pieces or so, with short batteries and every rule and kind of start.</summary>
internal static class SmallProblems
{
    private const double StepS = 10;

    public static PlanningProblem Of(int seed, int drones)
    {
        var random = new Random(seed * 7919);
        var (isWhole, isLike, hasPriorities, isUnderWay) =
            (random.Next(2) == 0, random.Next(2) == 0, random.Next(3) == 0, random.Next(2) == 0);
        var fromS = isUnderWay ? 20 + Number(0, 15) : 0;
        Base[] bases =
            [.. Enumerable.Range(0, random.Next(1, 4)).Select(i => Staged.Base($"base-{i}", Place(), random.Next(3) * 6))];
        Drone[] team = [.. Enumerable.Range(0, drones).Select(i => Staged.Drone(
            $"drone-{i}", bases[random.Next(bases.Length)].Id, isLike ? 55 : Number(30, 80), random.Next(3) == 0 ? 0.6 : 1,
            isLike ? 10 : 6 * random.Next(1, 3)))];
        ShotRequest[] shots = [.. Enumerable.Range(0, random.Next(3, 6)).Select(Shot)];
        var margins =
            Margins.None with { Reserve = random.Next(2) * 0.1, TakeoffS = random.Next(2) * 2, MinClipS = random.Next(3) * 7 };
        var problem = (Staged.Mission(team, shots) with
        {
            Bases = bases,
            Margins = margins,
            Planner = new(StepS, StayToEnd: random.Next(4) == 0),
        })
            .AsProblem();
        if (!isUnderWay)
        {
            return problem;
        }

        var running = new Queue<TimedShot>(problem.Schedule.Shots.Skip(1)
            .Where(shot => shot.StartS < fromS && fromS < shot.EndS - 0.1 && shot.Path.VelocityAt(fromS).Length < 6));
        Clip[] taken = random.Next(2) == 0
            ? [new(0, problem.Schedule.Shots[0].StartS + 3, problem.Schedule.Shots[0].StartS + 12)]
            : [];
        return problem with { FromS = fromS, Starts = Array.ConvertAll(team, Start), Taken = taken };

        double Number(int low, int high) => isWhole ? random.Next(low, high + 1) : double.Lerp(low, high, random.NextDouble());

        Enu Place() => new(300 * random.NextDouble(), 40 * random.NextDouble(), 0);

        ShotRequest Shot(int index)
        {
            var (from, durationS) = (Place(), Number(13, 30));
            return Staged.Shot(
                $"shot-{index}",
                Number(10, 70),
                durationS,
                from,
                from + new Enu(durationS * (random.Next(15) - 7.5) * 0.9, 0, 0)) with
            {
                Priority = hasPriorities ? random.Next(1, 6) / 2.0 : 1,
                Whole = random.Next(6) == 0,
            };
        }

        DroneStart Start(Drone drone) => random.Next(4) switch
        {
            0 => new DroneStart.OnGround(
                drone, 0.7, drone.BaseId, random.Next(2) == 0 ? double.PositiveInfinity : fromS + 2, fromS + Number(0, 30)),
            > 1 when running.TryDequeue(out var shot) =>
                new DroneStart.InAir(drone, Number(3, 10) / 10, shot.Path.At(fromS), default, shot.Id),
            _ => new DroneStart.InAir(drone, Number(0, 10) / 10, Place(), default, null),
        };
    }
}
