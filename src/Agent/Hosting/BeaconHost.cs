using Cinefleet.Agent.Configuration;
using Cinefleet.Agent.Devices;
using Cinefleet.Link;
using Microsoft.Extensions.Logging;

namespace Cinefleet.Agent.Hosting;

/// <summary>Publishes one receiver's fixes, for the drones to follow.</summary>
internal sealed class BeaconHost(ReceiverSettings source, LinkSettings broker, TimeProvider time, ILogger log)
{
    public const string UsualFile = "/etc/cinefleet/beacon.conf";

    private const int PollsPerLook = 100;
    private static readonly TimeSpan PollPeriod = TimeSpan.FromMilliseconds(20);

    public async Task RunAsync(Action polled, CancellationToken stop)
    {
        var link = MqttLink.ForBeacon(broker, source.TargetId, time, log);
        using var receiver = new NmeaReceiver(source.TargetId, source.Address, time, link.Send);
        using var timer = new PeriodicTimer(PollPeriod, time);
        var linking = link.RunAsync(stop);
        string? said = null;
        for (var polls = 1L; !stop.IsCancellationRequested && await timer.WaitForNextTickAsync(CancellationToken.None); polls++)
        {
            receiver.Poll();
            if (polls % PollsPerLook == 0 && receiver.Check() is var check && check.Text != said)
            {
                said = check.Text;
                AgentLog.LogCheck(log, check);
            }

            polled();
        }

        await linking;
    }
}
