using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Targets;

namespace Cinefleet.Coordinator.Control.State;

/// <summary>Follows one target along its route, from fixes that come late, out of order and sometimes wrong.</summary>
internal sealed class TargetProgress(Target target)
{
    private const double OffRouteM = 20;
    private const double SearchM = 80;
    private const double KeptS = 20;
    private const double UsualAccuracyM = 2.5;

    /// <summary>A fix further along the route than this from where it should be is wrong, until time makes it possible.</summary>
    private const double JumpM = 12;
    private const double SurpriseMps = 3;

    /// <summary>Between two slow fixes a target may have stopped, or set off.</summary>
    private const double SlowSurpriseMps = 20;

    /// <summary>A receiver whose fixes are never fresher than this has a clock of its own.</summary>
    private const double LongestLagS = 1;
    private const double ClockResetS = 30;

    private readonly List<Milestone> passed = [];
    private double utcS = double.NegativeInfinity;
    private double leastLagS = double.PositiveInfinity;

    public Target Target => target;

    public FeedRate Rate { get; } = new();

    public FeedClock Clock { get; } = new();

    public Enu? Position { get; private set; }

    /// <summary>On the steady clock.</summary>
    public double? HeardS { get; private set; }

    public bool OffRoute { get; private set; }

    public double AccuracyM { get; private set; } = UsualAccuracyM;

    /// <summary>Where it has lately been, in mission time, oldest first.</summary>
    public IReadOnlyList<Milestone> Passed => passed;

    public double SpeedMps => passed is [_, .., var last] && passed[Math.Max(0, passed.Count - 4)] is var earlier
        ? Math.Max(0, (last.DistanceM - earlier.DistanceM) / (last.T - earlier.T))
        : 0;

    /// <param name="forecast">Tells laps apart until the target has been placed.</param>
    /// <returns>Whether it has been placed anew on its route.</returns>
    public bool Hear(RunState run, TargetFix fix, Flat place, Pace forecast)
    {
        if (fix.UtcS <= utcS && utcS - fix.UtcS < ClockResetS)
        {
            return false;
        }

        var lagS = run.ClockS - fix.UtcS;
        leastLagS = lagS - leastLagS > ClockResetS ? lagS : Math.Min(leastLagS, lagS);
        Rate.Hear(fix.UtcS, isPhone: fix.WholeSeconds);
        Clock.Hear(fix.UtcS, run.ClockS, fix.StampStepS, fix.GpsTime);
        var t = run.MissionS - lagS + StampErrorS(fix);
        var sinceS = passed is [.., var last] ? t - last.T : double.PositiveInfinity;
        var expectedM = ExpectedM(t, forecast);
        var keptS = Math.Max(KeptS, Rate.SilenceS);
        var surpriseMps = Rate.IsSlow ? SlowSurpriseMps : SurpriseMps;
        var reachM = passed.Count < 2 || sinceS > keptS ? target.Route.LengthM : JumpM + (surpriseMps * sinceS);
        var distanceM = Locate(place, expectedM, reachM, forecast.DistanceAt(t));
        var onRoute = target.Route.PositionAt(distanceM);
        utcS = fix.UtcS;
        HeardS = run.NowS;
        AccuracyM = fix.AccuracyM ?? UsualAccuracyM;
        Position = place.AtHeight(onRoute.Up);

        // In a hairpin the search may have gone up the wrong leg. That spoils the fix, but does not put the target off its route.
        var isMisplaced = place.DistanceTo(onRoute.Flat) > OffRouteM;
        OffRoute = isMisplaced && !IsOnRoute(place);
        if (isMisplaced || Math.Abs(distanceM - expectedM) > reachM || sinceS <= 0 || !run.Started || !run.Clock.IsSettled)
        {
            return false;
        }

        passed.RemoveAll(old => old.T < t - keptS);
        passed.Add(new(t, distanceM));
        return true;
    }

    /// <summary>
    /// How long after its stamp a fix was measured. A quick sender's lag is mostly its clock. A slow feed's is mostly delay,
    /// and a phone's is partly rounding, so their stamps stand unless the clock is found to be out.
    /// </summary>
    private double StampErrorS(TargetFix fix) =>
        Rate.IsSlow || fix.WholeSeconds || fix.GpsTime ? Clock.RoundedOffS(fix.StampStepS) - Clock.ErrorS
        : Math.Abs(leastLagS) <= LongestLagS ? 0
        : leastLagS;

    /// <summary>Between slow fixes lie whole bends, of which the forecast knows more than the last speed does.</summary>
    private double ExpectedM(double t, Pace forecast) => passed switch
    {
        [.., var last] when Rate.IsSlow => last.DistanceM + forecast.DistanceAt(t) - forecast.DistanceAt(last.T),
        [.., var last] => last.DistanceM + (SpeedMps * Math.Min(t - last.T, KeptS)),
        _ => forecast.DistanceAt(t),
    };

    private bool IsOnRoute(Flat place) => target.Route.Points.Zip(target.Route.Points.Skip(1))
        .Any(leg => place.DistanceTo(place.NearestOn(leg.First.Flat, leg.Second.Flat)) <= OffRouteM);

    /// <summary>
    /// Where the route doubles back a fix fits either leg, so a target that is where its forecast says is taken to be there.
    /// </summary>
    private double Locate(Flat place, double expectedM, double reachM, double forecastM)
    {
        var route = target.Route;
        var nearM = (2 * AccuracyM) + 1;
        return Math.Abs(forecastM - expectedM) <= reachM && place.DistanceTo(route.PositionAt(forecastM).Flat) <= nearM
            ? Math.Clamp(route.Locate(place, forecastM, nearM), forecastM - nearM, forecastM + nearM)
            : route.Locate(place, expectedM, Math.Min(reachM + SearchM, route.LengthM));
    }
}
