using Cinefleet.Geometry;
using Cinefleet.Routing;
using Cinefleet.Shots;
using Cinefleet.Terrain;
using Cinefleet.Zones;

namespace Cinefleet.Fitting;

/// <summary>What stands between a camera and its subject.</summary>
/// <param name="BuildingId">Null for the ground.</param>
internal readonly record struct SightBlock(string? BuildingId);

/// <summary>Tells whether mapped ground or a building hides a subject.</summary>
internal sealed class SightLines(TerrainModel terrain, Airspace airspace)
{
    /// <summary>No map is fine enough to tell what hides a subject from right beside it.</summary>
    private const double TrustedShare = 0.85;

    /// <summary>Ground hides only if it stands above the line by this share of its error.</summary>
    private const double ErrorShare = 0.5;

    private const double GrazeM = 0.01;

    private readonly Obstacle[] buildings =
        [.. airspace.NoFly.Where(zone => zone.IsSolid).Select(zone => new Obstacle(zone, false))];

    public bool MayBeBlocked => terrain.Grid is not null || buildings.Length > 0;

    /// <summary>Null if the view is free.</summary>
    public SightBlock? Between(Enu camera, Enu subject)
    {
        var end = Enu.Lerp(camera, subject, TrustedShare);
        foreach (var building in buildings)
        {
            if (building.Blocks(camera, end, GrazeM) && building.Zone.OutsideM(subject) > 0)
            {
                return new(building.Zone.Id);
            }
        }

        if (!terrain.IsMapped(subject.Flat))
        {
            return null;
        }

        // Where a route lies under the map, it is the one or the other that is wrong: the subject stands on the ground.
        var groundUpM = terrain.HeightAt(subject.Flat);
        var errorM = Math.Max(0, terrain.SafeHeightAt(subject.Flat) - groundUpM);
        var standing = subject with { Up = Math.Max(subject.Up, groundUpM + ShotGeometry.SubjectHeightM) };
        return terrain.FirstGroundOn(camera, Enu.Lerp(camera, standing, TrustedShare), errorM * ErrorShare) is null
            ? null
            : new(null);
    }
}
