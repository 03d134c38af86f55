using System.Collections.Concurrent;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Simulator.Autopilots;
using Cinefleet.Simulator.Rehearsal;
using Cinefleet.Simulator.Scoring;
using Cinefleet.Simulator.Sitl;
using Cinefleet.Simulator.World;

namespace Cinefleet.Sitl.Tests;

/// <summary>A mission that was flown on SITL and ended safely.</summary>
/// <param name="Truths">Of the first drone, at each step of the mission.</param>
/// <param name="AgentLog">What the agents said.</param>
internal sealed record Flight(
    Mission Mission, RehearsalReport Report, List<(double T, AircraftTruth Truth)> Truths, string AgentLog)
{
    private const double UnpacedSpeed = 1000;

    /// <summary>To an agent on the wall clock, a longer stall of the machine looks like a failing autopilot.</summary>
    private const double HarmfulLagS = 1;

    private static readonly double[] PublishedSpeeds = [4, 2, 1];

    /// <summary>The text of every alert that the operator was shown.</summary>
    public required IReadOnlySet<string> Alerts { get; init; }

    /// <summary>How far from its pad the first drone ended.</summary>
    public double OffPadM => Truths[^1].Truth.Position.DistanceTo(Truths[0].Truth.Position);

    public static async Task<Flight> Of(string missionPath, params string[] faults)
    {
        using var program = Installed.Sitl();
        var (mission, agent) = (MissionLoader.Load(Repository.PathOf(missionPath), TextWriter.Null), Installed.PublishedAgent);
        foreach (var speed in agent is null ? [UnpacedSpeed] : PublishedSpeeds)
        {
            if (await Attempt(program, mission, faults, agent, speed) is { } flight)
            {
                return flight;
            }
        }

        throw new InvalidOperationException("This machine is too busy to fly published agents in real time.");
    }

    public IEnumerable<AircraftTruth> Between(double fromS, double toS) =>
        Truths.Where(one => one.T >= fromS && one.T <= toS).Select(one => one.Truth);

    /// <returns>Null if the machine fell behind the agents, whatever the flight would have come to.</returns>
    private static async Task<Flight?> Attempt(SitlProgram program, Mission mission, string[] faults, string? agent, double speed)
    {
        var (output, said) = (TestContext.Current.TestOutputHelper!, new ConcurrentQueue<string>());
        var settings = new RehearsalSettings
        {
            Aircraft = SitlCopter.For(mission, program, output.WriteLine),
            AgentCommand = agent,
            FreeRunning = agent is not null,
            Speed = speed,
            Faults = Array.ConvertAll(faults, fault => Fault.Parse(fault, mission)),
            AgentLog = (drone, line) => said.Enqueue($"{drone}: {line}"),
        };
        IAircraft? first = null;
        List<(double, AircraftTruth)> truths = [];
        HashSet<string> alerts = [];
        await using var run = await RehearsalRun.StartAsync(mission, settings with { Aircraft = Make }, new(), said.Enqueue);

        await run.StepUntilAsync(IsOver, unattended: true, TestContext.Current.CancellationToken);

        if (FellBehind())
        {
            output.WriteLine($"The machine did not hold {speed} times real time.");
            return null;
        }

        var outcome = run.Judge();
        output.WriteLine(
            agent is null ? "Agents: in this process. Run build/publish to fly the published one." : $"Agents: {agent}");
        output.WriteLine(string.Join('\n', RehearsalSummary.Lines(outcome)));
        var log = string.Join('\n', said);
        Assert.True(outcome.Failures is [], string.Join('\n', [.. outcome.Failures, log]));
        Assert.All(outcome.Report.Drones, drone => Assert.True(drone.Landed, log));
        Assert.False(outcome.Report.MinSeparation < mission.Margins.SeparationM, "The separation was not kept.");
        return new(mission, outcome.Report, truths, log) { Alerts = alerts };

        IAircraft Make(CopterSetup setup, Action<ReadOnlySpan<byte>> send)
        {
            var made = settings.Aircraft(setup, send);
            first ??= made;
            return made;
        }

        bool IsOver()
        {
            if (run.Stage.Scene.MissionS is { } missionS)
            {
                truths.Add((missionS, first!.Truth));
                alerts.UnionWith(run.Stage.View?.Alerts.Select(alert => alert.Text) ?? []);
            }

            return run.Stage.Scene.IsOver || FellBehind();
        }

        // While they boot, nothing is at stake and there is time to catch up.
        bool FellBehind() => agent is not null && run.Stage.LagS > (truths is [] ? 20 * HarmfulLagS : HarmfulLagS);
    }
}
