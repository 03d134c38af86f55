using Cinefleet.Link;
using MQTTnet;

namespace Cinefleet.Simulator.Rehearsal;

/// <summary>
/// Knows which MQTT messages are still on their way, so that the clock can wait for them. Without it, a busy machine would
/// look to the fleet like a bad link.
/// </summary>
internal sealed class MessagesInFlight
{
    private readonly object gate = new();
    private readonly List<ClientTap> taps = [];

    /// <summary>Each message as anyone sends it, on the sender's thread.</summary>
    public event Action<MqttEnvelope>? Sent;

    /// <summary>Each message as anyone has heard it, on the hearer's thread.</summary>
    public event Action<MqttEnvelope>? Arrived;

    /// <summary>Nobody is still connecting.</summary>
    public bool AllConnected
    {
        get
        {
            lock (gate)
            {
                return taps.TrueForAll(tap => tap.Filters is not null);
            }
        }
    }

    private bool IsQuiet => taps.TrueForAll(tap => tap.Awaited.Count == 0);

    /// <summary>A tap for one connection.</summary>
    public ClientTap Join()
    {
        var tap = new ClientTap(this);
        Change(() => taps.Add(tap));
        return tap;
    }

    /// <summary>Waits until all that was sent has been heard. False if the rest had to be given up as lost.</summary>
    public bool Settle(TimeSpan patience)
    {
        lock (gate)
        {
            while (!IsQuiet)
            {
                if (!Monitor.Wait(gate, patience))
                {
                    taps.ForEach(tap => tap.Awaited.Clear());
                    return false;
                }
            }

            return true;
        }
    }

    private void Change(Action change)
    {
        lock (gate)
        {
            change();
            if (IsQuiet)
            {
                Monitor.PulseAll(gate);
            }
        }
    }

    internal sealed class ClientTap(MessagesInFlight air) : ILinkTap
    {
        private readonly Dictionary<string, bool> wanted = [];

        /// <summary>Null while it is not connected.</summary>
        public string[]? Filters { get; private set; }

        /// <summary>The newest message on each topic. Older ones come before it or not at all.</summary>
        public Dictionary<string, (ClientTap From, ReadOnlyMemory<byte> Payload)> Awaited { get; } = [];

        public void Opened(string[] filters) => air.Change(() => Filters = filters);

        public void Closed() => air.Change(Forget);

        /// <summary>It has gone for good, or nothing reaches it any more.</summary>
        public void Leave() => air.Change(() =>
        {
            Forget();
            air.taps.Remove(this);
        });

        public void Sending(MqttEnvelope envelope) => air.Change(() =>
        {
            air.Sent?.Invoke(envelope);
            if (Filters is not null && air.taps.Contains(this))
            {
                foreach (var tap in air.taps.Where(tap => tap != this && tap.Wants(envelope.Topic)))
                {
                    tap.Awaited[envelope.Topic] = (this, envelope.Payload);
                }
            }
        });

        public void Heard(MqttEnvelope envelope) => air.Change(() =>
        {
            air.Arrived?.Invoke(envelope);
            if (Awaited.TryGetValue(envelope.Topic, out var newest) && newest.Payload.Span.SequenceEqual(envelope.Payload.Span))
            {
                Awaited.Remove(envelope.Topic);
            }
        });

        private bool Wants(string topic) => Filters is { } filters && (wanted.TryGetValue(topic, out var known)
            ? known
            : wanted[topic] = Array.Exists(
                filters, filter => MqttTopicFilterComparer.Compare(topic, filter) == MqttTopicFilterCompareResult.IsMatch));

        private void Forget()
        {
            Filters = null;
            Awaited.Clear();
            foreach (var tap in air.taps)
            {
                foreach (var (topic, _) in tap.Awaited.Where(awaited => awaited.Value.From == this))
                {
                    tap.Awaited.Remove(topic);
                }
            }
        }
    }
}
