using Cinefleet.Geometry;

namespace Cinefleet.Agent.Monitors;

/// <summary>
/// Learns the wind from how the aircraft leans. What its thrust does not spend on speeding up goes to drag, and drag grows with
/// the velocity through the air. So a line through drag against the velocity over the ground is zero at the wind.
/// </summary>
internal sealed class WindEstimator
{
    /// <summary>Thrust and acceleration are compared over about this time, since each is noisy and lags the other.</summary>
    private const double SmoothingS = 2;

    private const double MemoryS = 60;
    private const double LongestStepS = 0.5;

    /// <summary>The line's slope is known once the velocities have this much spread.</summary>
    private const double LeastSpreadMps = 1.5;

    /// <summary>Less drag than this for each m/s is lost in the noise, and so is the wind's effect.</summary>
    private const double LeastDragPerS = 0.03;

    private (double AtS, Flat Velocity, Flat Thrust)? smoothed;
    private double weightS;
    private Flat meanVelocity;
    private Flat meanDrag;
    private double spread;
    private double together;

    /// <summary>Where the air is going. Null until the drone has flown enough to tell.</summary>
    public Flat? Wind { get; private set; }

    /// <param name="thrust">The level acceleration that its lean gives. Null on the ground, or if it is not known.</param>
    public void Measure(double nowS, Flat velocity, Flat? thrust)
    {
        if (thrust is not { } push || smoothed is not { } last || nowS - last.AtS is not (> 0 and < LongestStepS and var stepS))
        {
            smoothed = thrust is { } first ? (nowS, velocity, first) : null;
            return;
        }

        var acceleration = (velocity - last.Velocity) * (1 / SmoothingS);
        var now = (AtS: nowS, Velocity: last.Velocity + (acceleration * stepS),
            Thrust: last.Thrust + ((push - last.Thrust) * (stepS / SmoothingS)));
        smoothed = now;
        Add(now.Velocity, now.Thrust - acceleration, stepS);
    }

    private void Add(Flat velocity, Flat drag, double stepS)
    {
        weightS = Math.Min(weightS + stepS, MemoryS);
        var share = stepS / weightS;
        var (faster, harder) = (velocity - meanVelocity, drag - meanDrag);
        meanVelocity += faster * share;
        meanDrag += harder * share;
        spread = (1 - share) * (spread + (share * faster.Dot(faster)));
        together = (1 - share) * (together + (share * faster.Dot(harder)));
        if (spread > LeastSpreadMps * LeastSpreadMps && together / spread is > LeastDragPerS and var dragPerS)
        {
            Wind = meanVelocity - (meanDrag * (1 / dragPerS));
        }
    }
}
