using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Ways = System.Collections.Generic.Dictionary<int, (int Clips, double AirS)>;

namespace Cinefleet.Coordinator.Tests.Planning.Solving.Support;

/// <summary>
/// Tries every sequence of clips, landings and ferry flights for each drone, and every way to combine them. It shares no
/// code with the solver. A set of pieces is a bit mask.
/// </summary>
internal sealed class Exhaustive
{
    private const double SlackS = 1e-7;

    private readonly PlanningProblem problem;
    private readonly List<Clip> pieces = [];
    private readonly Base[] bases;
    private readonly Margins margins;
    private ITravelTimes travel = null!;
    private double fullS;
    private Ways ways = [];

    private Exhaustive(PlanningProblem problem)
    {
        (this.problem, bases, margins) = (problem, problem.Schedule.Mission.Bases, problem.Schedule.Mission.Margins);
        foreach (var (index, shot) in problem.Schedule.Shots.Index())
        {
            var (taken, stepS) =
                (problem.Taken.Where(clip => clip.Shot == index).ToArray(), problem.Schedule.Mission.Planner.StepS);
            var times = shot.Path.Points
                .Zip(shot.Path.Points.Skip(1))
                .SelectMany(leg => Enumerable.Range(0, (int)Math.Ceiling((leg.Second.T - leg.First.T - SlackS) / stepS))
                    .Select(n => leg.First.T + (n * stepS)))
                .Concat([shot.EndS, problem.FromS, .. taken.SelectMany(clip => new[] { clip.FromS, clip.ToS })])
                .Where(t => t >= Math.Max(shot.StartS, problem.FromS) && t <= shot.EndS)
                .Distinct()
                .Order().ToArray();
            pieces.AddRange(times.Zip(times.Skip(1), (from, to) => new Clip(index, from, to))
                .Where(piece => !taken.Any(clip => clip.FromS < piece.ToS && piece.FromS < clip.ToS)));
        }
    }

    /// <summary>The best plan's merit, and the most seconds that any plan films.</summary>
    public static (Merit Best, double MostS) Solve(PlanningProblem problem)
    {
        var search = new Exhaustive(problem);
        Ways team = new() { [0] = (0, 0) };
        foreach (var (start, travel) in problem.Starts.Zip(StraightFlight.For(problem)))
        {
            var (own, joint) = (search.WaysOf(start, travel), new Ways());
            foreach (var (filmed, before) in team)
            {
                foreach (var (mask, way) in own.Where(way => (way.Key & filmed) == 0))
                {
                    Keep(joint, filmed | mask, (before.Clips + way.Clips, before.AirS + way.AirS));
                }
            }

            team = joint;
        }

        var begun = problem.Starts.Select(start => Staged.CarriedShot(problem, start)).ToArray();
        var (best, mostS) = (new Merit(double.NegativeInfinity, 0, 0), 0.0);
        foreach (var (mask, (clips, airS)) in team)
        {
            Clip[] filmed = [.. search.pieces.Where((_, index) => (mask >> index & 1) == 1)];
            var worth = filmed.Sum(piece => (piece.ToS - piece.FromS) * problem.Schedule.Shots[piece.Shot].Request.Priority);
            var merit = new Merit(worth, clips - filmed.Select(piece => piece.Shot).Except(begun).Count(), airS);
            var isBetter = Math.Abs(worth - best.Worth) > SlackS
                ? worth > best.Worth
                : (merit.HandOvers, airS).CompareTo((best.HandOvers, best.AirS)) < 0;
            (best, mostS) = (isBetter ? merit : best, Math.Max(mostS, filmed.Sum(piece => piece.ToS - piece.FromS)));
        }

        return (best, mostS);
    }

    private static void Keep(Ways ways, int mask, (int Clips, double AirS) way) =>
        ways[mask] = ways.TryGetValue(mask, out var known) && known.CompareTo(way) < 0 ? known : way;

    private Waypoint At(int shot, double t) => new(t, problem.Schedule.Shots[shot].Path.At(t), default);

