using Cinefleet.Geometry;

namespace Cinefleet.Agent.Mavlink;

/// <summary>
/// Between a multicopter's attitude and the level acceleration that it gives while the aircraft keeps its height.
/// </summary>
internal static class LeanGeometry
{
    public const double GravityMps2 = 9.81;

    private const double SteepestRad = 1.3;

    public static Flat? ThrustOf(double rollRad, double pitchRad, double headingDeg)
    {
        var nose = Flat.Towards(Angles.CourseRadOf(headingDeg));
        return Math.Abs(rollRad) < SteepestRad && Math.Abs(pitchRad) < SteepestRad
            ? ((nose * Math.Tan(pitchRad)) + (nose.TurnedLeft() * (Math.Tan(rollRad) / Math.Cos(pitchRad)))) * -GravityMps2
            : null;
    }

    public static (double RollRad, double PitchRad) For(Flat thrust, double headingDeg)
    {
        var nose = Flat.Towards(Angles.CourseRadOf(headingDeg));
        var pitchRad = Math.Atan(-thrust.Dot(nose) / GravityMps2);
        return (Math.Atan(-thrust.Dot(nose.TurnedLeft()) * Math.Cos(pitchRad) / GravityMps2), pitchRad);
    }
}
