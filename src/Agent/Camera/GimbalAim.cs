using Cinefleet.Geometry;

namespace Cinefleet.Agent.Camera;

/// <summary>Brings the gimbal smoothly onto a moving bearing, within its travel.</summary>
internal sealed class GimbalAim
{
    public const double MaxRateDegS = 90;

    private const double MaxAccelerationDegS2 = 360;
    private const double GainPerS = 6;
    private const double RateSmoothingS = 0.1;
    private const double OverheadDeg = -88;
    private const double SteepDeg = -60;

    /// <summary>The extra dip sets in over this much pitch below <see cref="SteepDeg"/>.</summary>
    private const double SteepBlendDeg = 15;

    private SlewLimiter pan = new(MaxRateDegS, MaxAccelerationDegS2, GainPerS);
    private SlewLimiter tilt = new(MaxRateDegS, MaxAccelerationDegS2, GainPerS);
    private double goalPitchDegS;

    public Bearing Bearing { get; private set; }

    /// <summary>The last bearing asked for, but with its yaw held while it is straight down, where yaw means nothing.</summary>
    public Bearing Goal { get; private set; }

    public double GoalYawDegS { get; private set; }

    public void Reset(Bearing bearing) => Bearing = Goal = bearing;

    /// <param name="atSubject">False for a pan and tilt, whose yaw sets the top of the picture even straight down.</param>
    public void Step(Bearing wanted, bool atSubject, double headingDeg, double panLimitDeg, double stepS)
    {
        var goal = atSubject && wanted.PitchDeg < OverheadDeg ? wanted with { YawDeg = Goal.YawDeg } : wanted;
        GoalYawDegS = Smoothed(GoalYawDegS, Angles.WrapDeg(goal.YawDeg - Goal.YawDeg), stepS);
        goalPitchDegS = Smoothed(goalPitchDegS, goal.PitchDeg - Goal.PitchDeg, stepS);
        Goal = goal;

        // Measured from the nose, so that a pan never takes the short way through the stop at the tail.
        var panDeg = Angles.WrapDeg(Bearing.YawDeg - headingDeg);
        var goalPanDeg = Angles.WrapDeg(goal.YawDeg - headingDeg);
        panDeg += pan.Step(Math.Clamp(goalPanDeg, -panLimitDeg, panLimitDeg) - panDeg, GoalYawDegS, stepS);
        panDeg = Math.Clamp(panDeg, -panLimitDeg, panLimitDeg);

        var pitchDeg = Bearing.PitchDeg
            + tilt.Step(NearestPitchDeg(goal.PitchDeg, goalPanDeg - panDeg) - Bearing.PitchDeg, goalPitchDegS, stepS);
        Bearing = new(Angles.WrapDeg(headingDeg + panDeg), Math.Clamp(pitchDeg, -90, 90));
    }

    // While the pan catches up with a subject that has passed underneath, looking further down keeps it nearest the centre.
    private static double NearestPitchDeg(double pitchDeg, double panErrorDeg)
    {
        if (pitchDeg >= SteepDeg)
        {
            return pitchDeg;
        }

        var nearestDeg = -90 + ((pitchDeg + 90) * Math.Max(0, Math.Cos(double.DegreesToRadians(panErrorDeg))));
        return double.Lerp(pitchDeg, nearestDeg, Math.Min(1, (SteepDeg - pitchDeg) / SteepBlendDeg));
    }

    // A move that no gimbal could follow is a cut to a new subject, and says nothing of its rate.
    private static double Smoothed(double rateDegS, double movedDeg, double stepS) =>
        Math.Abs(movedDeg) > 2 * MaxRateDegS * stepS
            ? 0
            : double.Lerp(rateDegS, movedDeg / stepS, stepS / (stepS + RateSmoothingS));
}
