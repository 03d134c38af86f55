using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Cinefleet.Printing;
using Cinefleet.Simulator.Rehearsal;

namespace Cinefleet.Benchmarks.Ground;

/// <summary>What the published simulator's own report says of the examples, and of each fault.</summary>
internal sealed class RehearsalBenchmark : Benchmark
{
    private const string Spare = "tests/Fixtures/rehearsal/spare.yaml";
    private const string Bridge = "tests/Fixtures/rehearsal/bridge.yaml";

    /// <summary>The speed is reckoned over the whole process, which must start and plan before it can keep any pace.</summary>
    private static readonly (string Mission, string Options, double LeastShare, double LeastSpeed)[] Flights =
    [
        ("examples/cycling.yaml", "", 0.95, 20),
        ("examples/descent.yaml", "", 0.95, 0),
        ("examples/relay.yaml", "", 0.834, 0),
        (Spare, "--fault battery:red@35", 0, 0),
        (Spare, "--fault battery:red@35 --no-replan", 0, 0),
        (Spare, "--fault pilot:red@35", 0, 0),
        (Spare, "--fault link:red@35", 0, 0),
        (Spare, "--fault restart:red@35", 0, 0),
        (Spare, "--fault gps:leader@35", 0, 0),
        (Bridge, "--fault slow:leader@5", 0, 0),
        (Bridge, "--fault slow:leader@5 --no-replan", 0, 0),
    ];

    private readonly Option<string> program = new("--program")
    {
        Description = "The simulator to measure. [default: dist/cinefleet-sim]",
    };

    public RehearsalBenchmark()
        : base("rehearsal", "Footage and top speed of cinefleet-sim, on the examples and with each fault.") =>
            Options.Add(program);

    protected override async Task<bool> RunAsync(ParseResult arguments, CancellationToken stop)
    {
        using var scratch = new TemporaryFolder();
        var (sim, path, met) =
            (arguments.GetValue(program) ?? Checkout.Native("cinefleet-sim"), scratch.PathOf("report.json"), true);
        var table = new TextTable("Mission", "Options", "Filmed", "Re-plans", "Closest approach", "Top speed");
        foreach (var (mission, options, leastShare, leastSpeed) in Flights)
        {
            string[] words = [Checkout.PathOf(mission), "--headless", "--speed", "1000", "--report", path, .. options.Split(
                ' ', StringSplitOptions.RemoveEmptyEntries)];
            var wall = Stopwatch.StartNew();
            using var process =
                Process.Start(new ProcessStartInfo(sim, words) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            var said =
                await Task.WhenAll(process.StandardError.ReadToEndAsync(stop), process.StandardOutput.ReadToEndAsync(stop));
            await process.WaitForExitAsync(stop);
            if (process.ExitCode != 0)
            {
                await Console.Error.WriteLineAsync(said[0]);
                return false;
            }

            var report = JsonNode.Parse(await File.ReadAllTextAsync(path, stop))!;
            var (filmedS, requestedS) = ((double)report["filmed"]!, (double)report["requested"]!);
            var speed = (double)report["drones"]![0]!["track"]!.AsArray()[^1]![0]! / wall.Elapsed.TotalSeconds;
            met &= filmedS >= leastShare * requestedS && speed >= leastSpeed;
            table.Add(
                Path.GetFileName(
                    mission), options, $"{filmedS:0.0} of {requestedS:0} s ({filmedS / requestedS:0.0%})", $"{report["replans"]}",
                report["min_separation"] is { } apartM ? $"{(double)apartM:0.0} m" : "", $"{speed:0}x");
        }

        Console.WriteLine(table);
        return met;
    }
}
