namespace Cinefleet.Geometry;

/// <summary>A <i>course</i> is radians anticlockwise from east. A <i>yaw</i> is compass degrees, clockwise from north.</summary>
internal static class Angles
{
    public static double WrapRad(double angle) => Math.IEEERemainder(angle, Math.Tau);

    /// <summary>Into -180 to 180.</summary>
    public static double WrapDeg(double angle) => Math.IEEERemainder(angle, 360);

    public static double YawDegOf(double courseRad) => WrapDeg(90 - double.RadiansToDegrees(courseRad));

    public static double CourseRadOf(double yawDeg) => WrapRad(double.DegreesToRadians(90 - yawDeg));
}
