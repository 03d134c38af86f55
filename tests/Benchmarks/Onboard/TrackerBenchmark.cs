using System.CommandLine;
using Cinefleet.Agent.Tests.Tracking;
using Cinefleet.Printing;

namespace Cinefleet.Benchmarks.Onboard;

internal sealed class TrackerBenchmark : Benchmark
{
    private const double MostRatio = 0.2;
    private const int Seeds = 20;

    private static readonly double[] Agilities = [0.03, 0.1, 0.3, 1, 3];

    private readonly Option<string> gpx = new("--ride")
    {
        Description = "A timed GPX track to take as the truth.",
        DefaultValueFactory = _ => Checkout.PathOf("../shared/files/gpx/garmin-connect-cycling.gpx"),
    };

    public TrackerBenchmark()
        : base(
            "tracker",
            "The tracker's error against a plain filter on a recorded ride, and with and without its route on real roads.") =>
        Add(gpx);

    protected override Task<bool> RunAsync(ParseResult arguments, CancellationToken stop)
    {
        var path = arguments.GetRequiredValue(gpx);
        if (!File.Exists(path))
        {
            throw new BadInputException($"{path}: no such file. Give a timed GPX track with --ride.");
        }

        var table = new TextTable("Truth between points", "Follower", "RMS error", "Ratio to holding", "Worst seed");
        var met = true;
        foreach (var smooth in (bool[])[true, false])
        {
            var ride = Ride.Read(path, smooth);
            var tracker = Scores(ride, ride.Tracker);
            var plain = Agilities.Select(agility => Scores(ride, () => new PlainFilter(ride.Frame, agility).Follower))
                .MinBy(Ratio)!;
            var truth = smooth ? "spline" : "straight";
            table.Add(truth, "Hold the last fix", $"{tracker.Average(score => score.HoldRmsM):0.000} m", "1", "1");
            foreach (var (name, scores) in new[] { ("Constant velocity, best tuning", plain), ("Cinefleet", tracker) })
            {
                table.Add(
                    truth,
                    name,
                    $"{scores.Average(score => score.RmsM):0.000} m",
                    $"{Ratio(scores):0.000}",
                    $"{scores.Max(score => score.RmsM / score.HoldRmsM):0.000}");
            }

            met &= tracker.All(score => score.RmsM / score.HoldRmsM <= MostRatio);
        }

        Console.WriteLine(table);
        Console.WriteLine($"{Seeds} seeds. Target: a ratio of at most {MostRatio} for every seed. {(met ? "Met." : "Missed.")}");
        Console.WriteLine();
        Console.WriteLine(RoutePriorScores.Table(Ride.Read(path, smooth: true)));
        return Task.FromResult(met);
    }

    private static (double RmsM, double HoldRmsM)[] Scores(Ride ride, Func<Ride.Follower> follower) =>
        [.. Enumerable.Range(1, Seeds).Select(seed => ride.Score(follower(), seed))];

    private static double Ratio((double RmsM, double HoldRmsM)[] scores) => scores.Average(score => score.RmsM / score.HoldRmsM);
}
