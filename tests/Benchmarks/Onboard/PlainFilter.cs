using Cinefleet.Agent.Tests.Tracking;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Benchmarks.Onboard;

/// <summary>
/// A textbook constant-velocity Kalman filter, for the tracker to be compared with. Both axes share one covariance.
/// </summary>
/// <param name="agility">The spectral density of its white acceleration, in m²/s³.</param>
internal sealed class PlainFilter(LocalFrame frame, double agility)
{
    private const double Unknown = 1e6;

    private (double PP, double PV, double VV) spread = (Unknown, 0, Unknown);
    private Flat position;
    private Flat velocity;
    private double atS;

    public Ride.Follower Follower => new((_, fix) => Add(fix), nowS => position + (velocity * (nowS - atS)));

    private void Add(TargetFix fix)
    {
        var (dt, (pp, pv, vv)) = (fix.UtcS - atS, spread);
        (position, atS) = (position + (velocity * dt), fix.UtcS);
        spread = (
            pp + (2 * dt * pv) + (dt * dt * vv) + (agility * dt * dt * dt / 3),
            pv + (dt * vv) + (agility * dt * dt / 2),
            vv + (agility * dt));
        Correct(
            frame.ToLocal(new(fix.LatDeg, fix.LonDeg)).Flat - position,
            spread.PP,
            spread.PV,
            spread.PP + (Ride.NoiseM * Ride.NoiseM));
        Correct(
            new Flat(fix.EastMps!.Value, fix.NorthMps!.Value) - velocity,
            spread.PV,
            spread.VV,
            spread.VV + (Ride.NoiseMps * Ride.NoiseMps));
    }

    private void Correct(Flat surprise, double withPosition, double withVelocity, double variance)
    {
        (position, velocity) =
            (position + (surprise * (withPosition / variance)), velocity + (surprise * (withVelocity / variance)));
        spread = (
            spread.PP - (withPosition * withPosition / variance),
            spread.PV - (withPosition * withVelocity / variance),
            spread.VV - (withVelocity * withVelocity / variance));
    }
}
