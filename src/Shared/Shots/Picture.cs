using Cinefleet.Geometry;

namespace Cinefleet.Shots;

/// <summary>What a level camera sees at one instant.</summary>
internal readonly struct Picture
{
    /// <summary>A drone that is further off does not spoil a picture.</summary>
    public const double ReachM = 100;

    private readonly Enu camera;
    private readonly Enu axis;
    private readonly Enu right;
    private readonly Enu up;
    private readonly double halfWidth;

    /// <param name="halfWidth">Half the picture's width over its distance.</param>
    public Picture(Enu camera, Bearing bearing, double halfWidth)
    {
        this.camera = camera;
        this.halfWidth = halfWidth;
        axis = bearing.Direction();
        right = new Bearing(bearing.YawDeg + 90, 0).Direction();
        up = right.Cross(axis);
    }

    /// <param name="spareM">A drone this near to the picture's edge counts too.</param>
    public bool Shows(Enu drone, double spareM = 0)
    {
        var sight = drone - camera;
        var reachM = sight.Dot(axis) * halfWidth;
        return reachM > 0 && sight.Dot(sight) < ReachM * ReachM
            && Math.Abs(sight.Dot(right)) < reachM + spareM && Math.Abs(sight.Dot(up)) < (reachM / Lens.Aspect) + spareM;
    }
}
