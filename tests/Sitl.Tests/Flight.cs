using System.Collections.Concurrent;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Simulator.Autopilots;
using Cinefleet.Simulator.Rehearsal;
using Cinefleet.Simulator.Scoring;
using Cinefleet.Simulator.Sitl;
using Cinefleet.Simulator.World;

namespace Cinefleet.Sitl.Tests;

/// <summary>A mission that was flown on SITL and ended safely.</summary>
/// <param name="Truths">Of the first drone, at each step of the mission.</param>
/// <param name="AgentLog">What the agents said.</param>
internal sealed record Flight(Mission Mission, RehearsalReport Report, List<(double T, AircraftTruth Truth)> Truths, string AgentLog)
{
    /// <summary>Published agents follow the wall clock, so the machine must hold this with room to spare.</summary>
    private const double PublishedSpeed = 4;
    private const double UnpacedSpeed = 1000;

    public static async Task<Flight> Of(string missionPath, params string[] faults)
    {
        using var program = Installed.Sitl();
        var (output, said) = (TestContext.Current.TestOutputHelper!, new ConcurrentQueue<string>());
        var (mission, agent) = (MissionLoader.Load(Repository.PathOf(missionPath), TextWriter.Null), Installed.PublishedAgent);
        var settings = new RehearsalSettings
        {
            Aircraft = SitlCopter.For(mission, program, output.WriteLine),
            AgentCommand = agent,
            FreeRunning = agent is not null,
            Speed = agent is null ? UnpacedSpeed : PublishedSpeed,
            Faults = Array.ConvertAll(faults, fault => Fault.Parse(fault, mission)),
            AgentLog = (drone, line) => said.Enqueue($"{drone}: {line}"),
        };
        IAircraft? first = null;
        List<(double, AircraftTruth)> truths = [];
        await using var run = await Run.StartAsync(mission, settings with { Aircraft = Make }, new(), said.Enqueue);

        await run.StepUntilAsync(IsOver, unattended: true, TestContext.Current.CancellationToken);

        var outcome = run.Judge();
        output.WriteLine(agent is null ? "Agents: in this process. Run build/publish to fly the published one." : $"Agents: {agent}, at worst {run.Stage.WorstLagS:0.0} s behind.");
        output.WriteLine(string.Join('\n', Summary.Lines(outcome)));
        var log = string.Join('\n', said);
        Assert.True(outcome.Failures is [], string.Join('\n', [.. outcome.Failures, log]));
        Assert.All(outcome.Report.Drones, drone => Assert.True(drone.Landed, log));
        Assert.False(outcome.Report.MinSeparation < mission.Margins.SeparationM, "The separation was not kept.");
        return new(mission, outcome.Report, truths, log);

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
            }

            return run.Stage.Scene.IsOver;
        }
    }

    /// <summary>How far from its pad the first drone ended.</summary>
    public double OffPadM => Truths[^1].Truth.Position.DistanceTo(Truths[0].Truth.Position);

    public IEnumerable<AircraftTruth> Between(double fromS, double toS) => Truths.Where(one => one.T >= fromS && one.T <= toS).Select(one => one.Truth);
}
