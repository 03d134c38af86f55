using Cinefleet.Geometry;
using Cinefleet.Targets;

namespace Cinefleet.Agent.Tracking;

/// <summary>Where a target is by its route.</summary>
/// <param name="LeftM">How far it is to the left of it.</param>
internal readonly record struct RoutePlace(double DistanceM, double LeftM);

/// <summary>
/// Follows a target in its route's own terms: how far it is ahead of its forecast's pace, and how far to the side. A rider who
/// keeps to the road stands still in those terms, through any bend and any braking that was forecast.
/// </summary>
internal sealed class RouteFilter(Route route)
{
    private const int Kept = 8;
    private const double SearchM = 30;

    /// <summary>The road's direction is read over this distance each way.</summary>
    private const double ChordM = 3;

    // So near to its forecast, a target is expected to stop and set off when that does.
    private const double OnForecastM = 3;
    private const double OnForecastMps = 1;

    private const double LeastForecastMps = 1;
    private const double FastestRate = 1.6;

    // Between these distances from the route, and these speeds across it, the route counts for less and less.
    private const double TrustedM = 5;
    private const double LetGoM = 10;
    private const double TrustedMps = 1.5;
    private const double LetGoMps = 3.5;

    private readonly List<(Measurement Fix, Flat Place, Flat? Velocity)> fixes = [];
    private readonly PriorRecord record = new();
    private TargetEstimate free;
    private MotionFilter filter;
    private Reference reference;
    private double ageS;

    /// <summary>From 1 for a target that keeps to its route, to 0 for one that has left it.</summary>
    public double Trust { get; private set; }

    /// <param name="nearM">About how far along its route the target is now.</param>
    /// <param name="missionS">Now.</param>
    public void Update(in TargetEstimate seen, double nearM, Pace pace, double missionS)
    {
        var isNew = fixes is not [.., var last] || last.Fix.T != seen.LastFix.T;
        if (isNew
            && fixes.Count > 0
            && seen.LastFix.T - fixes[^1].Fix.T - ageS is > -Track.CoastS and < Track.CoastS and var aheadS)
        {
            record.Add(seen.LastFix.Position, PositionOf(In(aheadS)), free.PositionIn(aheadS));
        }

        free = seen;
        ageS = seen.LastFixAgeS;
        if (isNew)
        {
            Add(seen.LastFix, nearM - (seen.Velocity.Length * ageS));
        }

        if (isNew || !ReferenceEquals(pace, reference.Pace))
        {
            var forwardMps = fixes[^1].Velocity?.East ?? Math.CopySign(seen.Velocity.Length, seen.Velocity.Dot(WayAt(nearM)));
            reference = Reference.Of(pace, missionS - ageS, fixes[^1].Place.East, forwardMps);
            Refilter();
        }
    }

    public RoutePlace In(double aheadS)
    {
        var off = filter.Mean.After(ageS + aheadS).Position;
        return new(Math.Clamp(reference.DistanceAfter(ageS + aheadS) + off.East, 0, route.LengthM), off.North);
    }

    public Flat PositionOf(RoutePlace place) =>
        route.PositionAt(place.DistanceM).Flat + (WayAt(place.DistanceM).TurnedLeft() * place.LeftM);

    private static double Fade(double value, double whole, double none) => Math.Clamp((none - value) / (none - whole), 0, 1);

    private Flat WayAt(double distanceM) =>
        Flat.Towards((route.PositionAt(distanceM + ChordM) - route.PositionAt(distanceM - ChordM)).Flat.CourseRad);

    private void Add(in Measurement fix, double nearM)
    {
        var distanceM = route.Locate(fix.Position, nearM, SearchM);
        var way = WayAt(distanceM);
        var aside = fix.Position - route.PositionAt(distanceM).Flat;
        fixes.RemoveAll(Stale(fix.T));
        fixes.Add((fix, new(distanceM + (IsAtAnEnd(distanceM) ? aside.Dot(way) : 0), way.Cross(aside)), Turned(fix.Velocity)));
        fixes.RemoveRange(0, Math.Max(0, fixes.Count - Kept));

        // A route has corners where the road has none, so a heading within its turn is no sign of leaving it.
        Flat? Turned(Flat? velocity)
        {
            if (velocity is not { } over)
            {
                return null;
            }

            var turnRad = Math.Abs(Angles.WrapRad(WayAt(distanceM + ChordM).CourseRad - WayAt(distanceM - ChordM).CourseRad));
            var offRad = Math.Atan2(way.Cross(over), way.Dot(over));
            return Flat.Towards(Math.CopySign(Math.Max(0, Math.Abs(offRad) - turnRad), offRad)) * over.Length;
        }

        static Predicate<(Measurement Fix, Flat, Flat?)> Stale(double t) =>
            old => old.Fix.T > t || t - old.Fix.T > Kept * Track.CoastS;
    }

    private bool IsAtAnEnd(double distanceM) => distanceM <= 0 || distanceM >= route.LengthM;

    /// <summary>The last few fixes are filtered afresh, since each moves the pace that they are held against.</summary>
    private void Refilter()
    {
        for (var i = 0; i < fixes.Count; i++)
        {
            var (fix, place, velocity) = fixes[i];
            var sinceS = fix.T - fixes[^1].Fix.T;
            var off = fix with
            {
                Position = place - new Flat(reference.DistanceAfter(sinceS), 0),
                Velocity = velocity - new Flat(reference.SpeedAfter(sinceS), 0),
            };
            if (i == 0 || !filter.TryUpdate(off))
            {
                filter = new(off);
            }
        }

        var distanceM = filter.Mean.Position.East + reference.DistanceAfter(0);
        var offM = Math.Max(Math.Abs(filter.Mean.Position.North), Math.Max(-distanceM, distanceM - route.LengthM));
        Trust = record.Weight * Fade(offM, TrustedM, LetGoM) * Fade(Math.Abs(filter.Mean.Velocity.North), TrustedMps, LetGoMps);
    }

    /// <summary>The forecast, moved and stretched in time to pass through the last fix at the target's speed.</summary>
    private readonly record struct Reference(Pace Pace, double ForecastS, double Rate)
    {
        public static Reference Of(Pace pace, double fixS, double distanceM, double speedMps)
        {
            if (Math.Abs(pace.DistanceAt(fixS) - distanceM) < OnForecastM
                && Math.Abs(pace.SpeedAt(fixS) - speedMps) < OnForecastMps)
            {
                return new(pace, fixS, 1);
            }

            var forecastS = pace.TimeAt(distanceM);
            var forecastMps = pace.SpeedAt(forecastS);
            return new(pace, forecastS, forecastMps < LeastForecastMps ? 0 : Math.Clamp(speedMps / forecastMps, 0, FastestRate));
        }

        public double DistanceAfter(double seconds) => Pace.DistanceAt(ForecastS + (Rate * seconds));

        public double SpeedAfter(double seconds) => Rate * Pace.SpeedAt(ForecastS + (Rate * seconds));
    }
}
