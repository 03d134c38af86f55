using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Control.Reporting;

/// <summary>
/// What a map shows beyond the mission's own zones. Outlines are coarse, since they go out five times a second.
/// </summary>
internal static class AirspaceViews
{
    private const double LiftedShownS = 300;
    private const int MostLifted = 8;
    private const int MostCorners = 32;
    private const int MostKeptParts = 16;

    /// <returns>Null if there is none.</returns>
    public static LiftedZoneView[]? Lifted(RunState run)
    {
        LiftedZoneView[] lately =
        [
            .. run.Order.LiftedZones.TakeLast(MostLifted)
                .Where(lifted => run.MissionS - lifted.AtS < LiftedShownS)
                .Select(lifted => new LiftedZoneView(lifted.Zone.Id, lifted.AtS, Coarse(lifted.Zone.Polygon))),
        ];
        return lately is [] ? null : lately;
    }

    /// <returns>Null unless the drone is lost.</returns>
    public static Flat[][]? KeptAir(FleetMember member, RunState run) => member.Status.IsLost
        ? [.. run.Air.ZonesFor(member.Id, clearanceM: 0).Take(MostKeptParts).Select(zone => Coarse(zone.Polygon))]
        : null;

    private static Flat[] Coarse(Flat[] ring)
    {
        var stride = (ring.Length + MostCorners - 1) / MostCorners;
        return [.. ring.Where((_, i) => i % stride == 0)
            .Select(corner => new Flat(Math.Round(corner.East, 1), Math.Round(corner.North, 1)))];
    }
}
