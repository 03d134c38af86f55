using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Shots;

namespace Cinefleet.Agent.Camera;

/// <param name="SubjectM">The distance to what it looks at, or null for a pan and tilt.</param>
internal readonly record struct CameraDemand(Bearing Bearing, double? SubjectM, Framing? Framing, bool Record);

/// <summary>Turns what a shot wants into smooth gimbal, zoom and recording commands.</summary>
internal sealed class CameraOperator(ICameraRig rig, Lens? lens = null)
{
    private const double LongestStepS = 0.25;
    private const double ZoomSharePerS = 0.3;
    private const double ZoomSmoothingS = 0.5;
    private const double LeastZoomChange = 0.004;

    private readonly Lens lens = lens ?? Lens.Usual;
    private readonly GimbalAim aim = new();
    private readonly NoseSteering nose = new();
    private readonly VisualTrim trim = new();
    private double? updatedS;
    private double zoomShare;
    private double? sentZoomShare;

    /// <summary>Where the gimbal says that it points, or else where it was told to.</summary>
    public Bearing Pointing => rig.Pointing ?? aim.Bearing;

    public PreflightCheck Check() => rig.Check();

    public void Refine(double nowS, ImageOffset offset) => trim.Add(nowS, offset, lens.HalfWidthAt(zoomShare));

    /// <param name="demand">Null when there is nothing to look at: recording stops and the camera rests.</param>
    public NoseDemand Update(double nowS, CameraDemand? demand, double headingDeg)
    {
        headingDeg = double.IsFinite(headingDeg) ? headingDeg : nose.Demand.YawDeg;
        if (updatedS is null)
        {
            aim.Reset(rig.Pointing ?? new(headingDeg, 0));
            nose.Reset(headingDeg);
        }

        var stepS = Math.Min(nowS - (updatedS ?? nowS), LongestStepS);
        updatedS = nowS;
        if (stepS > 0)
        {
            Move(nowS, demand, headingDeg, stepS);
        }

        rig.Point(aim.Bearing);
        rig.Record(demand is { Record: true });
        return nose.Demand;
    }

    private void Move(double nowS, CameraDemand? demand, double headingDeg, double stepS)
    {
        if (demand?.SubjectM is null)
        {
            trim.Clear();
        }

        if (demand is not { } wanted)
        {
            // Level and ahead keeps the lens off the ground at landing.
            aim.Step(new(headingDeg, 0), atSubject: false, headingDeg, rig.PanLimitDeg, stepS);
            nose.Rest(headingDeg, stepS);
            return;
        }

        var bearing = double.IsFinite(wanted.Bearing.YawDeg + wanted.Bearing.PitchDeg)
            ? trim.Apply(nowS, wanted.Bearing, stepS)
            : aim.Goal;
        aim.Step(bearing, atSubject: wanted.SubjectM is not null, headingDeg, rig.PanLimitDeg, stepS);
        nose.Follow(aim.Goal.YawDeg, aim.GoalYawDegS, headingDeg, rig.PanLimitDeg, stepS);
        if (wanted is { Framing: { } framing, SubjectM: >= 0 and { } subjectM })
        {
            Zoom(lens.ShareFor(framing, subjectM), stepS);
        }
    }

    private void Zoom(double wantedShare, double stepS)
    {
        var change = (wantedShare - zoomShare) * stepS / (stepS + ZoomSmoothingS);
        zoomShare += Math.Clamp(change, -ZoomSharePerS * stepS, ZoomSharePerS * stepS);
        if (sentZoomShare is not { } sent || Math.Abs(zoomShare - sent) >= LeastZoomChange)
        {
            sentZoomShare = zoomShare;
            rig.Zoom(zoomShare);
        }
    }
}
