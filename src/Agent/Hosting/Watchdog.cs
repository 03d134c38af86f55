using System.Diagnostics;
using System.Net.Sockets;
using Microsoft.Extensions.Hosting.Systemd;

namespace Cinefleet.Agent.Hosting;

/// <summary>Tells systemd that the loop which calls it is still turning. There is no timer here, on purpose.</summary>
internal sealed class Watchdog(ISystemdNotifier notifier)
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(0.5);
    private static readonly ServiceState Alive = new("WATCHDOG=1");

    private long fedAt;

    public void Feed()
    {
        if (!notifier.IsEnabled || Stopwatch.GetElapsedTime(fedAt) < Period)
        {
            return;
        }

        try
        {
            notifier.Notify(Alive);
            fedAt = Stopwatch.GetTimestamp();
        }
        catch (SocketException)
        {
            // systemd is restarting itself. The next turn tries again.
        }
    }
}