    private Ways WaysOf(DroneStart start, ITravelTimes kind)
    {
        (travel, fullS, ways) = (kind, start.Drone.EnduranceS * (1 - margins.Reserve), []);
        var (nowS, leftS) = (problem.FromS, start.Drone.EnduranceS * (start.Charge - margins.Reserve));
        if (start is DroneStart.OnGround ground)
        {
            var home = Array.FindIndex(bases, b => b.Id == ground.BaseId);
            Wait(default, home, Math.Max(nowS, ground.ReadyS), leftS, 0);
            Wait(default, home, ground.FreshS ?? nowS + bases[home].SwapS, fullS, 0);
            return ways;
        }

        // A drone that is already too far out may use its reserve to reach the nearest base.
        var (here, shot) = (new Waypoint(nowS, ((DroneStart.InAir)start).Position, default), Staged.CarriedShot(problem, start));
        var (flying, carried) = (new Trail(0, 0, -nowS), pieces.FindIndex(piece => piece.Shot == shot && piece.FromS == nowS));
        Land(flying, here, Math.Max(nowS + leftS, bases.Min(b => travel.EarliestLandingS(here, b))));
        if (carried >= 0)
        {
            Film(flying, carried, nowS + leftS, leastS: 0);
        }

        if (carried < 0 || MayLeaveEarly(shot))
        {
            FlyOn(flying, here, nowS + leftS);
        }

        return ways;
    }

    private bool MayLeaveEarly(int shot) =>
        !problem.Schedule.Mission.Planner.StayToEnd && !problem.Schedule.Shots[shot].Request.Whole;

    private void Wait(Trail trail, int home, double readyS, double batteryS, int visited)
    {
        Keep(ways, trail.Mask, (trail.Clips, trail.AirS));
        for (var piece = 0; piece < pieces.Count; piece++)
        {
            if (travel.LatestLaunchS(bases[home], At(pieces[piece].Shot, pieces[piece].FromS)) is var launchS
                && launchS >= readyS - SlackS)
            {
                Join(trail with { AirS = trail.AirS - launchS }, piece, launchS + batteryS);
            }
        }

        visited |= 1 << home;
        for (var to = 0; to < bases.Length; to++)
        {
            if ((visited >> to & 1) == 0
                && travel.EarliestLandingS(bases[home], readyS, bases[to]) is var landS
                && landS - readyS <= batteryS)
            {
                Wait(trail with { AirS = trail.AirS + landS - readyS }, to, landS + bases[to].SwapS, fullS, visited);
            }
        }
    }

    private void FlyOn(Trail trail, Waypoint here, double deadlineS)
    {
        for (var piece = 0; piece < pieces.Count; piece++)
        {
            if (pieces[piece].FromS >= here.T && travel.CanReach(here, At(pieces[piece].Shot, pieces[piece].FromS)))
            {
                Join(trail, piece, deadlineS);
            }
        }
    }

    private void Join(Trail trail, int piece, double deadlineS)
    {
        var shot = problem.Schedule.Shots[pieces[piece].Shot];
        var leastS = shot.Request.Whole ? shot.Path.DurationS : Math.Min(margins.MinClipS, shot.Path.DurationS);
        Film(trail with { Clips = trail.Clips + 1 }, piece, deadlineS, leastS);
    }

    private void Film(Trail trail, int piece, double deadlineS, double leastS)
    {
        var (index, fromS, toS) = pieces[piece];
        var shot = problem.Schedule.Shots[index];
        if (toS > deadlineS + SlackS || !travel.CanFilm(shot, fromS, toS))
        {
            return;
        }

        (trail, leastS) = (trail with { Mask = trail.Mask | (1 << piece) }, leastS - (toS - fromS));
        var goesOn = piece + 1 < pieces.Count && pieces[piece + 1].Shot == index && pieces[piece + 1].FromS == toS;
        if (goesOn)
        {
            Film(trail, piece + 1, deadlineS, leastS);
        }

        if (leastS <= SlackS && !(goesOn && shot.Request.Whole))
        {
            Land(trail, At(index, toS), deadlineS);
            if (!goesOn || MayLeaveEarly(index))
            {
                FlyOn(trail, At(index, toS), deadlineS);
            }
        }
    }

    private void Land(Trail trail, Waypoint here, double deadlineS)
    {
        for (var home = 0; home < bases.Length; home++)
        {
            if (travel.EarliestLandingS(here, bases[home]) is var landS && landS <= deadlineS + SlackS)
            {
                Wait(trail with { AirS = trail.AirS + landS }, home, landS + bases[home].SwapS, fullS, 0);
            }
        }
    }

    /// <param name="AirS">Landing times less launch times.</param>
    private readonly record struct Trail(int Mask, int Clips, double AirS);
}
