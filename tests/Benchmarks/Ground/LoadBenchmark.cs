using System.Collections.Concurrent;
using System.CommandLine;
using System.Diagnostics;
using Cinefleet.Coordinator.Broker;
using Cinefleet.Integration.Tests.Support;
using Cinefleet.Link;
using Cinefleet.Messages;
using Cinefleet.Printing;
using Cinefleet.Simulator.Rehearsal;

namespace Cinefleet.Benchmarks.Ground;

/// <summary>
/// Real agents fly simulated aircraft in real time against a coordinator in another process, while viewers watch.
/// </summary>
internal sealed class LoadBenchmark : Benchmark
{
    private const int ShotStartS = 25;
    private const double StartWithinS = 300;

    private readonly Option<string> program = Served.ProgramOption();
    private readonly Option<int> drones = new("--drones") { DefaultValueFactory = _ => 50 };
    private readonly Option<int> viewers = new("--viewers") { DefaultValueFactory = _ => 100 };
    private readonly Option<int> seconds = new("--seconds") { DefaultValueFactory = _ => 40 };

    public LoadBenchmark()
        : base("load", "One coordinator with 50 drones in flight at 10 Hz, and 100 viewers.") =>
        Array.ForEach<Option>([program, drones, viewers, seconds], Options.Add);

    protected override async Task<bool> RunAsync(ParseResult arguments, CancellationToken stop)
    {
        var (fleet, watching, spanS) = (arguments.GetValue(drones), arguments.GetValue(viewers), arguments.GetValue(seconds));
        using var served = new Served(Served.ProgramOf(arguments.GetValue(program)), MissionText(fleet, spanS));
        var taps = served.Mission.Drones.ToDictionary(drone => drone.Id, _ => new Meter());
        using var ground = new RemoteGroundStation(
            served.Mission, account => served.Link with { Tap = account.Role == Role.Drone ? taps[account.Id!] : null });
        using var stage =
            new RehearsalWorld(served.Mission, new() { FreeRunning = true }, ground, new(DateTimeOffset.UtcNow), new());
        using var audience = new Audience(watching);
        await audience.ConnectAsync(served, stop);
        await stage.StepUntilAsync(() => stage.Scene.MissionS > ShotStartS, StartWithinS, stop);

        var (wall, usage, tally, untilS) = (Stopwatch.StartNew(), served.Usage, audience.Tally, stage.NowS + spanS);
        var meters = taps.Values.ToArray();
        Array.ForEach(meters, meter => meter.Restart());
        var (airborne, ownCpu) = (fleet, Environment.CpuUsage.TotalTime);
        await stage.StepUntilAsync(() => Count() || stage.NowS >= untilS, spanS + 1, stop);

        var (wallS, after, seen) = (wall.Elapsed.TotalSeconds, served.Usage, audience.Tally);
        var (sent, heard) = (meters.Sum(meter => meter.TelemetrySent), meters.Sum(meter => meter.TelemetryHeard));
        double[] tripsMs = [.. meters.SelectMany(meter => meter.RoundTripsMs).DefaultIfEmpty(double.PositiveInfinity)];
        var (rateHz, delivered) = (sent / wallS / fleet, (double)heard / (sent * (fleet - 1)));
        var statesHz = seen.States.Zip(tally.States, (now, then) => (now - then) / wallS).DefaultIfEmpty(5).Min();
        var drops = meters.Sum(meter => meter.Drops) + watching - audience.Connected;
        var table = new TextTable("Figure", "Measured", "Target");
        table.Add("Drones in the air throughout", $"{airborne}", $"{fleet}");
        table.Add("Telemetry from each drone", $"{rateHz:0.0} Hz", "9.9 or more");
        table.Add("Telemetry that reached each other drone",
            $"{delivered:0.00%} of {sent * (fleet - 1) / wallS:0} a second", "99% or more");
        table.Add("Drone to mission control and back, median", $"{tripsMs.Percentile(50):0.0} ms", "");
        table.Add("The same, 99th percentile", $"{tripsMs.Percentile(99):0.0} ms", "250 or less");
        table.Add($"States to the worst served of {watching} viewers", $"{statesHz:0.0} Hz", "4.5 or more");
        table.Add("To all viewers", $"{(seen.Bytes - tally.Bytes) / wallS / 1e6:0.0} MB/s", "");
        table.Add("Connections lost", $"{drops}", "0");
        table.Add("Coordinator's processor time", $"{(after.Cpu - usage.Cpu).TotalSeconds / wallS:0%} of a core", "");
        table.Add("Coordinator's resident memory", $"{after.ResidentBytes / 1e6:0} MB", "");
        table.Add(
            "Agents, aircraft and viewers", $"{(Environment.CpuUsage.TotalTime - ownCpu).TotalSeconds / wallS:0%} of a core", "");
        Console.WriteLine(table);
        return airborne == fleet && rateHz >= 9.9 && delivered >= 0.99
            && tripsMs.Percentile(99) <= 250 && statesHz >= 4.5 && drops == 0;

        bool Count()
        {
            airborne = Math.Min(airborne, stage.Scene.Scorer.Record[^1].Drones.Count(drone => drone.Airborne));
            return false;
        }
    }

