using System.CommandLine;
using System.Net;
using Cinefleet.Coordinator.Broker;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Link;

namespace Cinefleet.Coordinator.Cli;

internal static class CredentialsCommand
{
    public static Command Create()
    {
        var mission = new Argument<string>("MISSION")
        {
            Description = "The mission whose drones, targets and bases need logins.",
        };
        var folder = new Option<string>("--out")
        {
            Description = "The folder to make or to bring up to date.",
            HelpName = "FOLDER",
            DefaultValueFactory = _ =>
                "credentials",
        };
        var hosts = new Option<string[]>("--host")
        {
            Description =
                "A name or address by which the broker or the dashboard is reached. Repeat it; the first is the broker's.",
            HelpName = "HOST",
        };
        var port = new Option<ushort?>("--port")
        {
            Description = $"The broker's port. [default: {LinkSettings.TlsPort}]",
            HelpName = "PORT",
        };
        var prefix = new Option<string>("--prefix")
        {
            Description = $"The production's topic prefix. [default: {Topics.DefaultPrefix}]",
        };
        var command =
            new Command("credentials", "Make a production's certificates and logins, and the matching Mosquitto configuration.")
        {
            mission, folder, hosts, port, prefix,
        };
        command.SetAction(parsed => Run(
            MissionLoader.Load(parsed.GetRequiredValue(mission), Console.Error),
            new(parsed.GetRequiredValue(folder)),
            parsed.GetValue(hosts) ?? [],
            parsed.GetValue(port),
            parsed.GetValue(prefix)));
        return command;
    }

    public static Account[] AccountsOf(Mission mission) =>
    [
        new(Role.Coordinator),
        new(Role.Operator),
        new(Role.Viewer),
        .. mission.Drones.SelectMany(drone => new Account[] { new(Role.Drone, drone.Id), new(Role.Tracker, drone.Id) }),
        .. mission.Targets.Where(target => !target.Virtual).Select(target => new Account(Role.Beacon, target.Id)),
        .. mission.Bases.Where(home => home.Path.Points.Length > 1).Select(home => new Account(Role.Beacon, home.Id)),
    ];

    private static int Run(Mission mission, CredentialsFolder folder, string[] hosts, int? port, string? prefix)
    {
        if (Array.Find(hosts, host => !IsHost(host)) is { } bad)
        {
            throw new BadInputException(
                $"--host {bad}: not a host name or an address that a client can connect to. Leave out any scheme or port.");
        }

        if (port == 0)
        {
            throw new BadInputException("--port must be from 1 to 65535.");
        }

        var before = File.Exists(folder.CoordinatorFile) ? CredentialsFolder.Read(folder.CoordinatorFile) : null;
        var host = hosts.FirstOrDefault() ?? before?.Broker.Host ?? "localhost";
        var broker = new UriBuilder("mqtts", host, port ?? before?.Port ?? LinkSettings.TlsPort).Uri;
        var topics = new Topics(prefix ?? before?.Topics.Prefix ?? Topics.DefaultPrefix);
        try
        {
            folder.Issue(AccountsOf(mission), broker, topics, hosts, DateTimeOffset.UtcNow);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{folder.Root}: cannot be written. {fault.Message}", fault);
        }

        foreach (var file in Directory.EnumerateFiles(folder.Root).Order(StringComparer.Ordinal))
        {
            Console.WriteLine(Path.GetRelativePath(".", file));
        }

        Console.Error.WriteLine(
            $"Give each device its own .json file and no other. They name the broker {broker.Host}:{broker.Port}.");
        if (broker.IsLoopback)
        {
            Console.Error.WriteLine(
                "That is this machine only. For drones on a network, run this again with --host NAME_OR_ADDRESS.");
        }

        return ExitStatus.Success;
    }

    private static bool IsHost(string host) => IPAddress.TryParse(host, out var address)
        ? !address.Equals(IPAddress.Any) && !address.Equals(IPAddress.IPv6Any)
        : Uri.CheckHostName(host) == UriHostNameType.Dns;
}
