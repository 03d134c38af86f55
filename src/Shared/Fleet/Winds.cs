using Cinefleet.Geometry;

namespace Cinefleet.Fleet;

/// <summary>A wind is the velocity of the air. People give its speed and the bearing that it blows from.</summary>
internal static class Winds
{
    /// <summary>No wind that a drone could fly in is stronger.</summary>
    public const double StrongestMps = 50;

    public static Flat Blowing(double speedMps, double fromDeg) =>
        speedMps > 0 ? Flat.Towards(Angles.CourseRadOf(fromDeg)) * -speedMps : default;

    /// <summary>From 0 up to 360.</summary>
    public static double FromDeg(Flat wind) => (Math.Round(Angles.YawDegOf(wind.CourseRad), 6) + 540) % 360;

    /// <summary>The speed over the ground or that through the air, whichever is more.</summary>
    public static double SpeedFor(Enu velocity, Flat wind) =>
        wind == default ? velocity.Length : Math.Max(velocity.Length, velocity.DistanceTo(wind.AtHeight(0)));
}
