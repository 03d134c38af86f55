using Cinefleet.Geometry;

namespace Cinefleet.Agent.Camera;

/// <summary>Where the airframe should face, so that the gimbal stays clear of its limits.</summary>
internal readonly record struct NoseDemand(double YawDeg, double RateDegS);

/// <summary>Leaves small pans to the gimbal, and turns the airframe for the rest.</summary>
internal sealed class NoseSteering
{
    // Just under ArduCopter's own 60°/s.
    private const double MaxRateDegS = 55;
    private const double MaxAccelerationDegS2 = 90;
    private const double GainPerS = 2;
    private const double FreeShareOfTravel = 0.3;
    private const double MostFreeDeg = 40;
    private const double MostLeadDeg = 30;
    private const double MostIdleLeadDeg = 10;

    private SlewLimiter slew = new(MaxRateDegS, MaxAccelerationDegS2, GainPerS);
    private double yawDeg;

    public NoseDemand Demand => new(yawDeg, slew.RateDegS);

    public void Reset(double headingDeg) => yawDeg = Angles.WrapDeg(headingDeg);

    public void Follow(double lookYawDeg, double lookDegS, double headingDeg, double panLimitDeg, double stepS)
    {
        var freeDeg = Math.Min(MostFreeDeg, FreeShareOfTravel * panLimitDeg);
        var leadDeg = Math.Clamp(Angles.WrapDeg(yawDeg - headingDeg), -MostLeadDeg, MostLeadDeg);
        var panDeg = Angles.WrapDeg(lookYawDeg - headingDeg) - leadDeg;
        var excessDeg = panDeg - Math.Clamp(panDeg, -freeDeg, freeDeg);

        // The airframe takes up the pan's rate gradually, as the gimbal nears the edge of its free play.
        var share = Math.Abs(panDeg) >= freeDeg ? 1 : Math.Max(0, Math.Sign(lookDegS) * panDeg / freeDeg);
        yawDeg = Angles.WrapDeg(headingDeg + leadDeg + slew.Step(excessDeg, share * share * lookDegS, stepS));
    }

    public void Rest(double headingDeg, double stepS)
    {
        yawDeg = Angles.WrapDeg(yawDeg + slew.Step(0, 0, stepS));

        // The crew or the pilot has turned the aircraft. Turning it back would surprise them.
        if (slew.RateDegS == 0 && Math.Abs(Angles.WrapDeg(yawDeg - headingDeg)) > MostIdleLeadDeg)
        {
            Reset(headingDeg);
        }
    }
}
