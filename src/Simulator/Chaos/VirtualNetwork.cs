using Cinefleet.Messages;

namespace Cinefleet.Simulator.Chaos;

/// <param name="Loss">The share of messages that never come.</param>
/// <param name="DelayS">The usual worst delay. One message in fifty takes up to ten times as long.</param>
/// <param name="Duplication">The share that come twice.</param>
internal readonly record struct LinkQuality(double Loss, double DelayS, double Duplication)
{
    public static LinkQuality Perfect => default;
}

/// <summary>A broker on virtual time. Each receiver's copy of a message is lost, delayed and repeated on its own.</summary>
internal sealed class VirtualNetwork(string[] droneIds, LinkQuality quality, Random random)
{
    /// <summary>The coordinator and the beacons. Drones are numbered from 0.</summary>
    public const int Ground = -1;

    private readonly PriorityQueue<(int To, Message Message), (double DueS, long Order)> underWay = new();
    private readonly double[] cutUntilS = [.. droneIds.Select(_ => double.NegativeInfinity)];
    private long sent;

    public double NowS { get; set; }

    public IOutbox OutboxOf(int sender) => new Port(this, sender);

    public void Cut(int drone, double forS) => cutUntilS[drone] = Math.Max(cutUntilS[drone], NowS + forS);

    public bool TryDeliver(out int to, out Message message)
    {
        while (underWay.TryPeek(out var next, out var when) && when.DueS <= NowS)
        {
            (to, message) = underWay.Dequeue();
            if (!IsCut(next.To))
            {
                return true;
            }
        }

        to = Ground;
        message = null!;
        return false;
    }

    private bool IsCut(int node) => node != Ground && NowS < cutUntilS[node];

    private void Publish(int sender, Message message)
    {
        if (IsCut(sender))
        {
            return;
        }

        if (message is DroneReport or TargetFix)
        {
            Post(Ground, message);
        }

        var addressee = (message as Order)?.DroneId ?? (message as ClockPong)?.DroneId;
        for (var drone = 0; drone < droneIds.Length; drone++)
        {
            if (droneIds[drone] == addressee || (message is Telemetry or Intent or TargetFix && drone != sender))
            {
                Post(drone, message);
            }
        }
    }

    private void Post(int to, Message message)
    {
        for (var copies = random.Chance(quality.Loss) ? 0 : random.Chance(quality.Duplication) ? 2 : 1; copies > 0; copies--)
        {
            var delayS = quality.DelayS * random.Between(0.2, random.Chance(0.02) ? 10 : 1);
            underWay.Enqueue((to, message), (NowS + delayS, sent++));
        }
    }

    private sealed class Port(VirtualNetwork network, int sender) : IOutbox
    {
        public void Send(Message message) => network.Publish(sender, message);
    }
}
