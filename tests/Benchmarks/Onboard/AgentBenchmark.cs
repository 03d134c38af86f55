using System.CommandLine;
using Cinefleet.Printing;

namespace Cinefleet.Benchmarks.Onboard;

internal sealed class AgentBenchmark : Benchmark
{
    private const double MostDiskMb = 20;
    private const double MostResidentMb = 30;
    private const double MostCpuPercent = 3;
    private const double MostGrowthMb = 1;

    /// <summary>An agent that films less than this has not done the work that its figures stand for.</summary>
    private const double LeastFilmedPercent = 80;

    private const double RealTimeS = 60;

    private readonly Option<string> program = new("--program")
    {
        Description = "The native cinefleet-agent. By default, the one in dist/.",
    };
    private readonly Option<double> hours = new("--hours")
    {
        Description = "How long the simulated event lasts. 0 leaves it out.",
        DefaultValueFactory = _ => 4,
    };
    private readonly Option<double> speed = new("--speed")
    {
        Description = "How much faster than real time it runs.",
        DefaultValueFactory = _ => 20,
    };
    private readonly TextTable table = new("Figure", "Measured", "Target", "Met");
    private bool met = true;

    public AgentBenchmark()
        : base("agent", "The native agent's size, memory and processor time in flight, and its memory over a long event.")
    {
        Add(program);
        Add(hours);
        Add(speed);
    }

    protected override async Task<bool> RunAsync(ParseResult arguments, CancellationToken stop)
    {
        var agent = new FileInfo(arguments.GetValue(program) ?? Checkout.Native("cinefleet-agent"));
        if (!agent.Exists)
        {
            throw new BadInputException($"{agent.FullName}: no such program.");
        }

        Under(
            "On disk, with its serial-port library",
            agent.Directory!.GetFiles("libSystem.IO.Ports*").Append(agent).Sum(file => file.Length) / 1e6,
            MostDiskMb,
            "MB");
        await Console.Error.WriteLineAsync("Flying three drones in real time, for about three minutes.");
        var flight = await WatchedFlight.FlyAsync(agent.FullName, drones: 3, cameras: 3, RealTimeS, speed: 1, stop);
        if (Flown("Real time", flight))
        {
            Under(
                "Real time: processor while filming, busiest agent",
                flight.Agents.Max(CpuPercent),
                MostCpuPercent,
                "% of a core");
        }

        if (arguments.GetValue(hours) is > 0 and var eventH)
        {
            await Console.Error.WriteLineAsync(
                $"Flying {eventH} h in relays, for about {Math.Ceiling(60 * eventH / arguments.GetValue(speed))} minutes.");
            await LongEventAsync(agent.FullName, eventH, arguments.GetValue(speed), stop);
        }

        Console.WriteLine(table);
        return met;
    }

    private static double CpuPercent(Usage[] agent)
    {
        var filming = Array.FindAll(
            agent, usage => usage.MissionS is >= WatchedFlight.FirstShotS and <= WatchedFlight.FirstShotS + RealTimeS);
        return 100 * (filming[^1].CpuS - filming[0].CpuS) / (filming[^1].WallS - filming[0].WallS);
    }

    private async Task LongEventAsync(string agent, double eventH, double rate, CancellationToken stop)
    {
        var flight = await WatchedFlight.FlyAsync(agent, drones: 2, cameras: 1, eventH * 3600, rate, stop);
        if (Flown($"{eventH} h event", flight))
        {
            // By the second quarter each agent has flown, landed and swapped, and so has touched all the code that it needs.
            var quarters = Array.ConvertAll(flight.Agents, usage => usage.Chunk((usage.Length + 3) / 4)
                .Select(part => part.Select(each => each.ResidentMb).Percentile(50)).ToArray());
            var worst = quarters.MaxBy(medians => medians[^1] - medians[1])!;
            table.Add(
                $"{eventH} h event: median resident in each quarter",
                $"{string.Join(", ", worst.Select(mb => $"{mb:0.0}"))} MB",
                "",
                "");
            Under($"{eventH} h event: growth from the second quarter to the last", worst[^1] - worst[1], MostGrowthMb, "MB");
        }
    }

    private bool Flown(string name, WatchedFlight flight)
    {
        var (report, failures) = (flight.Outcome.Report, flight.Outcome.Failures);
        var filmedPercent = 100 * report.Filmed / report.Requested;
        Array.ForEach(failures, Console.Error.WriteLine);
        Row(
            $"{name}: filmed",
            $"{filmedPercent:0.0} %",
            $"over {LeastFilmedPercent} %, safely",
            filmedPercent > LeastFilmedPercent && failures.Length == 0);
        if (filmedPercent > 0)
        {
            Under($"{name}: peak resident, largest agent", flight.Agents.Max(agent => agent[^1].PeakMb), MostResidentMb, "MB");
        }

        return filmedPercent > 0;
    }

    private void Under(string figure, double measured, double most, string unit) =>
        Row(figure, $"{measured:0.0} {unit}", $"under {most}", measured < most);

    private void Row(string figure, string measured, string target, bool good)
    {
        table.Add(figure, measured, target, good ? "yes" : "NO");
        met &= good;
    }
}
