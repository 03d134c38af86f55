using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Tracking;

/// <summary>A fix that is fit to use, in the mission's frame.</summary>
/// <param name="T">By the sender's clock.</param>
/// <param name="UpM">Null unless the fix is RTK.</param>
internal readonly record struct Measurement(double T, Flat Position, double SigmaM, Flat? Velocity, double SigmaMps, double? UpM)
{
    private const double UnstatedSigmaM = 2.5;
    private const double UnstatedRtkSigmaM = 0.05;
    private const double UnstatedSigmaMps = 0.3;
    private const double BestSigma = 0.02;
    private const double FastestMps = 100;
    private const double FarthestM = 1_000_000;

    /// <summary>Null for a fix that is not a number, or is nowhere near the mission.</summary>
    public static Measurement? Of(TargetFix fix, LocalFrame frame)
    {
        var place = new GeoPoint(fix.LatDeg, fix.LonDeg, fix.AmslM ?? 0);
        var sigmaM = Stated(fix.AccuracyM) ?? (fix.Rtk ? UnstatedRtkSigmaM : UnstatedSigmaM);
        if (!(double.IsFinite(fix.UtcS) && Math.Abs(fix.LatDeg) <= 90 && frame.RangeM(place) <= FarthestM))
        {
            return null;
        }

        var local = frame.ToLocal(place);
        Flat? velocity = fix is { EastMps: { } east, NorthMps: { } north } ? new Flat(east, north) : null;
        var sigmaMps = Stated(fix.SpeedAccuracyMps) ?? UnstatedSigmaMps;
        var isVelocityPlausible = velocity?.Length <= FastestMps && sigmaMps <= FastestMps;
        return new(
            fix.UtcS,
            local.Flat,
            sigmaM,
            isVelocityPlausible ? velocity : null,
            sigmaMps,
            fix is { Rtk: true, AmslM: not null } && Math.Abs(local.Up) <= FarthestM ? local.Up : null);
    }

    // Senders write zero for "unknown".
    private static double? Stated(double? sigma) => sigma > 0 ? Math.Max(sigma.Value, BestSigma) : null;
}
