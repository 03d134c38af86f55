using System.Diagnostics;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Simulator.Rehearsal;

namespace Cinefleet.Benchmarks.Onboard;

/// <summary>What the system says of one agent's process at one instant.</summary>
internal readonly record struct Usage(double MissionS, double WallS, double CpuS, double ResidentMb, double PeakMb);

/// <summary>A rehearsal flown by native agents, each watched from outside.</summary>
/// <param name="Agents">For each agent, its use of the machine every few seconds of the mission.</param>
internal sealed record WatchedFlight(Usage[][] Agents, RehearsalResult Outcome)
{
    public const double FirstShotS = 45;

    private const double LookEveryS = 5;
    private const double ShotS = 60;
    private const double BytesPerMb = 1e6;

    /// <param name="cameras">How many shots run at once.</param>
    public static Task<WatchedFlight> FlyAsync(
        string program, int drones, int cameras, double filmS, double speed, CancellationToken stop) =>
        FlyAsync(program, Circuit(drones, cameras, filmS), speed, stop);

    public static async Task<WatchedFlight> FlyAsync(string program, Mission mission, double speed, CancellationToken stop)
    {
        var logs = Directory.CreateTempSubdirectory("cinefleet-benchmark-");
        var settings =
            new RehearsalSettings { AgentCommand = program, Speed = speed, FreeRunning = true, TlogFolder = logs.FullName };
        var (wall, usage) = (Stopwatch.StartNew(), new Dictionary<int, List<Usage>>());
        try
        {
            await using var run = await RehearsalRun.StartAsync(mission, settings, new(), _ => { });
            var dueS = 0.0;
            await run.StepUntilAsync(
                () =>
                {
                    if (run.Stage.Scene.MissionS is { } nowS && nowS >= dueS)
                    {
                        dueS = nowS + LookEveryS;
                        Look(nowS);
                    }

                    return run.Stage.Scene.IsOver;
                },
                unattended: true,
                stop);
            return new([.. usage.Values.Select(agent => agent.ToArray())], run.Judge());
        }
        finally
        {
            logs.Delete(recursive: true);
        }

        void Look(double nowS)
        {
            foreach (var id in usage.Count == mission.Drones.Length ? [.. usage.Keys] : Children())
            {
                using var agent = Process.GetProcessById(id);
                usage.TryAdd(id, []);
                usage[id].Add(new(
                    nowS, wall.Elapsed.TotalSeconds, agent.TotalProcessorTime.TotalSeconds, agent.WorkingSet64 / BytesPerMb,
                    agent.PeakWorkingSet64 / BytesPerMb));
            }
        }
    }

    // The agents are the only processes that this one starts.
    private static int[] Children() => [.. Directory.GetDirectories("/proc")
        .Select(Path.GetFileName)
        .Where(name => name!.All(char.IsAsciiDigit))
        .Where(id => StatusOf(id!).Contains($"\nPPid:\t{Environment.ProcessId}\n"))
        .Select(id => int.Parse(id!, System.Globalization.CultureInfo.InvariantCulture))];

    private static string StatusOf(string id)
    {
        try
        {
            return File.ReadAllText($"/proc/{id}/status");
        }
        catch (IOException)
        {
            return "";
        }
    }

    /// <summary>Two riders on a ring of 150 m radius, with zones outside it and a fence, filmed without a break.</summary>
    private static Mission Circuit(int drones, int cameras, double filmS)
    {
        const double RadiusM = 150, SpeedMps = 4;
        string[] moves =
            ["type: chase, behind: 14, height: 10", "type: lateral, left: 16, height: 12", "type: lead, ahead: 20, height: 14"];
        var ring = string.Join(", ", Enumerable.Range(0, 121).Select(i => OnRing(i / 120.0, RadiusM)));
        var laps = (int)((FirstShotS + filmS) * SpeedMps / (Math.Tau * RadiusM)) + 1;
        return MissionLoader.Parse($$"""
            cinefleet: 1
            origin: {lat: 47, lon: 8, amsl: 400}
            planner: {step: 15}
            bases: [{id: pit, position: [70, 0, 0], swap_time: 60}]
            drones: [{{Each(drones, i => $"{{id: drone-{i + 1}, speed: 10, endurance: 900}}")}}]
            no_fly: [{{Each(6, i => $"{{center: {OnRing(i / 6.0, RadiusM + 50)}, radius: 10}}")}}]
            fence: [{center: [0, 0], radius: 300, ceiling: 80}]
            targets: [{{Each(2, i =>
                $"{{id: rider-{i + 1}, route: [{ring}], laps: {laps}, speed: {SpeedMps}, start: {FirstShotS - 10 + i}}}")}}]
            shots: [{{Each(cameras * (int)Math.Ceiling(filmS / ShotS), i =>
                $"{{{moves[i % cameras]}, target: rider-1, start: {FirstShotS + (i / cameras * ShotS)}, duration: {ShotS}}}")}}]
            """);

        static string Each(int count, Func<int, string> entry) => string.Join(", ", Enumerable.Range(0, count).Select(entry));

        static string OnRing(double turns, double radiusM) =>
            $"[{radiusM * double.CosPi(2 * turns):0.00}, {radiusM * double.SinPi(2 * turns):0.00}]";
    }
}
