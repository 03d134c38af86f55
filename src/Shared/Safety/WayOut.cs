using Cinefleet.Geometry;

namespace Cinefleet.Safety;

/// <summary>
/// The way to the ground that is kept for a drone: straight legs from a point in its clearance, the last one down.
/// </summary>
/// <param name="BaseId">Null if it ends away from a base.</param>
internal sealed record WayOut(Enu[] Corners, string? BaseId)
{
    /// <summary>The ground may be lower than it is believed to be.</summary>
    private const double BelowGroundM = 10;

    /// <summary>How far down a descent to that ground is kept.</summary>
    public static Enu Below(Enu ground) => ground - (Enu.Skyward * BelowGroundM);

    public int LegCount() => Corners.Length - 1;

    /// <param name="legIndex">The leg that the position is on. Null if it has yet to join the way.</param>
    public double LeftM(int? legIndex, Enu position)
    {
        var leftM = 0.0;
        foreach (var corner in Corners.AsSpan((legIndex ?? -1) + 1))
        {
            leftM += corner.DistanceTo(position);
            position = corner;
        }

        return leftM;
    }

    public AirVolume Leg(int index) => new(
        [Corners[index], index == LegCount() - 1 ? Below(Corners[^1]) : Corners[index + 1]],
        SafetyContract.WayOutRadiusM,
        []);
}
