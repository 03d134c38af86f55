using Cinefleet.Geometry;
using Cinefleet.Shots;

namespace Cinefleet.Fitting;

/// <summary>Where on the map a camera may be at one instant, and still be the shot that was asked for.</summary>
/// <param name="Side">The unit direction from the target to the middle of the wedge.</param>
/// <param name="HalfWidth">The cosine and sine of half the wedge's angle.</param>
internal readonly record struct ShotTolerance(Flat Target, double NearM, double FarM, Flat Side, Flat HalfWidth)
{
    // A picture is usable from 0.6 to 1.7 times the distance asked for, and within 45° of the side. A fit keeps inside that,
    // since no drone flies it exactly, and a bend leaves some of the distance for lifts.
    private const double FarthestShare = 1.65;
    private static readonly (double NearShare, double FarShare, double SideDeg) Usual = (0.7, 1.4, 38);
    private static readonly (double NearShare, double FarShare, double SideDeg) Widest = (0.64, 1.55, 44);

    /// <summary>Nearer to overhead than this, the gimbal would have to pan too fast.</summary>
    private const double NearestOnMapShare = 0.55;

    /// <summary>A camera this nearly overhead has no side.</summary>
    private const double OverheadShare = 0.3;

    /// <param name="asked">From the target's feet to the camera.</param>
    /// <param name="turnRad">How far the target's own heading is turned from the frame that the shot is flown in.</param>
    /// <param name="share">The shot's tolerance, from 0 to 1.</param>
    /// <param name="isWidest">For a road on which the usual leaves no flyable path.</param>
    public static ShotTolerance Of(Flat target, Enu asked, double turnRad, double share, bool isWidest)
    {
        var (nearShare, farShare, sideDeg) = isWidest ? Widest : Usual;
        var (rangeM, flatM) = (asked.Length, asked.Flat.Length);
        var farM = OtherLegM(double.Lerp(1, farShare, share) * rangeM, asked.Up);
        if (flatM <= OverheadShare * rangeM)
        {
            return new(target, 0, farM, new(1, 0), Flat.Towards(Math.PI));
        }

        // A viewer judges the side by the way that the target faces, but what was asked for is always allowed.
        var sideRad = double.DegreesToRadians(sideDeg);
        var askedRad = isWidest ? sideRad : 0;
        var (fromRad, toRad) = (share * Math.Min(-askedRad, turnRad - sideRad), share * Math.Max(askedRad, turnRad + sideRad));
        var nearM = Math.Max(OtherLegM(nearShare * rangeM, asked.Up), NearestOnMapShare * flatM);
        return new(
            target,
            double.Lerp(flatM, nearM, share),
            farM,
            Flat.Towards(asked.Flat.CourseRad + ((fromRad + toRad) / 2)),
            Flat.Towards((toRad - fromRad) / 2));
    }

    /// <summary>How much higher a camera may go, and still be near enough.</summary>
    /// <param name="asked">From the target's feet to where it was asked for.</param>
    /// <param name="flown">The same, to where it is now.</param>
    public static double HeadroomM(Shot shot, Enu asked, Enu flown) =>
        Math.Max(0, OtherLegM(double.Lerp(1, FarthestShare, shot.Tolerance) * asked.Length, flown.Flat.Length) - flown.Up);

    /// <summary>The place itself if it is allowed, and otherwise the nearest that is.</summary>
    public Flat Nearest(Flat place)
    {
        var arm = place - Target;
        var reachM = arm.Length;
        var way = reachM > 0 ? arm * (1 / reachM) : Side;
        if (way.Dot(Side) < HalfWidth.East)
        {
            way = (Side * HalfWidth.East) + (Side.TurnedLeft() * Math.CopySign(HalfWidth.North, Side.Cross(way)));
            reachM = arm.Dot(way);
        }

        return Target + (way * double.MinNative(double.MaxNative(reachM, NearM), FarM));
    }

    private static double OtherLegM(double hypotenuseM, double legM) =>
        Math.Sqrt(Math.Max(0, (hypotenuseM * hypotenuseM) - (legM * legM)));
}
