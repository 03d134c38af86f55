using System.Collections.Immutable;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Shots;
using Cinefleet.Targets;

namespace Cinefleet.Simulator.Scoring;

/// <summary>
/// Counts the seconds in which some camera was recording, within 3 m of where a shot wanted it given the target's
/// true position, and pointing within 5° of where the shot wanted it to.
/// </summary>
internal static class FootageScore
{
    private const double WithinM = 3;
    private const double WithinDeg = 5;

    /// <summary>A shot that waits for a target to get somewhere was due when the target really got there.</summary>
    public static Schedule AsDue(
        Mission mission, ImmutableDictionary<string, double> eventTimes, IReadOnlyList<TruthSnapshot> record)
    {
        var paces = mission.Targets.Select((target, i) => KeyValuePair.Create(target.Id, TruePace(target, i, record)))
            .ToImmutableDictionary();
        return Schedule.Of(mission, new(eventTimes, paces, []));
    }

    public static ShotScore[] Of(Schedule due, IReadOnlyList<TruthSnapshot> record) =>
        Array.ConvertAll(due.Shots, timed => new ShotScore(
            timed.Shot.Id,
            Math.Round(timed.StartS, 2),
            timed.Shot.DurationS,
            Math.Round(FilmedS(due.Mission, timed.Shot, timed.StartS, record), 2)));

    private static Pace TruePace(Target target, int index, IReadOnlyList<TruthSnapshot> record)
    {
        Milestone[] seen = [.. record.Select(s => new Milestone(s.T, s.Targets[index].DistanceM))];
        if (seen is not [.., var last])
        {
            return target.Pace;
        }

        var lateS = last.T - target.Pace.TimeAt(last.DistanceM);
        return new([.. seen, .. target.Pace.Delayed(lateS).Milestones.Where(m => m.DistanceM > last.DistanceM)]);
    }

    private static double FilmedS(Mission mission, Shot shot, double startS, IReadOnlyList<TruthSnapshot> record)
    {
        var followed = Array.FindIndex(mission.Targets, target => target.Id == shot.TargetId);
        var watched = Array.FindIndex(mission.Targets, target => target.Id == shot.LookAtTarget);
        var filmedS = 0.0;
        for (var i = 1; i < record.Count; i++)
        {
            var now = record[i];
            var spanS = Math.Min(now.T, startS + shot.DurationS) - Math.Max(record[i - 1].T, startS);
            filmedS += spanS > 0 && IsFilmed(now) ? spanS : 0;
        }

        return filmedS;

        bool IsFilmed(TruthSnapshot now)
        {
            var frame = followed < 0 ? default : now.Targets[followed].Frame;
            var feet = watched < 0 ? default : now.Targets[watched].Frame.Position;
            var wanted = shot.PositionAt(now.T - startS, frame);
            return Array.Exists(now.Drones, drone => drone.Recording
                && drone.Position.DistanceTo(wanted) <= WithinM
                && drone.Camera.DegreesFrom(shot.BearingAt(now.T - startS, drone.Position, frame, feet)) <= WithinDeg);
        }
    }
}
