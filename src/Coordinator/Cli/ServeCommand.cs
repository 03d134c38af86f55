using System.CommandLine;
using System.Net;
using Cinefleet.Coordinator.Broker;
using Cinefleet.Coordinator.Control;
using Cinefleet.Coordinator.Hosting;
using Cinefleet.Coordinator.Journal;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Link;
using Cinefleet.Printing;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Logging;

namespace Cinefleet.Coordinator.Cli;

internal sealed partial class ServeCommand : Command
{
    private readonly Argument<string> mission = new("MISSION") { Description = "The mission file." };
    private readonly Option<string> listen = new("--listen")
    {
        Description = "The address to listen on. Any but loopback needs --credentials.",
        HelpName = "ADDRESS",
        DefaultValueFactory = _ => $"{IPAddress.Loopback}",
    };

    private readonly Option<ushort> httpPort = new("--http-port")
    {
        Description = "The dashboard's port. 0 takes any free one.",
        HelpName = "PORT",
        DefaultValueFactory = _ => HostSettings.DefaultHttpPort,
    };

    private readonly Option<ushort?> mqttPort = new("--mqtt-port")
    {
        Description =
            $"The embedded broker's port. 0 takes any free one. [default: {LinkSettings.PlainPort}, or the credentials' port]",
        HelpName = "PORT",
    };

    private readonly Option<string> credentials = new("--credentials")
    {
        Description = "The folder that 'cinefleet credentials' made. With --broker, one login's file will also do.",
        HelpName = "FOLDER",
    };

    private readonly Option<string> broker = new("--broker")
    {
        Description = "Use this broker in place of the embedded one: mqtt://HOST:PORT or mqtts://HOST:PORT.",
        HelpName = "URL",
    };

    private readonly Option<string> prefix = new("--prefix")
    {
        Description = $"The production's topic prefix. [default: {Topics.DefaultPrefix}]",
    };
    private readonly Option<bool> noReplan = new("--no-replan")
    {
        Description = "Make a new plan only when the operator or the Director acts.",
    };
    private readonly Option<string> journal = new("--journal")
    {
        Description = "Where all that happens is written down. [default: the mission's name with .journal, in this folder]",
        HelpName = "FILE",
    };

    private readonly Option<bool> fresh = new("--fresh")
    {
        Description = "Begin a new run, even if the journal's last one is unfinished.",
    };

    public ServeCommand()
        : base("serve", "Run the ground coordinator, its MQTT broker and its dashboard.")
    {
        Arguments.Add(mission);
        Array.ForEach<Option>([listen, httpPort, mqttPort, credentials, broker, prefix, noReplan, journal, fresh], Options.Add);
        SetAction(RunAsync);
    }

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    private static void Announce(ILogger log, CoordinatorHost host, HostSettings settings, SqliteJournal record)
    {
        var journal = $"{Path.GetFullPath(record.Path)}{(record.Remark is { } remark ? $"\n{remark}" : "")}";
        var broker = host.BrokerAddress.ToString().TrimEnd('/');

        // The loopback token opens nothing that a program on this machine lacks. A real password stays out of logs.
        var dashboard = settings.Credentials is { } folder && Console.IsErrorRedirected
            ? $"{host.Address} (the token is the password in {folder.FileOf(new(Role.Operator))})"
            : host.OperatorAddress;
        LogServing(log, journal, broker, settings.Topics.Root, dashboard);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken stop)
    {
        var path = parsed.GetRequiredValue(mission);
        var loaded = MissionLoader.Load(path, Console.Error);
        MissionControl.CheckFlyable(loaded);
        var settings = ReadSettings(parsed) with { MissionPath = path };
        using var record = SqliteJournal.Open(
            parsed.GetValue(journal) ?? $"{Path.GetFileNameWithoutExtension(path)}.journal", loaded, parsed.GetValue(fresh));
        await using var log = new ServiceLog();
        await using var host = await CoordinatorHost.StartAsync(
            loaded, settings with { Journal = record, Resume = record.Resume }, TimeProvider.System, log);
        Announce(log, host, settings, record);
        new SystemdNotifier().Notify(ServiceState.Ready);
        await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return ExitStatus.Success;
    }

    private HostSettings ReadSettings(ParseResult parsed)
    {
        var outside = parsed.GetValue(broker) ?? Variable("CINEFLEET_BROKER");
        var secrets = parsed.GetValue(credentials) ?? Variable("CINEFLEET_CREDENTIALS");
        var folder = Directory.Exists(secrets) ? new CredentialsFolder(secrets) : null;
        if (secrets is not null && folder is null && outside is null)
        {
            throw new BadInputException($"{secrets}: not a folder of credentials. 'cinefleet credentials MISSION' makes one.");
        }

        var link = LinkSettings.Resolve(outside, parsed.GetValue(prefix), folder?.CoordinatorFile ?? secrets);
        var address = parsed.GetRequiredValue(listen);
        return new()
        {
            Listen = address == "localhost" ? IPAddress.Loopback
                : IPAddress.TryParse(address, out var ip) ? ip
                : throw new BadInputException(
                    $"--listen {address}: not an IP address. 0.0.0.0 is every network of this machine."),
            HttpPort = parsed.GetValue(httpPort),
            MqttPort = parsed.GetValue(mqttPort) ?? link.Port,
            Topics = link.Topics,
            Credentials = folder,
            OperatorToken = LocalToken.Load(),
            OutsideBroker = outside is null ? null : link,
            Replanning = !parsed.GetValue(noReplan),
        };
    }

    [LoggerMessage(
        LogLevel.Information, "Journal:   {Journal}\nBroker:    {Broker}, topics under {Root}\nDashboard: {Dashboard}")]
    private static partial void LogServing(ILogger log, string journal, string broker, string root, string dashboard);
}
