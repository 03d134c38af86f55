using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Simulator.World;

/// <summary>The receiver on a target or a moving base: one noisy fix a second, which comes late.</summary>
internal sealed class SimulatedBeacon(string id, LocalFrame frame, Random random)
{
    private const double EveryS = 1;
    private const double LateS = 0.3;
    private const double NoiseM = 0.3;
    private const double NoiseMps = 0.15;
    private const double OutageS = 10;
    private const double JumpS = 4;
    private const double JumpM = 40;

    private double dueS = double.NegativeInfinity;
    private double silentUntilS = double.NegativeInfinity;
    private double wrongUntilS = double.NegativeInfinity;
    private Flat error;
    private (double SendS, TargetFix Fix)? underWay;

    public bool IsDue(double nowS) => nowS >= dueS;

    public void Silence(double nowS) => silentUntilS = nowS + OutageS;

    public void Jump(double nowS)
    {
        wrongUntilS = nowS + JumpS;
        error = Flat.Towards(random.NextDouble() * Math.Tau) * JumpM;
    }

    public void Measure(double nowS, double utcS, Enu position, Enu velocity)
    {
        dueS = Math.Max(dueS + EveryS, nowS + (EveryS / 2));
        var place = frame.ToGeo(position + new Enu(Noise(NoiseM), Noise(NoiseM), Noise(10 * NoiseM))
            + (nowS < wrongUntilS ? error.AtHeight(0) : Enu.Zero));
        underWay = nowS < silentUntilS ? null : (nowS + LateS, new(id, utcS, place.LatDeg, place.LonDeg)
        {
            AmslM = place.AmslM,
            AccuracyM = NoiseM,
            EastMps = velocity.East + Noise(NoiseMps),
            NorthMps = velocity.North + Noise(NoiseMps),
            SpeedAccuracyMps = NoiseMps,
        });
    }

    public void Deliver(double nowS, IOutbox outbox)
    {
        if (underWay is var (sendS, fix) && nowS >= sendS - 1e-6)
        {
            underWay = null;
            outbox.Send(fix);
        }
    }

    // Box and Muller's transform.
    private double Noise(double sigma) =>
        sigma * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
}
