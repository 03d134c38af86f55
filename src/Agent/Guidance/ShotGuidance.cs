using Cinefleet.Agent.Camera;
using Cinefleet.Agent.Safety;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Shots;
using Cinefleet.Targets;

namespace Cinefleet.Agent.Guidance;

/// <summary>
/// Where a sortie wants the drone and its camera, given the real targets. On a shot, the planned path is moved by however
/// far the target's leaving its forecast has moved the shot. That shift fades in and out on the transits either side.
/// </summary>
internal readonly struct ShotGuidance(Venue venue, SortiePath sortie, double t)
{
    private const double DifferenceS = 0.5;
    private const double FadeS = 8;
    private const double PreRollS = 2;
    private const double PostRollS = 2;
    private const double GimbalLagS = 0.1;

    /// <summary>Extra height over a target whose place is a guess.</summary>
    private const double LostTargetLiftM = 1;

    public MotionState Wanted() =>
        MotionState.Through(PositionIn(-DifferenceS), PositionIn(0), PositionIn(DifferenceS), DifferenceS);

    public CameraDemand? Camera(Enu position, Enu velocity)
    {
        var (before, after) = FilmAround(t);
        var rolling = before is not null
            && t < before.Path.EndS + PostRollS
            && !(after?.Path.StartS < t + PreRollS && t >= before.Path.EndS);
        if ((rolling ? before : after) is not { } film || sortie.CueOf(film) is not { } cue)
        {
            return null;
        }

        var shot = cue.Shot;
        var camera = position + (velocity * GimbalLagS);
        var feet = FrameIn(shot.LookAtTarget, GimbalLagS).Position;
        var bearing = shot.BearingAt(t + GimbalLagS - cue.StartS, camera, FrameIn(shot.TargetId, GimbalLagS), feet);
        return new(bearing, shot.Subject(feet)?.DistanceTo(camera), shot.Framing, Record: t >= film.Path.StartS - PreRollS);
    }

    /// <summary>The target of the present shot, if it has been lost.</summary>
    public string? LostTarget() =>
        sortie.CueOf(sortie.Segments[sortie.IndexAt(t)])?.Shot is { } shot
        && venue.TargetNamed(shot.TargetId ?? shot.LookAtTarget) is { IsLost: true } target
            ? target.Id
            : null;

    private static double Fade(double awayS, double roomS)
    {
        var share = 1 - Math.Clamp(awayS / Math.Clamp(roomS, DifferenceS, FadeS), 0, 1);
        return share * share * (3 - (2 * share));
    }

    private Enu PositionIn(double aheadS)
    {
        var at = t + aheadS;
        var (before, after) = FilmAround(at);
        var first = sortie.Segments[0];
        var aloftS = first.Kind == SegmentKind.Takeoff ? first.Path.EndS : double.NegativeInfinity;
        var leaving = before is null ? 0 : Fade(at - before.Path.EndS, sortie.Landing.Path.StartS - before.Path.EndS);
        var joining = after is null || at < before?.Path.EndS ? 0 : Fade(after.Path.StartS - at, after.Path.StartS - aloftS);
        if (before is not null && after is not null && after.Path.StartS - before.Path.EndS is > 0 and < FadeS)
        {
            joining = at < before.Path.EndS ? 0 : Fade(after.Path.StartS - at, after.Path.StartS - before.Path.EndS);
            leaving = 1 - joining;
        }

        var shift = (leaving > 0 ? ShiftOf(before!, aheadS) * leaving : Enu.Zero)
            + (joining > 0 ? ShiftOf(after!, aheadS) * joining : Enu.Zero);
        return sortie.PositionAt(at) + (shift / Math.Max(1, leaving + joining));
    }

    private Enu ShiftOf(Segment film, double aheadS)
    {
        if (sortie.CueOf(film) is not { Shot: var shot } cue
            || venue.TargetNamed(shot.TargetId) is not { } target
            || sortie.PaceOf(target.Id) is not { } pace)
        {
            return Enu.Zero;
        }

        var elapsedS = t + aheadS - cue.StartS;
        var frame = target.FrameIn(aheadS, pace, sortie.EpochS);
        var real = shot.PositionAt(elapsedS, frame);
        if (target.IsUnseen)
        {
            real = real with { Up = Math.Max(real.Up, frame.Position.Up + venue.Margins.TargetHeightM + LostTargetLiftM) };
        }

        return real - shot.PositionAt(elapsedS, target.Route.FrameAt(pace.DistanceAt(t + aheadS)));
    }

    private TargetFrame FrameIn(string? targetId, double aheadS) =>
        venue.TargetNamed(targetId) is { } target && sortie.PaceOf(targetId) is { } pace
            ? target.FrameIn(aheadS, pace, sortie.EpochS)
            : default;

    /// <summary>The last film segment to have started by then, and the next one.</summary>
    private (Segment? Before, Segment? After) FilmAround(double at)
    {
        Segment? before = null;
        foreach (var segment in sortie.Segments)
        {
            if (segment.Kind != SegmentKind.Film)
            {
                continue;
            }

            if (segment.Path.StartS > at)
            {
                return (before, segment);
            }

            before = segment;
        }

        return (before, null);
    }
}
