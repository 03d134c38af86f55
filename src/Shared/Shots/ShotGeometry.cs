using Cinefleet.Geometry;
using Cinefleet.Targets;

namespace Cinefleet.Shots;

/// <summary>
/// Where a shot wants its camera, for planner, agent and scorer alike. Time always counts from the start of the
/// whole shot, so a drone that takes it over carries on where it was.
/// </summary>
internal static class ShotGeometry
{
    /// <summary>The camera looks at a target's body, not at its feet.</summary>
    public const double SubjectHeightM = 1;

    private const double SampleS = 0.25;
    private const double PathToleranceM = 0.03;
    private const double TrackTurnS = 2;

    /// <param name="frame">The frame of the shot's target. A move fixed to the ground ignores it.</param>
    public static Enu PositionAt(this Shot shot, double elapsedS, TargetFrame frame) =>
        shot.AskedPositionAt(elapsedS, frame)
        + (shot.Bend?.At(elapsedS, frame) ?? Enu.Zero) + (shot.Lift?.At(elapsedS, frame) ?? Enu.Zero);

    /// <summary>Before any correction.</summary>
    public static Enu AskedPositionAt(this Shot shot, double elapsedS, TargetFrame frame)
    {
        var share = shot.ShareAt(elapsedS);
        if (shot.Offset is { } offset)
        {
            return frame.Offset(offset.AheadM.At(share), offset.LeftM.At(share), offset.UpM.At(share));
        }

        if (shot.Orbit is { } orbit)
        {
            var arm = Flat.Towards(double.DegreesToRadians(orbit.AzimuthDeg.At(share))) * orbit.RadiusM.At(share);
            return frame.Offset(arm.East, arm.North, orbit.UpM.At(share));
        }

        return shot.Track!.At(elapsedS);
    }

    /// <summary>What the camera looks at, or null for a pan and tilt.</summary>
    /// <param name="subjectFeet">Where <see cref="Shot.LookAtTarget"/> is.</param>
    public static Enu? Subject(this Shot shot, Enu subjectFeet) =>
        shot.LookAtTarget is null ? shot.LookAtPoint : subjectFeet + (Enu.Skyward * SubjectHeightM);

    public static Bearing BearingAt(this Shot shot, double elapsedS, Enu camera, TargetFrame frame, Enu subjectFeet)
    {
        if (shot.PanTilt is not { } sweep)
        {
            return Bearing.Along(shot.Subject(subjectFeet)!.Value - camera);
        }

        var share = shot.ShareAt(elapsedS);
        var forwardDeg = sweep.FromNorth ? 0 : Angles.YawDegOf(shot.TravelCourseRad(elapsedS, frame));
        return new(Angles.WrapDeg(forwardDeg + sweep.PanDeg.At(share)), sweep.TiltDeg.At(share));
    }

    /// <summary>The camera's path if the target keeps to its forecast.</summary>
    public static Trajectory ForecastPath(this Shot shot, double startS, Target? target)
    {
        if (shot.Track is { } track)
        {
            return (shot.Lift is { } correction ? shot.Corrected(track, correction) : track).Delayed(startS);
        }

        var points = new TimedPoint[(int)Math.Ceiling(shot.DurationS / SampleS) + 1];
        for (var i = 0; i < points.Length; i++)
        {
            var elapsedS = shot.DurationS * i / (points.Length - 1);
            points[i] = new(startS + elapsedS, shot.PositionAt(elapsedS, target!.FrameAt(startS + elapsedS)));
        }

        return new Trajectory(points).Simplified(PathToleranceM);
    }

    private static Trajectory Corrected(this Shot shot, Trajectory track, ShotCorrection correction) => new(
    [
        .. track.Points.Concat(correction.Shifts.Points).Select(point => point.T)
            .DistinctBy(elapsedS => Math.Round(elapsedS, 3))
            .Order()
            .Select(elapsedS => new TimedPoint(elapsedS, shot.PositionAt(elapsedS, default))),
    ]);

    private static double ShareAt(this Shot shot, double elapsedS) => Math.Clamp(elapsedS / shot.DurationS, 0, 1);

    private static double TravelCourseRad(this Shot shot, double elapsedS, TargetFrame frame) =>
        shot.Track is { } track && shot.TargetId is null
            ? (track.At(elapsedS + TrackTurnS) - track.At(elapsedS - TrackTurnS)).Flat.CourseRad
            : frame.CourseRad;
}
