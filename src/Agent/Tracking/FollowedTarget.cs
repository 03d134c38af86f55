using Cinefleet.Geometry;
using Cinefleet.Targets;

namespace Cinefleet.Agent.Tracking;

/// <summary>Places a target on its route: from its fixes while they come, and from its forecast when they do not.</summary>
internal sealed class FollowedTarget(string id, Route route, bool isVirtual)
{
    private const double SearchM = 30;
    private const double ForgetS = 10;
    private const double OnRouteM = 3;
    private const double StrayM = 10;
    private const double AbandonM = 150;

    // The route may move an estimate no further than a rider could have swerved since the last fix.
    private const double LeastPullM = 1;
    private const double HardestTurnMps2 = 6;

    private static readonly Pace Unknown = new([default]);

    private readonly RouteFilter byRoute = new(route);
    private Progress? last;
    private double searchedS = double.NegativeInfinity;
    private double clockS;
    private bool isHeardSlowly;

    public string Id => id;

    public Route Route => route;

    /// <summary>Null while it is virtual or unseen.</summary>
    public TargetEstimate? Seen { get; private set; }

    public bool IsVirtual => isVirtual;

    /// <summary>It is real, and only its forecast says where it is.</summary>
    public bool IsUnseen => !isVirtual && Seen is null;

    /// <summary>Not even a slow feed keeps that forecast right.</summary>
    public bool IsLost => IsUnseen && !isHeardSlowly;

    public double GroundUpM => NoLowerThan(route.PositionAt(last?.DistanceM ?? 0).Up);

    /// <param name="pace">Its forecast, in a time that counts from <paramref name="epochS"/>. Null if there is none.</param>
    /// <param name="heardSlowly">Its fixes come, but too seldom to steer by.</param>
    public void Update(double nowClockS, TargetEstimate? estimate, Pace? pace, double epochS, bool heardSlowly = false)
    {
        clockS = nowClockS;
        isHeardSlowly = heardSlowly;

        // The coordinator moves the forecast by slow fixes. A lead that was seen before them would then count twice.
        last = heardSlowly ? null : last;
        Seen = null;
        if (isVirtual || estimate is not { } seen)
        {
            return;
        }

        var expectedM = pace?.DistanceAt(clockS - epochS) ?? 0;
        var distanceM = last is { } recent && clockS - recent.ClockS < ForgetS
            ? route.Locate(seen.Position, recent.DistanceM, SearchM)
            : route.Locate(seen.Position, expectedM, route.LengthM + expectedM);
        if (OffRouteM(seen, distanceM) > StrayM && Math.Abs(clockS - searchedS) > 1)
        {
            distanceM = route.Locate(seen.Position, distanceM, route.LengthM);
            searchedS = clockS;
        }

        // So far off, it is more likely a receiver left in a car than someone to fly after.
        if (OffRouteM(seen, distanceM) < AbandonM)
        {
            Seen = seen;
            last = ProgressOf(seen, distanceM);
            byRoute.Update(seen, distanceM, pace ?? Unknown, clockS - epochS);
        }
    }

    /// <summary>
    /// Whether it may come that near to a place in the next seconds, at any pace up to half as much again as its last.
    /// One that has left its route may be as far to either side of it, and further if it is still leaving.
    /// Someone who stands still passes nothing.
    /// </summary>
    /// <param name="drift">How far the place itself moves meanwhile.</param>
    public bool MayPass(Flat place, Flat drift, double nearM, double withinS)
    {
        const double WalkingMps = 0.8;
        const double SpurtShare = 1.5;
        if (last is not { SpeedMps: > WalkingMps } heard || clockS - heard.ClockS > ForgetS)
        {
            return false;
        }

        var untilS = clockS - heard.ClockS + withinS;
        var asideM = heard.AsideM + (heard.LeavingMps * untilS);
        var aheadM = Math.Min(route.LengthM - heard.DistanceM, SpurtShare * heard.SpeedMps * untilS);
        for (var onM = 0.0; onM <= aheadM; onM += Math.Max(1, nearM / 2))
        {
            var there = route.PositionAt(heard.DistanceM + onM).Flat;
            if (there.NearestOn(place, place + drift).DistanceTo(there) < nearM + asideM)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Its frame a moment before or after the last update.</summary>
    public TargetFrame FrameIn(double aheadS, Pace pace, double epochS)
    {
        if (last is not { } located)
        {
            return route.FrameAt(pace.DistanceAt(clockS + aheadS - epochS));
        }

        if (Seen is not { } seen)
        {
            var leadM = located.DistanceM - pace.DistanceAt(located.ClockS - epochS);
            return route.FrameAt(pace.DistanceAt(clockS + aheadS - epochS) + leadM);
        }

        var step = seen.PositionIn(aheadS) - seen.Position;
        var freeM = located.DistanceM + step.Dot(Flat.Towards(route.CourseRadAt(located.DistanceM)));
        var place = byRoute.In(aheadS);
        var trust = route.Points.Length > 1 ? byRoute.Trust : 0;
        var free = seen.Position + step;
        var routed = byRoute.PositionOf(place);
        var pull = (routed - free) * trust;
        var blindS = seen.LastFixAgeS + aheadS;
        trust *= Math.Min(1, (LeastPullM + (HardestTurnMps2 * blindS * blindS / 2)) / Math.Max(pull.Length, LeastPullM));
        var position = (free * (1 - trust)) + (routed * trust);
        var onRoute = route.FrameAt(double.Lerp(freeM, place.DistanceM, trust));
        return TargetFrame.Of(position.AtHeight(NoLowerThan(onRoute.Position.Up)), seen.CourseRad ?? onRoute.CourseRad, onRoute);
    }

    /// <summary>
    /// An RTK height may raise the ground, but never lower it: it is only as good as the height given for the origin.
    /// </summary>
    private double NoLowerThan(double routeUpM) => Math.Max(routeUpM, Seen?.UpM ?? routeUpM);

    private double OffRouteM(TargetEstimate seen, double distanceM) => seen.Position.DistanceTo(route.PositionAt(distanceM).Flat);

    private Progress ProgressOf(TargetEstimate seen, double distanceM)
    {
        var aside = seen.Position - route.PositionAt(distanceM).Flat;
        var onRoute = new Progress(distanceM, seen.Velocity.Length, clockS);
        return aside.Length <= OnRouteM
            ? onRoute
            : onRoute with { AsideM = aside.Length, LeavingMps = Math.Max(0, seen.Velocity.Dot(aside) / aside.Length) };
    }

    /// <param name="AsideM">How far it is from its route, if it has left it.</param>
    /// <param name="LeavingMps">How fast that grows.</param>
    private readonly record struct Progress(
        double DistanceM, double SpeedMps, double ClockS, double AsideM = 0, double LeavingMps = 0);
}
