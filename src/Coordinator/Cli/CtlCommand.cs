using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Cinefleet.Coordinator.Broker;
using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Files;
using Cinefleet.Link;
using Cinefleet.Printing;

namespace Cinefleet.Coordinator.Cli;

/// <summary>Every action of the operator and the Director, from the command line.</summary>
internal sealed class CtlCommand : Command
{
    /// <summary>
    /// The coordinator publishes five states a second, and this many leave time for every drone's checks to come round.
    /// </summary>
    private const int StatesForChecks = 7;

    private readonly Option<string> broker = new("--broker")
    {
        Description = "mqtt://HOST:PORT or mqtts://HOST:PORT. [default: this machine, or the credentials' broker]",
        HelpName = "URL",
        Recursive = true,
    };

    private readonly Option<string> prefix = new("--prefix")
    {
        Description = $"The production's topic prefix. [default: {Topics.DefaultPrefix}]",
        Recursive = true,
    };

    private readonly Option<string> credentials = new("--credentials")
    {
        Description = "The operator's credentials file, or the folder that holds it.",
        HelpName = "FILE",
        Recursive = true,
    };

    private readonly Option<ushort> timeout = new("--timeout")
    {
        Description = "Seconds to wait for the coordinator.",
        HelpName = "S",
        DefaultValueFactory = _ => 5,
        Recursive = true,
    };

