using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Safety;
using Cinefleet.Terrain;

namespace Cinefleet.Routing;

/// <summary>
/// The least and greatest height of a flight: the one over the safe ground, and the other from the nearest ground.
/// A least height of zero means that there is none.
/// </summary>
internal sealed class HeightLimits(TerrainModel terrain, Margins margins)
{
    /// <summary>How far over the safe ground a drone's stop must pass, however low its shot.</summary>
    public const double LeastStopRoomM = 2;

    /// <summary>With no terrain file, how far from a drone the known ground counts as under it.</summary>
    private const double UnmappedReachM = 10;

    private const double RoundingM = 0.01;

    /// <summary>Where to look for ground that is nearer than that below, in shares of the greatest height.</summary>
    private static readonly Flat[] Lookouts =
        [.. Enumerable.Range(0, 16).Select(i => Flat.Towards(Math.Tau * i / 16) * (i % 2 == 0 ? 0.45 : 0.75))];

    /// <summary>The limits are the same everywhere.</summary>
    public bool IsFlat { get; } = terrain.IsLevel || (margins.MinHeightM <= 0 && double.IsInfinity(margins.MaxHeightM));

    /// <summary>Whether the ground is known well enough to be worth going round.</summary>
    public bool IsMapped => terrain.Grid is not null && margins.MinHeightM > 0;

    /// <summary>No transit anywhere may be lower.</summary>
    public double BottomM => FloorOver(terrain.LowestM);

    /// <summary>No transit anywhere may be higher.</summary>
    public double TopM => terrain.HighestM + margins.MaxHeightM;

    /// <summary>How far over the ground the stop of a transit passes, since anyone may stand there.</summary>
    public double TransitStopRoomM { get; } = Math.Min(margins.MinHeightM, Math.Max(LeastStopRoomM, margins.TargetHeightM));

    /// <summary>How far a drone that climbs at that rate, or sinks if it is negative, drops in its stop.</summary>
    public static double StopSinkM(double upMps) => upMps < 0 ? -upMps * Stopping.VerticalS(upMps) : 0;

    /// <summary>Where on the map the stop of a steady flight ends.</summary>
    public static Flat StopEnd(Enu position, Enu velocity, Agility agility) =>
        position.Flat + (velocity.Flat * Stopping.LevelS(velocity.Flat.Length, agility));

    public double FloorM(Flat from, Flat to) =>
        margins.MinHeightM > 0 ? FloorOver(terrain.HighestNear(from, to)) : double.NegativeInfinity;

    /// <summary>The highest safe ground right under a leg.</summary>
    public double GroundM(Flat from, Flat to) => margins.MinHeightM > 0
        ? terrain.HighestNear(from, to, terrain.Grid is null ? UnmappedReachM : TerrainModel.StrayM)
        : double.NegativeInfinity;

    /// <summary>How far over the safe ground the drone stays if it stops now. It flies on level, into any slope.</summary>
    public double StopRoomM(Enu position, Enu velocity, Agility agility) =>
        position.Up - StopSinkM(velocity.Up) - GroundM(position.Flat, StopEnd(position, velocity, agility));

    /// <summary>Beside a slope the nearest ground is not that below, so the ceiling is higher there.</summary>
    /// <param name="enoughM">A ceiling this high will do, and no higher one is sought.</param>
    public double CeilingM(Flat point, double enoughM = double.PositiveInfinity)
    {
        var ceilingM = terrain.HeightAt(point) + margins.MaxHeightM;
        for (var i = 0; i < Lookouts.Length && ceilingM < enoughM && terrain.Grid is not null; i++)
        {
            var overM = margins.MaxHeightM * Math.Sqrt(1 - Lookouts[i].Dot(Lookouts[i]));
            ceilingM = Math.Max(ceilingM, terrain.HeightAt(point + (Lookouts[i] * margins.MaxHeightM)) + overM);
        }

        return ceilingM;
    }

    public bool IsTooHigh(Enu point) =>
        point.Up > terrain.LowestM + margins.MaxHeightM && point.Up > CeilingM(point.Flat, point.Up) + RoundingM;

    /// <summary>True when both heights are within the limits wherever they are.</summary>
    public bool AlwaysAllow(double oneM, double otherM) =>
        Math.Min(oneM, otherM) >= FloorOver(terrain.HighestM) - 1e-6
        && Math.Max(oneM, otherM) <= terrain.LowestM + margins.MaxHeightM;

    /// <summary>
    /// The limits along a way where they are flat, eased next to an end that lies beyond them so that it can be left on a slope.
    /// </summary>
    public List<ProfileObstacle> AlongFlat(double lengthM, double fromUpM, double toUpM)
    {
        var floorM = FloorOver(terrain.HighestM);
        var firstM = Math.Clamp(floorM - fromUpM, 0, margins.MinHeightM);
        var lastM = lengthM - Math.Clamp(floorM - toUpM, 0, margins.MinHeightM);
        var ceiling = new ProfileObstacle(0, lengthM, Math.Max(TopM, Math.Max(fromUpM, toUpM)), double.PositiveInfinity);
        return firstM < lastM && double.IsFinite(floorM)
            ? [new(firstM, lastM, double.NegativeInfinity, floorM), ceiling]
            : [ceiling];
    }

    private double FloorOver(double groundM) => margins.MinHeightM > 0 ? groundM + margins.MinHeightM : double.NegativeInfinity;
}
