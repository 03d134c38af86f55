using Cinefleet.Coordinator.Files;
using Cinefleet.Geometry;
using Cinefleet.Targets;
using Cinefleet.Zones;

namespace Cinefleet.Coordinator.Missions.Reading;

// Stands in for the route and zone readers of Coordinator/Files until they are on main.
internal enum ZoneUse { NoFly, Fence }

internal sealed record RoutePoint(double LatDeg, double LonDeg, double? AmslM);

internal sealed record LocalRoute(Enu[] Points, Pace? Pace, string[] Remarks);

internal sealed record LocalZones(Zone[] NoFly, Zone[] Fence, string[] Remarks);

internal sealed record GeoRoute(RoutePoint[] Points, GeoPoint Start, string[] Remarks, Func<LocalFrame, LocalRoute> ToLocal);

internal sealed record ZoneSheet(Func<LocalFrame, ZoneUse, Surroundings, LocalZones> ToLocal);

internal sealed record Surroundings(IEnumerable<Enu> Ground, IEnumerable<Enu> Air, double ReachM)
{
    public static Surroundings Of(IEnumerable<Enu> ground, IEnumerable<Enu> air, double reachM) => new(ground, air, reachM);
}

internal static class RouteFile
{
    public static GeoRoute Read(NamedFile file, string? track) => throw file.Fault($"route files are not read yet. {track}");
}

internal static class ZoneFile
{
    public static ZoneSheet Read(NamedFile file) => throw file.Fault("zone files are not read yet.");
}

internal static class Outlines
{
    public static Flat[] Circle(Flat centre, double radiusM, bool keepIn) =>
        [.. Enumerable.Range(0, 24).Select(i => centre + (Flat.Towards(Math.Tau * i / 24) * (keepIn ? radiusM : radiusM / Math.Cos(Math.PI / 24))))];
}
