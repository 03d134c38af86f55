using System.Text.Json.Nodes;
using System.Xml.Linq;
using Cinefleet.Agent.Tests.Tracking;
using Cinefleet.Geometry;
using Cinefleet.Printing;
using Cinefleet.Targets;

namespace Cinefleet.Benchmarks.Onboard;

/// <summary>The tracker with and without its route prior, on real roads that the prior was not tuned on.</summary>
internal static class RoutePriorScores
{
    private const int Seeds = 3;
    private const double TurnDistanceM = 10;

    /// <summary>A route that was drawn on a map is about this near to the recorded ride.</summary>
    private const double DrawnWithinM = 2;

    public static TextTable Table(Ride recorded)
    {
        var table = new TextTable("Road", "Rider", "RMS without", "RMS with", "Ratio", "Worst without", "Worst with");
        foreach (var (name, points) in new[] { ("Beixalis", Beixalis()), ("Bagà", Baga()) })
        {
            var frame = new LocalFrame(points[0]);
            var route = new Route([.. points.Select(point => frame.ToLocal(point).Flat.AtHeight(0))], TurnDistanceM);
            var road = new RoadRide(route);
            var forecast = road.Forecast();
            foreach (var riding in Riding.All)
            {
                Add(table, name, riding.Name, new(frame, road.Ridden(riding), smooth: false), route, forecast);
            }
        }

        var line = new Route([.. recorded.Path.Points.Select(point => point.Position)], TurnDistanceM);
        var byDistance = new Trajectory([.. line.Points.Select((point, i) => new TimedPoint(line.DistanceOf(i), point))]);
        var drawn = new Route([.. byDistance.Simplified(DrawnWithinM).Points.Select(point => point.Position)], TurnDistanceM);
        Add(table, "Recorded", "As recorded", recorded, drawn, Pace.Steady(0, drawn.LengthM, drawn.LengthM / recorded.Path.EndS));
        return table;
    }

    private static void Add(TextTable table, string road, string rider, Ride ride, Route route, Pace forecast)
    {
        var without = ErrorsM(ride.Tracker);
        var with = ErrorsM(() => ride.Tracker(route, forecast));
        table.Add(
            road,
            rider,
            $"{Ride.Rms(without):0.00} m",
            $"{Ride.Rms(with):0.00} m",
            $"{Ride.Rms(with) / Ride.Rms(without):0.00}",
            $"{without.Max():0.0} m",
            $"{with.Max():0.0} m");

        double[] ErrorsM(Func<Ride.Follower> follower) =>
            [.. Enumerable.Range(1, Seeds).SelectMany(seed => ride.Errors(follower(), seed)).Select(error => error.ErrorM)];
    }

    private static GeoPoint[] Beixalis() =>
    [
        .. JsonNode.Parse(Text("beixalis-road.geojson"))!["features"]![0]!["geometry"]!["coordinates"]!.AsArray()
            .Select(point => new GeoPoint((double)point![1]!, (double)point[0]!)),
    ];

    private static GeoPoint[] Baga() => [.. Ride.TrackPoints(XDocument.Parse(Text("baga-ride.gpx"))).Select(Ride.PlaceOf)];

    private static string Text(string file) => Checkout.PathOf($"../shared/terrain/{file}") is var path && File.Exists(path)
        ? File.ReadAllText(path)
        : throw new BadInputException($"{path}: no such file. The route prior is scored on this road.");
}
