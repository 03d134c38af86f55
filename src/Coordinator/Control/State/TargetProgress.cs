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

    /// <summary>A receiver whose fixes are never fresher than this has a clock of its own.</summary>
    private const double LongestLagS = 1;
    private const double ClockResetS = 30;

    private readonly List<Milestone> passed = [];
    private double utcS = double.NegativeInfinity;
    private double leastLagS = double.PositiveInfinity;

    public Target Target => target;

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
        var t = run.MissionS - lagS + (Math.Abs(leastLagS) <= LongestLagS ? 0 : leastLagS);
        var (sinceS, expectedM) = passed is [.., var last]
            ? (t - last.T, last.DistanceM + (SpeedMps * Math.Min(t - last.T, KeptS)))
            : (double.PositiveInfinity, forecast.DistanceAt(t));
        var reachM = passed.Count < 2 || sinceS > KeptS ? target.Route.LengthM : JumpM + (SurpriseMps * sinceS);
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

        passed.RemoveAll(old => old.T < t - KeptS);
        passed.Add(new(t, distanceM));
        return true;
    }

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
