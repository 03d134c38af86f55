using System.Collections.Immutable;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Geometry;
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

    /// <summary>A shorter loss is not worth a line.</summary>
    private const double LeastLossS = 0.5;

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
            Math.Round(Instants(due, timed, record).Sum(instant => instant.Loss == LossKind.None ? instant.SpanS : 0), 2)));

    /// <summary>The seconds of filmed shots with another drone in the picture.</summary>
    public static double InFrameS(Schedule due, IReadOnlyList<TruthSnapshot> record) => due.Shots
        .SelectMany(timed => Instants(due, timed, record))
        .Sum(instant => instant.Loss == LossKind.None && ShowsAnother(instant.Truth, instant.Drone) ? instant.SpanS : 0);

    public static IEnumerable<LostFootage> Losses(Schedule due, IReadOnlyList<TruthSnapshot> record)
    {
        foreach (var timed in due.Shots)
        {
            var instants = Instants(due, timed, record).ToList();
            for (var end = 0; end < instants.Count; end++)
            {
                var first = end;
                while (end < instants.Count && instants[end].Loss != LossKind.None)
                {
                    end++;
                }

                if (instants[first..end] is var lost && lost.Sum(instant => instant.SpanS) >= LeastLossS)
                {
                    yield return LossOf(due, timed, lost);
                }
            }
        }
    }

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

    private static bool ShowsAnother(TruthSnapshot now, int drone)
    {
        var own = now.Drones[drone];
        var picture = new Picture(own.Position, own.Camera, Math.Tan(double.DegreesToRadians(own.WidthDeg / 2)));
        return now.Drones.Where((_, other) => other != drone).Any(other => other.Airborne && picture.Shows(other.Position));
    }

    /// <summary>It is put down to whatever lasted longest.</summary>
    private static LostFootage LossOf(Schedule due, TimedShot timed, List<ShotInstant> lost)
    {
        var worst = lost
            .Select(WithStrayCamera)
            .GroupBy(instant => instant.Loss)
            .MaxBy(alike => alike.Count())!.MaxBy(instant => instant.Miss);
        var droneId = worst.Loss == LossKind.NoCamera ? null : due.Mission.Drones[worst.Drone].Id;
        var place = lost[0].Wanted;
        return new(
            timed.Id,
            Math.Round(Math.Max(timed.StartS, lost[0].Truth.T - lost[0].SpanS), 1),
            Math.Round(Math.Min(timed.EndS, lost[^1].Truth.T), 1),
            [Math.Round(place.East), Math.Round(place.North), Math.Round(place.Up)],
            worst.Loss switch
            {
                LossKind.NoCamera => "no camera was recording it",
                LossKind.OffPlace => $"{droneId} was up to {worst.Miss:0} m off its place",
                _ => $"{droneId}'s camera was up to {worst.Miss:0}° off",
            });

        // A camera that is off its place is taken to be on whichever shot is nearest.
        ShotInstant WithStrayCamera(ShotInstant instant) => instant.Loss != LossKind.NoCamera
            ? instant
            : instant.Truth.Drones
                .Index()
                .Where(one => one.Item.Recording && CameraLog.NearestShot(due, instant.Truth, one.Item.Position) == timed)
                .Select(one => instant with
                {
                    Loss = LossKind.OffPlace,
                    Drone = one.Index,
                    Miss = one.Item.Position.DistanceTo(instant.Wanted),
                })
                .FirstOrDefault(instant);
    }

    private static IEnumerable<ShotInstant> Instants(Schedule due, TimedShot timed, IReadOnlyList<TruthSnapshot> record)
    {
        var (shot, startS) = (timed.Shot, timed.StartS);
        var followed = Array.FindIndex(due.Targets, target => target.Id == shot.TargetId);
        var watched = Array.FindIndex(due.Targets, target => target.Id == shot.LookAtTarget);
        for (var i = 1; i < record.Count; i++)
        {
            var now = record[i];
            if (Math.Min(now.T, startS + shot.DurationS) - Math.Max(record[i - 1].T, startS) is > 0 and var spanS)
            {
                yield return Judge(now, spanS);
            }
        }

        ShotInstant Judge(TruthSnapshot now, double spanS)
        {
            var frame = followed < 0 ? default : now.Targets[followed].Frame;
            var feet = watched < 0 ? default : now.Targets[watched].Frame.Position;
            var best = new ShotInstant(now, spanS, shot.PositionAt(now.T - startS, frame), LossKind.NoCamera, 0, 0);
            foreach (var (index, drone) in now.Drones.Index())
            {
                if (drone.Recording && best.Loss != LossKind.None && drone.Position.DistanceTo(best.Wanted) <= WithinM)
                {
                    var offDeg = drone.Camera.DegreesFrom(shot.BearingAt(now.T - startS, drone.Position, frame, feet));
                    best =
                        best with { Loss = offDeg <= WithinDeg ? LossKind.None : LossKind.OffAim, Drone = index, Miss = offDeg };
                }
            }

            return best;
        }
    }

    /// <param name="Miss">In metres or degrees, by the kind of loss.</param>
    private readonly record struct ShotInstant(
        TruthSnapshot Truth, double SpanS, Enu Wanted, LossKind Loss, int Drone, double Miss);
}
