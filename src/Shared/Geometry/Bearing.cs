namespace Cinefleet.Geometry;

/// <summary>Where a camera looks: compass yaw, and pitch above the horizon (negative is down).</summary>
internal readonly record struct Bearing(double YawDeg, double PitchDeg)
{
    public static Bearing Along(Enu direction) => new(
        Angles.YawDegOf(direction.Flat.CourseRad),
        double.RadiansToDegrees(Math.Atan2(direction.Up, direction.Flat.Length)));

    public Enu Direction()
    {
        var (up, level) = Math.SinCos(double.DegreesToRadians(PitchDeg));
        return (Flat.Towards(Angles.CourseRadOf(YawDeg)) * level).AtHeight(up);
    }

    public double DegreesFrom(Bearing other) =>
        double.RadiansToDegrees(Math.Acos(Math.Clamp(Direction().Dot(other.Direction()), -1, 1)));
}
