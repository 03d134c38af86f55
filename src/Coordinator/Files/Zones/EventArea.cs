using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Files.Zones;

/// <summary>What is known of the ground at an event, and how far its drones can get.</summary>
internal sealed class EventArea
{
    /// <summary>Ground this near a zone is taken for the ground under it.</summary>
    private const double BesideM = 200;

    private readonly Enu[] ground;

    private EventArea(Enu[] ground, Flat centre, double radiusM)
    {
        this.ground = ground;
        Centre = centre;
        RadiusM = radiusM;
    }

    /// <summary>The centre of a disc that no drone can leave.</summary>
    public Flat Centre { get; }

    public double RadiusM { get; }

    /// <param name="ground">Bases and the points of routes.</param>
    /// <param name="air">Places that shots are fixed to.</param>
    /// <param name="reachM">How far beyond all these a drone can get.</param>
    public static EventArea Of(IEnumerable<Enu> ground, IEnumerable<Enu> air, double reachM)
    {
        Enu[] known = [.. ground.DefaultIfEmpty()];
        Flat[] all = [.. known.Concat(air).Select(point => point.Flat)];
        var centre = new Flat(all.Min(p => p.East) + all.Max(p => p.East), all.Min(p => p.North) + all.Max(p => p.North)) * 0.5;
        return new(known, centre, Math.Min(FileLimits.RangeM, all.Max(centre.DistanceTo) + reachM));
    }

    /// <summary>The lowest and highest known ground at an outline, or at the whole event where none is known there.</summary>
    public (double LowM, double HighM) GroundAt(Flat[] outline)
    {
        var west = outline.Min(p => p.East) - BesideM;
        var east = outline.Max(p => p.East) + BesideM;
        var south = outline.Min(p => p.North) - BesideM;
        var north = outline.Max(p => p.North) + BesideM;
        var beside = Array.FindAll(ground, p => p.East >= west && p.East <= east && p.North >= south && p.North <= north);
        var under = beside.Length > 0 ? beside : ground;
        return (under.Min(p => p.Up), under.Max(p => p.Up));
    }
}
