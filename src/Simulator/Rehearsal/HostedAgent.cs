using Cinefleet.Agent.Configuration;
using Cinefleet.Agent.Hosting;
using Cinefleet.Printing;

namespace Cinefleet.Simulator.Rehearsal;

/// <summary>The real agent in this process, on its own thread and sockets, and on the rehearsal's clock.</summary>
internal sealed class HostedAgent : ICompanion
{
    private readonly CancellationTokenSource kill = new();
    private readonly ManualResetEventSlim turned = new(initialState: false, spinCount: 0);
    private readonly TimeProvider time;
    private readonly AgentHost host;
    private readonly Task running;
    private readonly Task ended;

    public HostedAgent(AgentSettings settings, TimeProvider time, Action<string> log)
    {
        this.time = time;
        host = new(settings, time, new LineLogger(log)) { Ticked = turned.Set };
        running = host.RunAsync(CancellationToken.None, kill.Token);
        ended = running.ContinueWith(_ => turned.Set(), TaskScheduler.Default);
    }

    public string? Failure => running.IsCompleted ? $"{running.Exception?.GetBaseException()}" : null;

    public bool AwaitTurn(TimeSpan patience, CancellationToken stop)
    {
        while (true)
        {
            turned.Reset();
            if (running.IsCompleted || (host.Ticks > 0 && host.TickedAt >= time.GetTimestamp()))
            {
                return true;
            }

            if (!turned.Wait(patience, stop))
            {
                return false;
            }
        }
    }

    public void Dispose()
    {
        kill.Cancel();

        // One that is stuck is left behind, with what it still uses.
        if (ended.Wait(TimeSpan.FromSeconds(20)))
        {
            kill.Dispose();
            turned.Dispose();
        }
    }
}