    private readonly Argument<string?> anyDrone = new("DRONE")
    {
        Description = "Left out, every drone.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Argument<string> drone = new("DRONE");
    private readonly Argument<string?> anyEvent = new("EVENT")
    {
        Description = "Left out, the next one.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Argument<string> oneEvent = new("EVENT");
    private readonly Argument<string> shot = new("SHOT")
    {
        Description = "A shot such as '{id: a, type: orbit, target: leader, start: 90, duration: 20}', or a file of one.",
    };

    private readonly Argument<string> zone = new("ZONE")
    {
        Description = "A zone such as '{id: crash, center: [420, 10], radius: 60}', or a file of one.",
    };

    private readonly Argument<string> shotId = new("ID");
    private readonly Argument<string> zoneId = new("ID");
    private readonly Option<bool> force = new("--force") { Description = "Go without the drones that are absent or not ready." };
    private readonly Option<double> countdown =
        new("--in") { Description = "It comes this many seconds from now.", HelpName = "S" };
    private readonly Option<double?> at = new("--at")
    {
        Description = "It came, or comes, at this mission time.",
        HelpName = "S",
    };
    private readonly Option<bool> json = new("--json") { Description = "Print the state and the drones as JSON." };

    public CtlCommand()
        : base("ctl", "Command a running coordinator or rehearsal.")
    {
        Array.ForEach<Option>([broker, prefix, credentials, timeout], Options.Add);
        var status = new Command("status", "Show the phase, the drones, the alerts and what the crew does next.") { json };
        status.SetAction(
            (parsed, stop) => TalkAsync(parsed, (client, state, _) => Task.FromResult(Show(parsed, client, state)), stop));
        Subcommands.Add(status);
        Add(OperatorAction.Preflight, "Run the preflight checks again, and show them.", anyDrone);
        Add(OperatorAction.Start, "Start the mission's clock. Drones take off as their plans say.", force);
        Add(
            OperatorAction.GetReady,
            "Send drones up to wait at their first shots. Starts the clock if need be.",
            anyEvent,
            force);
        Add(OperatorAction.Trigger, "Say that an event has come, or count down to it.", oneEvent, countdown, at);
        Add(OperatorAction.Hold, "Stop and hover.", anyDrone);
        Add(OperatorAction.Recall, "Fly home and land.", anyDrone);
        Add(OperatorAction.LandNow, "Land on the spot.", anyDrone);
        Add(OperatorAction.ClearSky, "Get every drone down by the quickest safe way, and say how long that will take.");
        Add(OperatorAction.Resume, "End a hold, a recall or a landing, and carry on with a new plan.", anyDrone);
        Add(OperatorAction.ConfirmSwap, "A fresh battery is in, and the crew is clear.", drone);
        Add(OperatorAction.ConfirmDown, "A lost drone has been seen on the ground, so its air is free.", drone);
        Add(OperatorAction.HandBack, "Take a drone back from its pilot. In the air it holds until you resume it.", drone);
        Add(OperatorAction.OutOfService, "Recall a drone, and plan without it.", drone);
        Add(OperatorAction.InService, "Plan with a drone again.", drone);
        Add(OperatorAction.AddShot, "Add a shot.", shot);
        Add(OperatorAction.ChangeShot, "Replace the shot that has the same id.", shot);
        Add(OperatorAction.DropShot, "Drop a shot.", shotId);
        Add(OperatorAction.AddZone, "Add a no-fly zone. A drone that is inside leaves by the nearest way.", zone);
        Add(OperatorAction.LiftZone, "Lift a no-fly zone.", zoneId);
        Add(OperatorAction.Replan, "Make a new plan from the fleet as it is now.");
        Add(OperatorAction.Finish, "Recall every drone, and end the run when they are down.");
    }

    private static JsonElement EntryOf(string argument) =>
        JsonElement.Parse(
            JsonValue.Create(argument.TrimStart().StartsWith('{') ? argument : NamedFile.Load(argument).Text).ToJsonString());

    private void Add(OperatorAction action, string description, params Symbol[] symbols)
    {
        var command = new Command(CrewWording.Of(action).Replace(' ', '-'), description);
        Array.ForEach([.. symbols.OfType<Argument>()], command.Arguments.Add);
        Array.ForEach([.. symbols.OfType<Option>()], command.Options.Add);
        command.SetAction((parsed, stop) =>
        {
            var details = DetailsOf(parsed, action);
            return TalkAsync(parsed, (client, state, patience) => AskAsync(parsed, client, state, details, patience), stop);
        });
        Subcommands.Add(command);
    }

    private OperatorRequest DetailsOf(ParseResult parsed, OperatorAction action)
    {
        var inS = parsed.GetValue(countdown);
        var atS = parsed.GetValue(at);
        if (!double.IsFinite(inS + (atS ?? 0)) || (inS != 0 && atS is not null))
        {
            throw new BadInputException("Give one of --in and --at, as a number of seconds.");
        }

        return new("", 0, 0, action)
        {
            Drone = Given(drone) ?? Given(anyDrone),
            Event = Given(oneEvent) ?? Given(anyEvent),
            InS = inS,
            AtS = atS,
            Shot = Given(shot) is { } text ? EntryOf(text) : null,
            Zone = Given(zone) is { } outline ? EntryOf(outline) : null,
            ZoneId = Given(zoneId),
            ShotId = Given(shotId),
            Force = parsed.GetValue(force),
        };

        string? Given(Argument argument) => parsed.GetResult(argument)?.Tokens is [var token] ? token.Value : null;
    }

    private static async Task<int> AskAsync(
        ParseResult parsed, ControlClient client, MissionView state, OperatorRequest request, CancellationToken stop)
    {
        var output = parsed.InvocationConfiguration.Output;
        var error = parsed.InvocationConfiguration.Error;
        var reply = await client.AskAsync(state, request, stop);
        Array.ForEach(reply.Text.Split('\n'), line => (reply.Accepted ? output : error).WriteLine(TextTable.Printable(line)));
        if (!reply.Accepted || request.Action != OperatorAction.Preflight)
        {
            return reply.Accepted ? ExitStatus.Success : ExitStatus.Failed;
        }

        for (var i = 0; i < StatesForChecks; i++)
        {
            state = await client.StateAsync(stop);
        }

        var checkedDrones = Array.FindAll(client.DronesIn(state), view => view.Id == (request.Drone ?? view.Id));
        return StatusPage.WriteChecks(output, checkedDrones) ? ExitStatus.Success : ExitStatus.Failed;
    }

    private int Show(ParseResult parsed, ControlClient client, MissionView state)
    {
        var output = parsed.InvocationConfiguration.Output;
        var drones = client.DronesIn(state);
        if (parsed.GetValue(json))
        {
            var whole = JsonSerializer.SerializeToNode(state, ControlJson.Default.MissionView)!;
            whole["drones"] = JsonSerializer.SerializeToNode(drones, ControlJson.Default.DroneViewArray);
            output.WriteLine(whole.ToJsonString());
        }
        else
        {
            StatusPage.Write(output, state, drones);
        }

        return ExitStatus.Success;
    }

    private async Task<int> TalkAsync(
        ParseResult parsed, Func<ControlClient, MissionView, CancellationToken, Task<int>> talk, CancellationToken stop)
    {
        var secrets = parsed.GetValue(credentials) ?? Environment.GetEnvironmentVariable("CINEFLEET_CREDENTIALS");
        var file = Directory.Exists(secrets)
            ? new CredentialsFolder(secrets).FileOf(new(Role.Operator))
            : parsed.GetValue(credentials);
        var link = LinkSettings.Resolve(parsed.GetValue(broker), parsed.GetValue(prefix), file);
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stop);
        patience.CancelAfter(TimeSpan.FromSeconds(parsed.GetValue(timeout)));
        await using var client = new ControlClient(link);
        MissionView? state = null;
        try
        {
            return await talk(client, state = await client.StateAsync(patience.Token), patience.Token);
        }
        catch (OperationCanceledException)
        {
            await parsed.InvocationConfiguration.Error.WriteLineAsync(
                state is not null ? $"No answer came. The request may or may not have been carried out. {client.LinkNews}"
                : client.IsConnected ? $"No coordinator is running under the prefix '{link.Topics.Prefix}'. Nothing was sent."
                : $"{client.LinkNews ?? "The broker does not answer."} Nothing was sent.");
            return ExitStatus.Failed;
        }
    }
}
