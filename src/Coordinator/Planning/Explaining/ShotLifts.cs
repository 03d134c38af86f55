using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Planning.Motion;
using Cinefleet.Coordinator.Planning.Trajectories;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Safety;

namespace Cinefleet.Coordinator.Planning.Explaining;

/// <summary>Flying that shot this much higher lets two shots that clash both be filmed.</summary>
internal readonly record struct ShotLift(string ShotId, double ByM);

/// <summary>Finds the least whole metres by which to raise one of two shots, so that it clashes with nothing.</summary>
internal sealed class ShotLifts(PlanningProblem problem, PlanningAirspace airspace)
{
    /// <summary>In separations. Any higher, and it is another shot.</summary>
    private const int MostLift = 5;

    private readonly Agility agility = ShotConflicts.SlowestToStop(problem);
    private readonly Dictionary<(int Shot, string With), ShotLift?> found = [];

    private TimedShot[] Shots => problem.Schedule.Shots;

    /// <summary>Null where a ceiling, a zone or other shots leave no such height.</summary>
    public ShotLift? For(ShotConflict conflict)
    {
        var pair = (conflict.Clip.Shot, conflict.With);
        if (!found.TryGetValue(pair, out var lift))
        {
            found[pair] = lift = Least(Shots[pair.Shot], Array.Find(Shots, shot => shot.Id == pair.With)!, conflict.Clip);
        }

        return lift;
    }

    private ShotLift? Least(TimedShot lesser, TimedShot greater, Clip clash)
    {
        var (own, other) = (SweptPath.Of(lesser.Path, agility), SweptPath.Of(greater.Path, agility));
        var middleS = (clash.FromS + clash.ToS) / 2;
        var (ownHeld, otherHeld) = (own.HeldAt(middleS), other.HeldAt(middleS));
        var keepM = airspace.Margins.SeparationM + SafetyContract.ClearanceSpareM;
        var heightGapM = Math.Sqrt(Math.Max(0, (keepM * keepM) - Math.Pow(ownHeld.FlatGapM(otherHeld, keepM), 2)));
        for (var byM = 1; byM <= MostLift * airspace.Margins.SeparationM; byM++)
        {
            if (ownHeld.LowM + byM >= otherHeld.HighM + heightGapM && IsClear(lesser, byM, keepM))
            {
                return new(lesser.Id, byM);
            }

            if (otherHeld.LowM + byM >= ownHeld.HighM + heightGapM && IsClear(greater, byM, keepM))
            {
                return new(greater.Id, byM);
            }
        }

        return null;
    }

    private bool IsClear(TimedShot shot, double byM, double keepM)
    {
        var raised = SweptPath.Of(shot.Path.Moved(Enu.Skyward * byM), agility);
        var fromS = Math.Max(shot.StartS, problem.FromS);
        foreach (var other in Shots)
        {
            var shared = new Period(Math.Max(fromS, other.StartS), Math.Min(shot.EndS, other.EndS));
            if (other.Id != shot.Id
                && shared.DurationS > 1e-3
                && StopApproach.ClosestM(raised, SweptPath.Of(other.Path, agility), shared, keepM, keepM) < keepM)
            {
                return false;
            }
        }

        return ShotDemand.Of(raised.Path, fromS, shot.EndS, airspace).IsPermitted
            || !ShotDemand.Of(shot.Path, fromS, shot.EndS, airspace).IsPermitted;
    }
}
