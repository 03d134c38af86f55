using System.Buffers.Binary;
using System.CommandLine;
using System.Diagnostics;
using System.IO.Compression;
using Cinefleet.Benchmarks.Onboard;
using Cinefleet.Benchmarks.Planning;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Geometry;
using Cinefleet.Printing;

namespace Cinefleet.Benchmarks.Files;

internal sealed class TerrainBenchmark : Benchmark
{
    private const int Side = 3601;
    private const int Shots = 60;
    private const int Runs = 5;
    private const double MostS = 2;
    private const double MostMb = 300;
    private const double MostAgentMb = 35;

    private readonly Option<double> speed = new("--speed")
    {
        Description = "How much faster than real time the agents fly it. 0 leaves the flight out.",
        DefaultValueFactory = _ => 5,
    };

    public TerrainBenchmark()
        : base("terrain", "The time and memory of a first plan of 60 shots on a full 1\" tile, and the memory of its agents.") =>
        Add(speed);

    protected override async Task<bool> RunAsync(ParseResult arguments, CancellationToken stop)
    {
        var folder = Directory.CreateTempSubdirectory("cinefleet-benchmark-");
        try
        {
            var tiles = WriteTiles(folder.FullName);
            var mission = Path.Combine(folder.FullName, "mission.yaml");
            var met = await PlanAsync(mission, tiles, stop);
            if (arguments.GetValue(speed) is > 0 and var rate)
            {
                met &= await FlyAsync(mission, rate, stop);
            }

            return met;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task<bool> PlanAsync(string mission, FileInfo[] tiles, CancellationToken stop)
    {
        var table = new TextTable("Tile", "Size", "Median time", "Peak memory", "Filmed");
        var met = true;
        foreach (var tile in tiles)
        {
            await File.WriteAllTextAsync(mission, Mission(tile.Name), stop);
            List<double> seconds = [];
            List<PlanRun> runs = [];
            while (runs.Count < Runs)
            {
                var wall = Stopwatch.StartNew();
                runs.Add(await PlanRun.OfAsync(mission, "greedy", repeats: 1, stop));
                seconds.Add(wall.Elapsed.TotalSeconds);
            }

            var peakMb = runs.Max(run => run.PeakMb);
            var plan = runs[0].Plan;
            table.Add(
                tile.Name, $"{tile.Length / 1e6:0.0} MB", $"{seconds.Percentile(50):0.00} s", $"{peakMb:0} MB",
                $"{plan.Filmed:0} of {plan.Requested:0} s");

            // A plan that films little would be quick for the wrong reason.
            met &= seconds.Percentile(50) < MostS && peakMb < MostMb && plan.Filmed > plan.Requested / 2;
        }

        Console.WriteLine(table);
        Console.WriteLine($"Target: under {MostS} s and {MostMb} MB, from start to exit. {(met ? "Met." : "Missed.")}");
        return met;
    }

    private static async Task<bool> FlyAsync(string path, double rate, CancellationToken stop)
    {
        var mission = MissionLoader.Load(path, TextWriter.Null);
        await Console.Error.WriteLineAsync($"Flying it at {rate} times real time.");
        var flight = await WatchedFlight.FlyAsync(Checkout.Native("cinefleet-agent"), mission, rate, stop);
        var (report, failures) = (flight.Outcome.Report, flight.Outcome.Failures);
        Array.ForEach(failures, Console.Error.WriteLine);
        var peaksMb = flight.Agents.Select(agent => agent[^1].PeakMb).Order().ToArray();

        // Agents that refused their briefing, or flew little, would be small for the wrong reason.
        var met = peaksMb.Length == mission.Drones.Length && peaksMb[^1] < MostAgentMb
            && report.Filmed > report.Requested / 2 && failures.Length == 0;
        Console.WriteLine($"Peak resident size of each agent: {string.Join(", ", peaksMb.Select(mb => $"{mb:0.0}"))} MB.");
        Console.WriteLine($"They filmed {report.Filmed:0} of {report.Requested:0} s.");
        Console.WriteLine($"Target: under {MostAgentMb} MB, with over half filmed, safely. {(met ? "Met." : "Missed.")}");
        return met;
    }

    // Hills 400 m high and 3 km apart, with spurs on them, and a metre or two of noise as SRTM has.
    private static FileInfo[] WriteTiles(string folder)
    {
        var random = new Random(1);
        var bytes = new byte[2 * Side * Side];
        for (var post = 0; post < Side * Side; post++)
        {
            var (row, column) = Math.DivRem(post, Side);
            var amslM = 1200 + (200 * Math.Sin(column / 45.0) * Math.Cos(row / 32.0)) + (20 * Math.Sin((column + row) / 9.0));
            BinaryPrimitives.WriteInt16BigEndian(bytes.AsSpan(2 * post), (short)(amslM + random.Next(3)));
        }

        var plain = Path.Combine(folder, "N46E008.hgt");
        File.WriteAllBytes(plain, bytes);
        using (var archive = ZipFile.Open($"{plain}.zip", ZipArchiveMode.Create))
        {
            archive.CreateEntryFromFile(plain, Path.GetFileName(plain));
        }

        return [new(plain), new($"{plain}.zip")];
    }

    // A winding lap of 13 km in the far south of the tile, so that nearly all of the zip must be unpacked.
    private static string Mission(string tile)
    {
        string[] kinds = ["chase, behind: 20", "lateral, left: 20", "lead, ahead: 20", "orbit, radius: 20", "static, right: 30"];
        var route = Enumerable.Range(0, 401).Select(i => Math.Tau * i / 400)
            .Select(turn => Flat.Towards(turn) * (1800 + (200 * Math.Sin(7 * turn))))
            .Select(point => $"[{point.East:0.0}, {point.North:0.0}]");
        var drones = Enumerable.Range(0, 6).Select(i =>
            $"  - {{id: d{i}, base: b{i % 3}, speed: 16, climb: 4, descent: 3, endurance: 1200}}");
        var shots = Enumerable.Range(0, Shots).Select(i =>
            $"  - {{type: {kinds[i % kinds.Length]}, height: 25, target: leader, start: {150 + (i * 33)}, duration: 30}}");
        return $$"""
            cinefleet: 1
            origin: {lat: 46.05, lon: 8.5}
            terrain: {file: {{tile}}}
            bases: [{id: b0, position: [1300, 700]}, {id: b1, position: [-1300, 700]}, {id: b2, position: [0, -1500]}]
            targets: [{id: leader, speed: 6, route: [{{string.Join(", ", route)}}]}]
            drones:
            {{string.Join('\n', drones)}}
            shots:
            {{string.Join('\n', shots)}}
            """;
    }
}
