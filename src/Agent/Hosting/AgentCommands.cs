using System.CommandLine;
using Cinefleet.Agent.Configuration;
using Cinefleet.Messages;
using Cinefleet.Printing;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Logging;

namespace Cinefleet.Agent.Hosting;

/// <summary>The command line of <c>cinefleet-agent</c>.</summary>
internal static partial class AgentCommands
{
    public static RootCommand Root()
    {
        var root = new RootCommand("Flies one drone's part of a Cinefleet plan. It runs on the drone's companion computer.")
        {
            CheckCommand(),
            BeaconCommand(),
        };
        var values = AddSettings(root, Setting.OfAgent, AgentSettings.UsualFile);
        var clockRate = new Option<string>("--clock-rate")
        {
            HelpName = "N",
            Description = "For a simulated autopilot only: runs N times faster, as SITL does with --speedup.",
        };
        root.Add(clockRate);
        root.SetAction(async (parsed, _) =>
        {
            var settings = AgentSettings.Read(values(parsed));
            var rate = Number(parsed, clockRate, 0.01, 50) ?? 1;
            await ServeAsync((log, watchdog, stop) =>
            {
                LogStart(log, ProductVersion.Text, settings.DroneId);
                if (rate != 1)
                {
                    LogClockRate(log, rate);
                }

                return new AgentHost(settings, rate == 1 ? TimeProvider.System : new ScaledTime(rate), log)
                {
                    Ticked = (Action)watchdog.Feed + HeapTrimmer.OfProcess().Tick,
                }
                    .RunAsync(stop);
            });
        });
        return root;
    }

    private static Command CheckCommand()
    {
        var command =
            new Command("check", "Checks the settings and the wiring on the bench. It never arms. Exits 1 if a check fails.");
        var values = AddSettings(command, Setting.OfAgent, AgentSettings.UsualFile);
        var wait = new Option<string>("--wait")
        {
            HelpName = "SECONDS",
            Description = "How long to listen at most. Default: 10.",
        };
        var sweep = new Option<bool>("--sweep") { Description = "Also moves the gimbal, saying where it should look." };
        command.Add(wait);
        command.Add(sweep);
        command.SetAction(async (parsed, _) =>
        {
            var check = new BenchCheck(AgentSettings.Read(values(parsed)), TimeProvider.System, Console.Error.WriteLine);
            var results = await check.RunAsync(Number(parsed, wait, 1, 3600) ?? 10, parsed.GetValue(sweep));
            Console.Write(new TextTable().AddRows(results, each => [$"{each.Grade}", each.Name, $"{each.Text.TrimEnd('.')}."]));
            return results.Any(result => result.Grade == Grade.Fail) ? ExitStatus.Failed : ExitStatus.Success;
        });
        return command;
    }

    private static Command BeaconCommand()
    {
        var command = new Command("beacon", "Publishes the fixes of an NMEA receiver that a target or a moving base carries.");
        var read = AddSettings(command, Setting.OfBeacon, BeaconHost.UsualFile);
        command.SetAction(async (parsed, _) =>
        {
            var values = read(parsed);
            var targetId = values.Require(Setting.Target, SettingValues.ParseId);
            var address = values.Require(Setting.Receiver, ReceiverSettings.ParseAddress);
            var link = values.Link();
            values.ThrowIfBad();
            await ServeAsync((log, watchdog, stop) =>
                new BeaconHost(new(targetId!, address!), link!, TimeProvider.System, log).RunAsync(watchdog.Feed, stop));
        });
        return command;
    }

    private static async Task ServeAsync(Func<ILogger, Watchdog, CancellationToken, Task> run)
    {
        await using var log = new ServiceLog();
        var notifier = new SystemdNotifier();
        await SystemService.RunAsync(stop => run(log, new(notifier), stop), notifier);
    }

    private static Func<ParseResult, SettingValues> AddSettings(Command command, Setting[] settings, string usualFile)
    {
        var options = settings.Prepend(Setting.Config)
            .ToDictionary(setting => setting, setting => new Option<string>(setting.Flag)
            {
                HelpName = setting.ValueName,
                Description = setting == Setting.Config ? $"{setting.Help} Default: {usualFile}." : setting.Help,
            });
        foreach (var option in options.Values)
        {
            command.Add(option);
        }

        return parsed => new(
            settings,
            setting => parsed.GetValue(options[setting]) ?? BeforeCommand(parsed, setting),
            Environment.GetEnvironmentVariable,
            usualFile);
    }

    // So that `--config FILE check` means the same as `check --config FILE`.
    private static string? BeforeCommand(ParseResult parsed, Setting setting) =>
        parsed.RootCommandResult.Command.Options.FirstOrDefault(option => option.Name == setting.Flag) is Option<string> option
            ? parsed.GetValue(option)
            : null;

    private static double? Number(ParseResult parsed, Option<string> option, double least, double most)
    {
        try
        {
            return parsed.GetValue(option) is { } text ? SettingValues.ParseNumber(text, least, most) : null;
        }
        catch (BadInputException bad)
        {
            throw new BadInputException($"{option.Name}: {bad.Message}", bad);
        }
    }

    [LoggerMessage(LogLevel.Information, "cinefleet-agent {Version}, as {DroneId}.")]
    private static partial void LogStart(ILogger log, string version, string droneId);

    [LoggerMessage(LogLevel.Warning, "Its clock runs at {Rate} times: not for a real aircraft.")]
    private static partial void LogClockRate(ILogger log, double rate);
}
