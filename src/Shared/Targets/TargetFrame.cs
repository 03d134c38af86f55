using Cinefleet.Geometry;

namespace Cinefleet.Targets;

/// <summary>The frame that a shot is flown in: at the target's feet, facing its direction of travel.</summary>
/// <param name="DistanceM">How far along its route the target is.</param>
internal readonly record struct TargetFrame(Enu Position, double CourseRad, double DistanceM = 0)
{
    private const double OnRouteM = 10;
    private const double OffRouteM = 30;

    /// <summary>
    /// The frame of a real target. On its route it takes the route's course, which is steadier than any measured one.
    /// As the target leaves the route, its own course takes over.
    /// </summary>
    public static TargetFrame Of(Enu position, double ownCourseRad, TargetFrame onRoute)
    {
        var strayed = Math.Clamp((position.Flat.DistanceTo(onRoute.Position.Flat) - OnRouteM) / (OffRouteM - OnRouteM), 0, 1);
        return new(position, onRoute.CourseRad + (strayed * Angles.WrapRad(ownCourseRad - onRoute.CourseRad)), onRoute.DistanceM);
    }

    public Enu Offset(double aheadM, double leftM, double upM)
    {
        var ahead = Flat.Towards(CourseRad);
        return Position + ((ahead * aheadM) + (ahead.TurnedLeft() * leftM)).AtHeight(upM);
    }
}
