using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Targets;

namespace Cinefleet.Agent.Guidance;

/// <summary>
/// One flight, up to its landing: a part of a plan, or one that the agent has drawn.
/// Its times count from <paramref name="EpochS"/>.
/// </summary>
internal sealed record SortiePath(double EpochS, Segment[] Segments, ShotCue[] Shots, TargetPace[] Paces)
{
    public double StartS => Segments[0].Path.StartS;

    public double EndS => Segments[^1].Path.EndS;

    public Segment Landing => Segments[^1];

    /// <summary>The flight that starts with that segment of the plan.</summary>
    public static SortiePath Of(FlightPlan plan, int first, double epochS) =>
        new(epochS, [.. plan.Segments.Skip(first).TakeWhile(s => s.Kind != SegmentKind.Ground)], plan.Shots, plan.Paces);

    public int IndexAt(double t)
    {
        var index = 0;
        while (index < Segments.Length - 1 && Segments[index].Path.EndS <= t)
        {
            index++;
        }

        return index;
    }

    /// <summary>
    /// Before the start it runs back along the first leg, so that a path joined in flight has its speed at once.
    /// </summary>
    public Enu PositionAt(double t) => t < StartS
        ? Segments[0].Path.First + (Segments[0].Path.VelocityAt(StartS) * (t - StartS))
        : Segments[IndexAt(t)].Path.At(t);

    public bool FilmsAfter(double t) => Array.Exists(Segments, s => s.Kind == SegmentKind.Film && s.Path.EndS > t);

    public ShotCue? CueOf(Segment segment)
    {
        foreach (var cue in Shots)
        {
            if (cue.Shot.Id == segment.ShotId)
            {
                return cue;
            }
        }

        return null;
    }

    public Pace? PaceOf(string? targetId)
    {
        foreach (var (id, pace) in Paces)
        {
            if (id == targetId)
            {
                return pace;
            }
        }

        return null;
    }

    /// <summary>The path between two instants of fleet time, in fleet time.</summary>
    public TimedPoint[] PointsBetween(double fromClockS, double toClockS)
    {
        var fromS = Math.Clamp(fromClockS - EpochS, StartS, EndS);
        var whole = new Trajectory([.. Segments.SelectMany(s => s.Path.Points)]);
        return whole.Slice(fromS, Math.Clamp(toClockS - EpochS, fromS, EndS)).Delayed(EpochS).Points;
    }
}
