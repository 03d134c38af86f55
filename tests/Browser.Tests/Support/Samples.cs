namespace Cinefleet.Browser.Tests.Support;

internal static class Samples
{
    /// <summary>One long shot and a drone to spare, so that a slow machine still has time to act in mid-flight.</summary>
    public const string Ride = """
        # Thursday's ride
        cinefleet: 1
        name: Ride
        origin: {lat: 37.2004, lon: -5.8809, amsl: 30}
        bases:
          - {id: pit,   position: [60, -40, 0]}   # by the gate
        drones:
          - {id: red, endurance: 1800}
          - {id: blue, endurance: 1800}
        targets:
          - {id: rider, route: [[0, 0], [200, 0], [200, 60], [0, 60]], laps: 3, speed: 2, start: 25}
        shots:
          # The Director's favourite.
          - id: follow
            start: 0:40
            type: chase
            target: rider
            duration: 600

        """;

    /// <summary>About 900 m due east, with no times.</summary>
    public const string Gpx = """
        <?xml version="1.0"?>
        <gpx version="1.1" creator="test" xmlns="http://www.topografix.com/GPX/1/1"><trk><trkseg>
        <trkpt lat="37.2" lon="-5.88"/><trkpt lat="37.2" lon="-5.875"/><trkpt lat="37.2" lon="-5.87"/>
        </trkseg></trk></gpx>
        """;

    public const string Zones = """
        {"type": "Feature", "properties": {"name": "Village"}, "geometry": {"type": "Polygon", "coordinates":
          [[[-5.876, 37.201], [-5.875, 37.201], [-5.875, 37.202], [-5.876, 37.202], [-5.876, 37.201]]]}}
        """;
}
