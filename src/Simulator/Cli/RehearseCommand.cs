using System.CommandLine;
using Cinefleet.Coordinator.Control;
using Cinefleet.Coordinator.Hosting;
using Cinefleet.Coordinator.Journal;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Simulator.Rehearsal;
using Cinefleet.Simulator.Sitl;
using Cinefleet.Simulator.World;

namespace Cinefleet.Simulator.Cli;

internal sealed class RehearseCommand : RootCommand
{
    private const double SlowestSpeed = 0.1;
    private const double FastestSpeed = 1000;
    private const double FastestAgentClock = 50;

    /// <summary>A pause of this length looks to an agent like a lost autopilot.</summary>
    private const double HarmfulLagS = 1;

    private readonly Argument<string?> mission = new("MISSION")
    {
        Description = "The mission file, or an example such as cycling.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<bool> headless = new("--headless") { Description = "Exit when the last drone has landed." };
    private readonly Option<double> speed = new("--speed")
    {
        Description = "Run N times faster than real time, or as near to that as this machine can.",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };

    private readonly Option<string> report = new("--report")
    {
        Description = "Write what really happened, as JSON.",
        HelpName = "FILE",
    };
    private readonly Option<string[]> faults = new("--fault")
    {
        Description = "At mission time T: battery, link, restart, pilot, dead or unplug for a drone; "
            + "gps, slow, detour, jump or stop for a target. May be repeated.",
        HelpName = "KIND:ID@T",
    };

    private readonly Option<string> wind = new("--wind")
    {
        Description = "The true wind, with gusts, in place of the mission's forecast: m/s, and the bearing that it blows from.",
        HelpName = "SPEED@FROM",
    };

    private readonly Option<string> ground = new("--ground")
    {
        Description = "The true ground, as a terrain file of which the fleet knows nothing.",
        HelpName = "FILE",
    };

    private readonly Option<bool> noReplan = new("--no-replan") { Description = "Keep the first plan, whatever happens." };
    private readonly Option<bool> manual = new("--manual")
    {
        Description = "Leave the start and the events to you, on the dashboard or with 'cinefleet ctl'.",
    };
    private readonly Option<int> seed = new("--seed")
    {
        Description = "Picks the noise of receivers and autopilots.",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };
    private readonly Option<string> agent = new("--agent")
    {
        Description = "Run each agent as a process of this program. It may be a command, as in 'qemu-aarch64 -L SYSROOT PATH'.",
        HelpName = "PATH",
    };

    private readonly Option<string?> sitl = new("--sitl")
    {
        Description = $"Fly real ArduCopter SITL: its program, or docker:IMAGE. [default: ${SitlProgram.Variable}]",
        HelpName = "PATH",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> journal = new("--journal")
    {
        Description = "Keep the coordinator's journal, for 'cinefleet report'.",
        HelpName = "FILE",
    };
    private readonly Option<string> tlog = new("--tlog")
    {
        Description = "Log each drone's MAVLink in this folder.",
        HelpName = "FOLDER",
    };
    private readonly Option<bool> verbose = new("--verbose") { Description = "Also print each agent's own log." };
    private readonly Option<ushort> httpPort = new("--http-port")
    {
        Description = "The dashboard's port. [default: any free one]",
        HelpName = "PORT",
    };
    private readonly Option<ushort> mqttPort = new("--mqtt-port")
    {
        Description = "The broker's port. [default: any free one]",
        HelpName = "PORT",
    };

    public RehearseCommand()
        : base("Rehearses a mission on this machine: the real coordinator and agents, with simulated aircraft and targets.")
    {
        Arguments.Add(mission);
        Array.ForEach<Option>([headless, speed, report, faults, ground, wind, noReplan, manual, seed,
            agent, sitl, journal, tlog, verbose, httpPort, mqttPort], Options.Add);
        SetAction(RunAsync);
    }

    private static void Publish(RehearsalResult outcome, TerminalScreen screen, ReportFile? file)
    {
        screen.Show([]);
        Console.WriteLine(string.Join('\n', RehearsalSummary.Lines(outcome).Prepend("")));
        Array.ForEach(outcome.Failures, failure => screen.Say($"Failed: {failure}"));
        file?.Write(outcome.Report);
    }

    private static void Remark(RehearsalWorld stage, RehearsalSettings settings, TerminalScreen screen)
    {
        foreach (var fault in settings.Faults.Where(fault => !(fault.AtS <= stage.Scene.MissionS)))
        {
            screen.Say($"The fault {fault} never happened: the rehearsal ended first.");
        }

        if (settings.FreeRunning && stage.WorstLagS > HarmfulLagS)
        {
            screen.Say(
                $"This machine fell {stage.WorstLagS:0.#} s behind, which may have spoilt the result. Try a lower --speed.");
        }
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken stop)
    {
        var path = Examples.Resolve(parsed.GetValue(mission)
            ?? throw new BadInputException(
                $"Name a mission file, or one of the examples: {string.Join(", ", Examples.Names)}.\nTry --help."));
        var loaded = MissionLoader.Load(path, Console.Error);
        MissionControl.CheckFlyable(loaded);
        var screen = new TerminalScreen(
            Console.Error, !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") is not (null or "dumb"));
        var settings = ReadSettings(parsed, loaded, screen);
        using var ardupilot = parsed.GetResult(sitl) is null ? null : SitlProgram.Find(
            parsed.GetValue(sitl) ?? Environment.GetEnvironmentVariable(SitlProgram.Variable));
        settings = ardupilot is null ? settings : settings with { Aircraft = SitlCopter.For(loaded, ardupilot, screen.Say) };
        var file = parsed.GetValue(report) is { } reportPath ? new ReportFile(reportPath, path) : null;
        var hosting = new HostSettings
        {
            MissionPath = path,
            HttpPort = parsed.GetValue(httpPort),
            MqttPort = parsed.GetValue(mqttPort),
            Replanning = !parsed.GetValue(noReplan),
        };

        // Even when it is not kept, the dashboard replays it.
        using var scratch = new TemporaryFolder();
        using var record = SqliteJournal.Open(
            parsed.GetValue(journal) ?? scratch.PathOf("rehearsal.journal"), loaded, fresh: true, rehearsal: true);
        await using var run = await RehearsalRun.StartAsync(loaded, settings, hosting with { Journal = record }, screen.Say);
        screen.Say($"Rehearsing {loaded.Name}. No real aircraft is involved.");
        screen.Say($"Broker:    {run.Host.BrokerAddress.ToString().TrimEnd('/')}, topics under {hosting.Topics.Root}");
        screen.Say($"Dashboard: {run.Host.OperatorAddress}");
        var stage = run.Stage;
        var progressLog = new ProgressLog(run.Host.Control, screen);
        stage.Scene.Struck += progressLog.Tell;
        while (true)
        {
            await StepUntilAsync(over: true, unattended: parsed.GetValue(headless) && settings.Directs);
            var outcome = run.Judge();
            Publish(outcome, screen, file);
            Remark(stage, settings, screen);
            if (!parsed.GetValue(headless) && !run.HasFailed && !stop.IsCancellationRequested)
            {
                // The operator may yet resume a fleet that was recalled.
                screen.Say("Every drone is down. The dashboard stays up until Ctrl+C.");
                stage.Speed = settings.FreeRunning ? settings.Speed : Math.Min(1, settings.Speed);
                await StepUntilAsync(over: false, unattended: false);
                stage.Speed = settings.Speed;
                if (!stop.IsCancellationRequested)
                {
                    continue;
                }
            }

            return outcome.Failures is [] ? ExitStatus.Success : ExitStatus.Failed;
        }

        Task StepUntilAsync(bool over, bool unattended) => run.StepUntilAsync(
            () =>
            {
                progressLog.Follow(stage.NowS);
                return run.HasFailed || stage.IsOver == over;
            },
            unattended,
            stop);
    }

    private RehearsalSettings ReadSettings(ParseResult parsed, Mission loaded, TerminalScreen screen)
    {
        var command = parsed.GetValue(agent);
        var fastest = command is null ? FastestSpeed : FastestAgentClock;
        return new()
        {
            Speed = parsed.GetValue(speed) is >= SlowestSpeed and var wanted && wanted <= fastest
                ? wanted
                : throw new BadInputException($"--speed must be from {SlowestSpeed} to {fastest}."),
            Seed = parsed.GetValue(seed),
            Faults = Array.ConvertAll(parsed.GetValue(faults) ?? [], text => Fault.Parse(text, loaded)),
            Land = parsed.GetValue(ground) is { } path ? Land.Of(MissionLoader.ReadGround(path, loaded)) : null,
            Wind = parsed.GetValue(wind) is { } blowing ? WindOption.Parse(blowing) : null,
            Directs = !parsed.GetValue(manual),
            AgentCommand = command?.Trim() is "" ? throw new BadInputException("--agent needs a program.") : command,
            FreeRunning = command is not null,
            TlogFolder = parsed.GetValue(tlog),
            AgentLog = parsed.GetValue(verbose) ? (drone, line) => screen.Say($"        [{drone}] {line}") : (_, _) => { },
        };
    }
}