    /// <summary>A row of bases, each with one drone and one long shot.</summary>
    private static string MissionText(int fleet, int spanS)
    {
        return $$"""
            cinefleet: 1
            name: Load
            origin: {lat: 37.2, lon: -5.88, amsl: 30}
            planner: {step: 20}
            bases: [{{Each(i => $"{{id: b{i}, position: [{i * 60}, 0, 0]}}")}}]
            drones: [{{Each(i => $"{{id: d{i}, base: b{i}, speed: 10, endurance: {spanS + 600}}}")}}]
            shots: [{{Each(i => $"{{id: s{i}, type: path, "
                + $"path: [[{ShotStartS}, {i * 60}, 20, 15], [{ShotStartS + spanS + 10}, {i * 60}, 80, 20]]}}")}}]
            """;

        string Each(Func<int, string> item) => string.Join(", ", Enumerable.Range(0, fleet).Select(item));
    }

    /// <summary>Counts on one drone's link.</summary>
    private sealed class Meter : ILinkTap
    {
        private readonly MessageCodec codec = new(new());
        private readonly ConcurrentDictionary<double, long> pinged = [];

        public long TelemetrySent { get; private set; }

        public long TelemetryHeard { get; private set; }

        public int Drops { get; private set; }

        public ConcurrentQueue<double> RoundTripsMs { get; } = [];

        public void Restart()
        {
            (TelemetrySent, TelemetryHeard, Drops) = (0, 0, 0);
            RoundTripsMs.Clear();
        }

        public void Opened(string[] filters) => pinged.Clear();

        public void Closed() => Drops++;

        public void Sending(MqttEnvelope envelope)
        {
            if (Is(envelope, "/telemetry"))
            {
                TelemetrySent++;
            }
            else if (Is(envelope, "/ping") && codec.Decode(envelope) is ClockPing ping)
            {
                pinged[ping.SentS] = Stopwatch.GetTimestamp();
            }
        }

        public void Heard(MqttEnvelope envelope)
        {
            if (Is(envelope, "/telemetry"))
            {
                TelemetryHeard++;
            }
            else if (Is(envelope, "/pong") && codec.Decode(envelope) is ClockPong pong)
            {
                // A ping whose own answer was replaced by a later one has waited this long too.
                foreach (var (sentS, at) in pinged.Where(ping => ping.Key <= pong.SentS))
                {
                    pinged.TryRemove(sentS, out _);
                    RoundTripsMs.Enqueue(Stopwatch.GetElapsedTime(at).TotalMilliseconds);
                }
            }
        }

        private static bool Is(MqttEnvelope envelope, string ending) => envelope.Topic.EndsWith(ending, StringComparison.Ordinal);
    }
}
