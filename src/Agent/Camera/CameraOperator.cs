using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Shots;

namespace Cinefleet.Agent.Camera;

/// <param name="SubjectM">The distance to what it looks at, or null for a pan and tilt.</param>
internal readonly record struct CameraDemand(Bearing Bearing, double? SubjectM, Framing? Framing, bool Record);

/// <summary>Where the airframe should face, so that the gimbal stays clear of its limits.</summary>
internal readonly record struct NoseDemand(double YawDeg, double RateDegS);

/// <summary>Turns what a shot wants into smooth gimbal, zoom and recording commands.</summary>
internal sealed class CameraOperator(ICameraRig rig)
{
    public Bearing Pointing => throw new NotImplementedException(rig.ToString());

    public PreflightCheck Check() => rig.Check();

    public void Refine(double nowS, ImageOffset offset) => throw new NotImplementedException(rig.ToString());

    /// <param name="demand">Null when there is nothing to look at: recording stops and the camera rests.</param>
    public NoseDemand Update(double nowS, CameraDemand? demand, double headingDeg) => throw new NotImplementedException(rig.ToString());
}
