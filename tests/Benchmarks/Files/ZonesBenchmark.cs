using System.CommandLine;
using System.Diagnostics;
using Cinefleet.Printing;

namespace Cinefleet.Benchmarks.Files;

internal sealed class ZonesBenchmark : Benchmark
{
    private const int Zones = 800;
    private const int Corners = 300;
    private const int Runs = 5;
    private const double MostS = 1;

    private const string Mission = """
        cinefleet: 1
        origin: {lat: 47, lon: 8, amsl: 400}
        bases: [{id: pit, position: [0, 0, 0]}]
        drones: [{id: red, speed: 15, endurance: 1800}]
        no_fly: [{file: zones}]
        """;

    private readonly Option<string> program = new("--program")
    {
        Description = "The cinefleet program. By default, the one in dist/.",
    };

    public ZonesBenchmark()
        : base("zones", "The time for `cinefleet expand` to load a national file of zones, from start to exit.") => Add(program);

    protected override async Task<bool> RunAsync(ParseResult arguments, CancellationToken stop)
    {
        var cinefleet = arguments.GetValue(program) ?? Checkout.Native("cinefleet");
        var folder = Directory.CreateTempSubdirectory("cinefleet-benchmark-");
        var (table, met) = (new TextTable("Format", "Size", "Median time", "Result"), true);
        try
        {
            var mission = Path.Combine(folder.FullName, "mission.yaml");
            await File.WriteAllTextAsync(mission, Mission, stop);
            foreach (var (format, text) in NationalFiles())
            {
                await File.WriteAllTextAsync(Path.Combine(folder.FullName, "zones"), text, stop);
                var (seconds, said) = (new List<double>(), "");
                for (var run = 0; run < Runs; run++)
                {
                    var wall = Stopwatch.StartNew();
                    using var process = Process.Start(new ProcessStartInfo(cinefleet, ["expand", mission])
                    {
                        RedirectStandardOutput = true,
                        RedirectStandardError = true,
                    })!;
                    said = (await Task.WhenAll(
                        process.StandardError.ReadToEndAsync(stop), process.StandardOutput.ReadToEndAsync(stop)))[0];
                    await process.WaitForExitAsync(stop);
                    seconds.Add(wall.Elapsed.TotalSeconds);
                    met &= process.ExitCode == 0 && said.Contains($"read {Zones} zones");
                }

                table.Add(
                    format,
                    $"{text.Length / 1e6:0.0} MB",
                    $"{seconds.Percentile(50):0.00} s",
                    said.Split("zones: ")[^1].Split('\n')[0]);
                met &= seconds.Percentile(50) < MostS;
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }

        Console.WriteLine(table);
        Console.WriteLine($"Target: under {MostS} s. {(met ? "Met." : "Missed.")}");
        return met;
    }

    // Ragged outlines of 0.5 to 6 km radius, over a country about the size of Switzerland.
    private static (string Format, string Text)[] NationalFiles()
    {
        var random = new Random(1);
        var rings = Enumerable.Range(0, Zones)
            .Select(_ =>
            {
                var (lat, lon, radiusDeg) =
                    (46 + (2 * random.NextDouble()), 6 + (4 * random.NextDouble()), 0.005 + (0.05 * random.NextDouble()));
                var corners = Enumerable.Range(0, Corners)
                    .Select(i => (Turn: 2.0 * i / Corners, ReachDeg: radiusDeg * (1 + (0.05 * random.NextDouble()))))
                    .Select(corner =>
                        $"{lon + (1.47 * corner.ReachDeg * double.CosPi(corner.Turn)):0.00000000},"
                        + $"{lat + (corner.ReachDeg * double.SinPi(corner.Turn)):0.00000000}")
                    .ToList();
                return corners.Append(corners[0]).ToArray();
            })
            .ToArray();
        return
        [
            ("ED-269", $$"""{"features": [{{string.Join(",\n", rings.Select((ring, i) => $$$"""
                {"identifier": "Z{{{i}}}", "restriction": "PROHIBITED",
                 "geometry": [{"uomDimensions": "M", "upperLimit": 120, "upperVerticalReference": "AGL",
                 "horizontalProjection": {"type": "Polygon", "coordinates": [[[{{{string.Join("],[", ring)}}}]]]}}]}
                """))}}]}"""),
            ("KML", $"<kml><Document>{string.Concat(rings.Select((ring, i) => $"""
                <Placemark><name>Z{i}</name><Polygon><outerBoundaryIs><LinearRing>
                <coordinates>{string.Join(' ', ring)}</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>
                """))}</Document></kml>"),
        ];
    }
}
