using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Planning.Motion;
using Cinefleet.Coordinator.Planning.Trajectories;
using Cinefleet.Fleet;
using Cinefleet.Shots;

namespace Cinefleet.Coordinator.Planning.Explaining;

/// <summary>Gives every unfilmed second its reason: first what is wrong with the shot, then what is short in the fleet.</summary>
internal sealed class GapFinder(
    PlanningProblem problem, MotionModel[] models, FleetTrajectories trajectories, List<ShotConflict> conflicts)
{
    private const double SliverS = 1e-3;

    /// <summary>Beyond this, the time between two drones on one shot is more than a relay needs.</summary>
    private const double LongestRelayS = 8;

    private readonly List<Clip>?[] solved =
        ByShot(problem, trajectories.Solution.Sorties.SelectMany(sorties => sorties).SelectMany(sortie => sortie.Clips));
    private readonly List<Clip>?[] filmed = ByShot(problem, [.. trajectories.Filmed, .. problem.Taken]);
    private readonly ILookup<int, ShotConflict> clashesByShot = conflicts.ToLookup(conflict => conflict.Clip.Shot);
    private ShotLifts? lifts;

    private Mission Mission => problem.Schedule.Mission;

    public Gap[] Find()
    {
        List<Gap> gaps = [];
        for (var index = 0; index < filmed.Length; index++)
        {
            var shot = problem.Schedule.Shots[index];
            var fromS = Math.Max(problem.FromS, shot.StartS);
            foreach (var clip in filmed[index] ?? [])
            {
                Explain(gaps, new(index, fromS, Math.Min(clip.FromS, shot.EndS)));
                fromS = Math.Max(fromS, clip.ToS);
            }

            Explain(gaps, new(index, fromS, shot.EndS));
        }

        return [.. gaps];
    }

    private static List<Clip>?[] ByShot(PlanningProblem problem, IEnumerable<Clip> clips)
    {
        var byShot = new List<Clip>?[problem.Schedule.Shots.Length];
        foreach (var clip in clips)
        {
            (byShot[clip.Shot] ??= []).Add(clip);
        }

        Array.ForEach(byShot, list => list?.Sort(static (one, other) => one.FromS.CompareTo(other.FromS)));
        return byShot;
    }

    private static double MostLiftM(TimedShot shot, Clip piece) => shot.Lifted
        .Where(stretch => stretch.FromS < piece.ToS && stretch.ToS > piece.FromS)
        .Select(stretch => stretch.MostM)
        .DefaultIfEmpty()
        .Max();

    private void Explain(List<Gap> gaps, Clip hole)
    {
        if (hole.ToS - hole.FromS < SliverS)
        {
            return;
        }

        var shot = problem.Schedule.Shots[hole.Shot];
        List<(Clip Piece, GapCause Cause)> runs = [];
        for (var fromS = hole.FromS; fromS < hole.ToS;)
        {
            var piece = hole with { FromS = fromS, ToS = NextCutS(hole, fromS) };
            var cause = OfShot(shot, piece) ?? OfCrowding(hole, piece) ?? OfFleet(shot, shot.Request.Whole ? hole : piece);
            if (runs is [.., var (last, same)] && same.Kind == cause.Kind && same.Name == cause.Name)
            {
                runs[^1] = (last with { ToS = piece.ToS }, same with { Amount = Math.Max(same.Amount, cause.Amount) });
            }
            else
            {
                runs.Add((piece, cause));
            }

            fromS = piece.ToS;
        }

        // What cannot be filmed takes with it the rest of a whole shot, and a scrap beside it that is too short to use.
        var fault = runs.Find(run => run.Cause.IsOfTheShot).Cause;
        foreach (var (piece, cause) in runs)
        {
            var goesWithIt = fault.IsOfTheShot
                && !cause.IsOfTheShot
                && (shot.Request.Whole || piece.ToS - piece.FromS < Mission.Margins.MinClipS);
            var told = goesWithIt ? fault : cause;
            var gap = new Gap(shot.Id, piece.FromS, piece.ToS, told.Reason, told.Advice(Mission.Margins));
            if (gaps is [.., var before] && before.ToS == gap.FromS && before.ShotId == gap.ShotId && before.Advice == gap.Advice)
            {
                gaps[^1] = before with { ToS = gap.ToS };
            }
            else
            {
                gaps.Add(gap);
            }
        }
    }

    /// <summary>The solver's own cuts, and the ends of its clips.</summary>
    private double NextCutS(Clip hole, double t)
    {
        var shot = problem.Schedule.Shots[hole.Shot];
        var stepS = Mission.Planner.StepS;
        var originS = shot.StartS;
        var nextS = hole.ToS;
        if (shot.Shot.Type == ShotType.Path
            && shot.Path.IndexAfter(t + SliverS) is > 0 and var next
            && next < shot.Path.Points.Length)
        {
            originS = shot.Path.Points[next - 1].T;
            nextS = Math.Min(nextS, shot.Path.Points[next].T);
        }

        nextS = Math.Min(nextS, originS + ((Math.Floor((t + SliverS - originS) / stepS) + 1) * stepS));
        foreach (var clip in solved[hole.Shot] ?? [])
        {
            nextS = Math.Min(nextS, clip.FromS > t + SliverS ? clip.FromS : clip.ToS > t + SliverS ? clip.ToS : nextS);
        }

        return nextS > hole.ToS - SliverS ? hole.ToS : nextS;
    }

    private GapCause? OfShot(TimedShot shot, Clip piece)
    {
        if (models.Length == 0)
        {
            return new(GapCauseKind.NoDrones);
        }

        var demand = ShotDemand.Of(shot.Path, piece.FromS, piece.ToS, models[0].Airspace);
        if (!demand.IsPermitted)
        {
            return demand.Blocker is { } blocker
                ? new(blocker.IsFence ? GapCauseKind.Fence : GapCauseKind.Zone, blocker.Zone.Id)
                : new(GapCauseKind.TooHigh, Amount: MostLiftM(shot, piece));
        }

        if (shot.HiddenBetween(piece.FromS, piece.ToS) is { } block)
        {
            return new(GapCauseKind.Hidden, block.BuildingId);
        }

        if (Array.Exists(problem.Starts, start => demand.IsWithin(start.Drone)))
        {
            return null;
        }

        // Of the drones that are fast enough, the limit that the ablest of them lacks.
        var fast = problem.Starts.Select(start => start.Drone).Where(drone => drone.SpeedMps >= demand.SpeedMps).ToList();
        var followsTheRoad = shot.Shot.Track is null
            && (shot.Shot.Offset?.UpM ?? shot.Shot.Orbit!.UpM) is var upM
            && upM.From == upM.To;
        return fast.TrueForAll(drone => drone.Agility.AccelerationMps2 < demand.AccelerationMps2) && fast is not []
            ? new(GapCauseKind.Turn, Amount: demand.AccelerationMps2)
            : fast is [] ? new(GapCauseKind.Speed, Amount: demand.SpeedMps) { IsWindy = Mission.Wind != default }
            : new(demand.ClimbMps > 0 ? GapCauseKind.Climb : GapCauseKind.Descent, Amount: Math.Abs(demand.ClimbMps))
            {
                FollowsTheRoad = followsTheRoad,
            };
    }

    private GapCause? OfCrowding(Clip hole, Clip piece)
    {
        if (Mission.Margins.SeparationM <= 0)
        {
            return null;
        }

        var given = solved[piece.Shot]?.FindIndex(clip => clip.FromS < piece.ToS - SliverS && clip.ToS > piece.FromS + SliverS)
            ?? -1;
        var wasSolved = given >= 0;
        var shot = problem.Schedule.Shots[hole.Shot];
        var reachS = wasSolved ? LongestRelayS : Mission.Planner.StepS - SliverS;
        foreach (var conflict in clashesByShot[piece.Shot])
        {
            if (conflict.Clip.FromS < piece.ToS + reachS && conflict.Clip.ToS > piece.FromS - reachS)
            {
                return conflict.IsReserved
                    ? new(GapCauseKind.Reserved, conflict.With)
                    : new(GapCauseKind.CloseShot, conflict.With)
                    {
                        Lift = (lifts ??= new(problem, models[0].Airspace)).For(conflict),
                    };
            }
        }

        if (!wasSolved)
        {
            // The solver may leave a moment between two drones, which keeping them apart would have cost anyway.
            var isInside = hole.FromS > Math.Max(shot.StartS, problem.FromS) && hole.ToS < shot.EndS;
            return isInside && hole.ToS - hole.FromS <= RelayMargins.UsualGapS(models)
                ? new(GapCauseKind.Relay)
                : null;
        }

        var clip = solved[piece.Shot]![given];
        var own = filmed[piece.Shot] ?? [];
        var lost = new Clip(piece.Shot, Math.Max(clip.FromS, hole.FromS), Math.Min(clip.ToS, hole.ToS));
        var isBesideAnother = own.Exists(other =>
            Math.Abs(other.ToS - hole.FromS) < SliverS && other.FromS < clip.FromS - SliverS)
            || own.Exists(other => Math.Abs(other.FromS - hole.ToS) < SliverS && other.ToS > clip.ToS + SliverS);
        return isBesideAnother && lost.ToS - lost.FromS <= LongestRelayS ? new(GapCauseKind.Relay)
            : NearestDrone(shot, lost, DroneOf(clip)) is { } id ? new(GapCauseKind.CloseDrone, id)
            : new(GapCauseKind.Delayed);
    }

    private int DroneOf(Clip clip) =>
        Array.FindIndex(trajectories.Solution.Sorties, sorties => Array.Exists(sorties, sortie => sortie.Clips.Contains(clip)));

    /// <summary>The drone that passes nearest to the stretch, but for the one that was to film it.</summary>
    private string? NearestDrone(TimedShot shot, Clip piece, int own)
    {
        var nearest = (string?)null;
        var leastM = 3 * Mission.Margins.SeparationM;
        var agility = ShotConflicts.SlowestToStop(problem);
        var swept = SweptPath.Of(shot.Path, agility);
        var fromS = piece.FromS - (LongestRelayS / 2);
        var toS = piece.ToS + (LongestRelayS / 2);
        var paths = trajectories.Drones
            .Where((_, index) => index != own)
            .SelectMany(drone => drone.Segments.Where(s => s.Kind != SegmentKind.Ground).Select(s => (drone.DroneId, s.Path)))
            .Concat(problem.Reserved.Select(reservation => (reservation.DroneId, reservation.Path)));
        foreach (var (id, path) in paths.Where(other => other.Path.StartS < toS && other.Path.EndS > fromS))
        {
            var shared = new Period(Math.Max(fromS, path.StartS), Math.Min(toS, path.EndS));
            var gapM = swept.HasStop
                ? StopApproach.ClosestM(swept, SweptPath.Of(path, agility), shared, leastM, refusedM: 0)
                : ClosestApproach.ClosestM(shot.Path, path, shared.FromS, shared.ToS);
            (nearest, leastM) = gapM < leastM ? (id, gapM) : (nearest, leastM);
        }

        return nearest;
    }

    private GapCause OfFleet(TimedShot shot, Clip piece)
    {
        var joining = Waypoints.Joining(shot.Path, piece.FromS);
        var leaving = Waypoints.Leaving(shot.Path, piece.ToS);
        var best = new GapCause(GapCauseKind.NoRoute);
        var asked = (MotionModel?)null;
        var trip = default(RoundTrip);
        for (var drone = 0; drone < models.Length && best.Kind != GapCauseKind.Swapping; drone++)
        {
            var start = problem.Starts[drone];
            var model = models[drone];
            if (!ReferenceEquals(model, asked))
            {
                asked = model;
                trip = model.CanFilm(shot, piece.FromS, piece.ToS)
                    ? RoundTrip.Of(model, Mission.Bases, joining, leaving)
                    : RoundTrip.None;
            }

            var cause = trip.WhyNot(problem, start, model, joining)
                ?? new(IdleDroneCheck.IsForABattery(
                    problem, start, trajectories.Drones[drone].Segments, (piece.FromS + piece.ToS) / 2)
                    ? GapCauseKind.Swapping
                    : GapCauseKind.Busy);
            best = cause.Kind > best.Kind ? cause : best;
        }

        return best;
    }
}
