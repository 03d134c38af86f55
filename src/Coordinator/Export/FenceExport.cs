using System.Text.Json.Nodes;
using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Export;

/// <summary>The zones as a QGroundControl plan with a fence and no waypoints.</summary>
internal static class FenceExport
{
    private const int ArduPilotFirmware = 3;
    private const int Quadrotor = 2;

    public static byte[] Of(Mission mission, LocalFrame frame, List<string> remarks)
    {
        var noFly = Array.FindAll(mission.Airspace.NoFly, zone => !zone.HasWindow());
        var fence = mission.Airspace.Fence;
        if (noFly.Length + fence.Length == 0)
        {
            throw new BadInputException(mission.Airspace.NoFly is []
                ? "The mission has no 'no_fly' zones and no 'fence' to export."
                : "Every zone of the mission has a time window, which a fence cannot have.");
        }

        Remark(
            mission.Airspace.NoFly.Where(zone => zone.HasWindow()).Select(zone => zone.Id),
            "A fence has no times, so these zones are left out");

        Remark(
            noFly.Where(zone => (zone.FloorM ?? zone.CeilingM) is not null).Select(zone => zone.Id),
            "A fence has no heights, so these zones hold at every height, even where the plan passes over or under them");
        Remark(
            fence.Where(zone => (zone.FloorM ?? zone.CeilingM) is not null).Select(zone => zone.Id),
            "A fence has no heights, so set FENCE_ALT_MAX and FENCE_ALT_MIN on the autopilot for");
        Remark(noFly.Where(zone => zone.Holes.Length > 0).Select(zone => zone.Id), "A fence has no holes, so they are filled in");
        IEnumerable<JsonNode> polygons =
        [
            .. fence.Select(zone => Polygon(zone.Polygon, keepIn: true)),
            .. fence.SelectMany(zone => zone.Holes)
                .Concat(noFly.Select(zone => zone.Polygon)).Select(ring => Polygon(ring, keepIn: false)),
        ];
        var home = frame.ToGeo(mission.Bases[0].Path.First);
        var plan = new JsonObject
        {
            ["fileType"] = "Plan",
            ["version"] = 1,
            ["groundStation"] = "Cinefleet",
            ["geoFence"] =
                new JsonObject { ["version"] = 2, ["circles"] = new JsonArray(), ["polygons"] = GeoJsonExport.List(polygons) },
            ["mission"] = new JsonObject
            {
                ["version"] = 2,
                ["firmwareType"] = ArduPilotFirmware,
                ["vehicleType"] = Quadrotor,
                ["plannedHomePosition"] =
                    new JsonArray(Math.Round(home.LatDeg, 8), Math.Round(home.LonDeg, 8), Math.Round(home.AmslM, 2)),
                ["items"] = new JsonArray(),
            },
            ["rallyPoints"] = new JsonObject { ["version"] = 2, ["points"] = new JsonArray() },
        };
        return GeoJsonExport.Bytes(plan, indented: true);

        JsonObject Polygon(Flat[] ring, bool keepIn) => new()
        {
            ["version"] = 1,
            ["inclusion"] = keepIn,
            ["polygon"] = GeoJsonExport.List(ExportContent
                .Closed(ring, anticlockwise: false)[..^1]
                .Select(corner => frame.ToGeo(corner.AtHeight(0)))
                .Select(place => new JsonArray(Math.Round(place.LatDeg, 8), Math.Round(place.LonDeg, 8)))),
        };

        void Remark(IEnumerable<string> ids, string what)
        {
            if (Wording.Some(ids) is { Length: > 0 } listed)
            {
                remarks.Add($"{what}: {listed}.");
            }
        }
    }
}
