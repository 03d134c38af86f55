using Cinefleet.Messages;
using Cinefleet.Simulator.World;

namespace Cinefleet.Simulator.Chaos;

/// <param name="Loss">The share of messages that never come.</param>
/// <param name="DelayS">The usual worst delay. One message in fifty takes up to ten times as long.</param>
/// <param name="Duplication">The share that come twice.</param>
internal readonly record struct LinkQuality(double Loss, double DelayS, double Duplication)
{
    public static LinkQuality Perfect => default;

    public LinkGaps? Gaps { get; init; }
}

/// <summary>Every drone's link loses everything for a moment, again and again, as at a hand-over between cells.</summary>
/// <param name="StaggerS">How much later each drone's gap comes than that of the drone before it.</param>
internal sealed record LinkGaps(double LengthS, double EveryS, double StaggerS = 0)
{
    public bool Covers(int drone, double nowS) => (nowS + EveryS - (drone * StaggerS % EveryS)) % EveryS < LengthS - 1e-6;
}

/// <summary>A broker on virtual time. Each receiver's copy of a message is lost, delayed and repeated on its own.</summary>
internal sealed class VirtualNetwork(string[] droneIds, LinkQuality quality, Random random)
{
    /// <summary>The coordinator and the beacons. Drones are numbered from 0.</summary>
    public const int Ground = -1;

    private readonly PriorityQueue<(int To, Message Message), (double DueS, long Order)> underWay = new();
    private readonly LinkState[] links = new LinkState[droneIds.Length];
    private double brokerDownUntilS;
    private long sent;

    /// <summary>Every message as it is sent, whether or not it will arrive.</summary>
    public event Action<Message>? Sent;

    public double NowS { get; set; }

    public IOutbox OutboxOf(int sender) => new Port(this, sender);

    public void Cut(int drone, double forS) => Fail(drone, FaultKind.Link, forS);

    /// <param name="how">Link, mute, deaf or stall.</param>
    public void Fail(int drone, FaultKind how, double forS)
    {
        ref var link = ref links[drone];
        var neverDelivers = how == FaultKind.Link || (how == FaultKind.Stall && double.IsInfinity(forS));
        if (how == FaultKind.Mute || neverDelivers)
        {
            link.MuteUntilS = Math.Max(link.MuteUntilS, NowS + forS);
        }

        if (how == FaultKind.Deaf || neverDelivers)
        {
            link.DeafUntilS = Math.Max(link.DeafUntilS, NowS + forS);
        }

        if (how == FaultKind.Stall && !neverDelivers)
        {
            link.StalledUntilS = Math.Max(link.StalledUntilS, NowS + forS);
        }
    }

    public void StopBroker(double forS) => brokerDownUntilS = Math.Max(brokerDownUntilS, NowS + forS);

    /// <summary>A fault has that drone's link out, one way or both. The periodic gaps do not count.</summary>
    public bool IsOut(int drone) => NowS < brokerDownUntilS
        || NowS < links[drone].MuteUntilS || NowS < links[drone].DeafUntilS || NowS < links[drone].StalledUntilS;

    public bool TryDeliver(out int to, out Message message)
    {
        while (underWay.TryPeek(out _, out var when) && when.DueS <= NowS)
        {
            (to, message) = underWay.Dequeue();
            if (Hears(to))
            {
                return true;
            }
        }

        to = Ground;
        message = null!;
        return false;
    }

    private bool Hears(int node) =>
        NowS >= brokerDownUntilS && (node == Ground || (NowS >= links[node].DeafUntilS && !InGap(node)));

    private bool IsHeard(int node) =>
        NowS >= brokerDownUntilS && (node == Ground || (NowS >= links[node].MuteUntilS && !InGap(node)));

    private bool InGap(int drone) => quality.Gaps?.Covers(drone, NowS) == true;

    private double StalledUntilS(int node) => node == Ground ? 0 : links[node].StalledUntilS;

    private void Publish(int sender, Message message)
    {
        Sent?.Invoke(message);
        if (!IsHeard(sender))
        {
            return;
        }

        if (message is DroneReport or TargetFix)
        {
            Post(sender, Ground, message);
        }

        var addressee = message switch
        {
            Order order => order.DroneId,
            ClockPong pong => pong.DroneId,
            ClearanceReply reply => reply.DroneId,
            _ => null,
        };
        var forEveryDrone = message is Telemetry or Intent or TargetFix;
        for (var drone = 0; drone < droneIds.Length; drone++)
        {
            if (forEveryDrone ? drone != sender : droneIds[drone] == addressee)
            {
                Post(sender, drone, message);
            }
        }
    }

    private void Post(int from, int to, Message message)
    {
        var leavesS = Math.Max(NowS, Math.Max(StalledUntilS(from), StalledUntilS(to)));
        for (var copies = random.Chance(quality.Loss) ? 0 : random.Chance(quality.Duplication) ? 2 : 1; copies > 0; copies--)
        {
            var delayS = quality.DelayS * random.Between(0.2, random.Chance(0.02) ? 10 : 1);
            underWay.Enqueue((to, message), (leavesS + delayS, sent++));
        }
    }

    private record struct LinkState(double MuteUntilS, double DeafUntilS, double StalledUntilS);

    private sealed class Port(VirtualNetwork network, int sender) : IOutbox
    {
        public void Send(Message message) => network.Publish(sender, message);
    }
}
