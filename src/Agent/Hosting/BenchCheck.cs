using Cinefleet.Agent.Configuration;
using Cinefleet.Geometry;
using Cinefleet.Link;
using Cinefleet.Messages;
using Microsoft.Extensions.Logging.Abstractions;

namespace Cinefleet.Agent.Hosting;

/// <summary>Listens to everything that the settings name, and grades it. It never changes the flight mode or arms.</summary>
internal sealed class BenchCheck(AgentSettings settings, TimeProvider time, Action<string> log)
{
    private const double SweepStepS = 2.5;

    private static readonly (string Words, double PanDeg, double TiltDeg)[] Sweep =
        [("45° down", 0, -45), ("level and 30° left", -30, 0), ("level and 30° right", 30, 0), ("level and ahead", 0, 0)];

    private readonly long startedAt = time.GetTimestamp();

    private double NowS => time.GetElapsedTime(startedAt).TotalSeconds;

    /// <param name="waitS">It ends sooner if everything passes.</param>
    /// <exception cref="BadInputException">
    /// The state folder cannot be used, or the agent is running and has the ports.
    /// </exception>
    public async Task<PreflightCheck[]> RunAsync(double waitS, bool sweep)
    {
        using var store = new FileStateStore(settings.StateFolder, settings.DroneId, log);
        using var hardware = new Hardware(settings with { TlogFolder = null }, time, _ => { });
        using var hangUp = new CancellationTokenSource();

        // As a guest, so that the coordinator does not take the drone for present.
        var broker = new MqttConnection(settings.Link, LinkRole.Guest(), time, _ => { }, NullLogger.Instance);
        var linking = broker.RunAsync(hangUp.Token);
        await PumpAsync(hardware, waitS, () => Results(hardware, broker).All(check => check.Grade == Grade.Pass));
        if (sweep)
        {
            await SweepAsync(hardware);
        }

        PreflightCheck[] results = [.. Results(hardware, broker)];
        await hangUp.CancelAsync();
        await linking;
        return results;
    }

    private IEnumerable<PreflightCheck> Results(Hardware hardware, MqttConnection broker)
    {
        var address = $"{settings.Link.Broker.Host}:{settings.Link.Port}";
        yield return new(
            "settings",
            Grade.Pass,
            $"Drone {settings.DroneId} of {settings.Link.Topics.Prefix}, with its state in {settings.StateFolder}");
        yield return broker.IsConnected
            ? new("broker", Grade.Pass, $"Connected to {address}{(settings.Link.UsesTls ? " with TLS" : "")}")
            : new("broker", Grade.Fail, $"No link to {address}: {broker.Trouble ?? "it does not answer"}");

        // The fence comes with a mission, and the bench has none.
        foreach (var check in hardware.Autopilot.Check().Where(check => check.Name != "fence"))
        {
            yield return check is { Name: "autopilot", Grade: Grade.Fail } && hardware.PortTrouble is { } trouble
                ? check with { Text = $"{check.Text}. {trouble}" }
                : check;
        }

        if (hardware.Autopilot.State is { Connected: true } vehicle)
        {
            yield return vehicle.Battery is { } battery
                ? new("battery", Grade.Pass, $"{battery:0%}, {vehicle.VoltageV:0.0} V")
                : new("battery", Grade.Fail, "The autopilot does not report the battery. Check BATT_MONITOR");
        }

        yield return hardware.Rig.Check();
        foreach (var receiver in hardware.Receivers)
        {
            yield return receiver.Check();
        }
    }

    private async Task SweepAsync(Hardware hardware)
    {
        foreach (var (words, panDeg, tiltDeg) in Sweep)
        {
            log($"The camera should now look {words}.");
            await PumpAsync(hardware, SweepStepS, () =>
            {
                hardware.Rig.Point(new(Angles.WrapDeg(hardware.Autopilot.State.HeadingDeg + panDeg), tiltDeg));
                return false;
            });
        }
    }

    private async Task PumpAsync(Hardware hardware, double seconds, Func<bool> done)
    {
        using var timer = new PeriodicTimer(AgentHost.TickPeriod, time);
        for (var endS = NowS + seconds; NowS < endS && !done(); await timer.WaitForNextTickAsync())
        {
            hardware.Read(NowS);
            hardware.Autopilot.Tick(NowS);
            hardware.Flush();
        }
    }
}
