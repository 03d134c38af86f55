namespace Cinefleet.Agent.Camera;

/// <summary>
/// Moves one angle after its goal with limited rate and acceleration, and without lag when the goal moves evenly.
/// </summary>
internal struct SlewLimiter(double maxDegS, double maxDegS2, double gainPerS)
{
    public double RateDegS { get; private set; }

    /// <summary>Returns how far to turn in this step.</summary>
    /// <param name="errorDeg">From where the angle is to where the goal is at the end of the step.</param>
    public double Step(double errorDeg, double goalDegS, double stepS)
    {
        var gapDeg = errorDeg - (goalDegS * stepS);

        // No faster than it can stop from, with half its braking in hand.
        var closingDegS = Math.Min(Math.Abs(gapDeg) * Math.Min(gainPerS, 1 / stepS), Math.Sqrt(maxDegS2 * Math.Abs(gapDeg)));
        var wantedDegS = Math.Clamp(goalDegS + Math.CopySign(closingDegS, gapDeg), -maxDegS, maxDegS);
        RateDegS += Math.Clamp(wantedDegS - RateDegS, -maxDegS2 * stepS, maxDegS2 * stepS);
        return RateDegS * stepS;
    }
}
