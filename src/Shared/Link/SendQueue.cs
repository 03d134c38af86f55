namespace Cinefleet.Link;

/// <summary>What waits to be published. It is bounded, whatever the link does. Safe on any thread.</summary>
internal sealed class SendQueue
{
    public const int ReliableCapacity = 512;

    private readonly Lock gate = new();
    private readonly Queue<MqttEnvelope> reliable = new();
    private readonly Queue<string> turns = new();
    private readonly Dictionary<string, MqttEnvelope> latest = [];
    private readonly Dictionary<string, MqttEnvelope> retained = [];
    private TaskCompletionSource? waiter;

    public void Add(MqttEnvelope envelope)
    {
        lock (gate)
        {
            if (envelope.Retain)
            {
                retained[envelope.Topic] = envelope;
            }

            if (envelope is { Reliable: true, Retain: false })
            {
                if (reliable.Count == ReliableCapacity)
                {
                    reliable.Dequeue();
                }

                reliable.Enqueue(envelope);
            }
            else
            {
                Replace(envelope);
            }

            waiter?.SetResult();
            waiter = null;
        }
    }

    /// <summary>
    /// For a new connection: what was only of its moment is forgotten, and what the broker may have lost is said again.
    /// </summary>
    public void Restart()
    {
        lock (gate)
        {
            turns.Clear();
            latest.Clear();
            foreach (var envelope in retained.Values)
            {
                Replace(envelope);
            }
        }
    }

    public MqttEnvelope? Take()
    {
        lock (gate)
        {
            return reliable.TryDequeue(out var next)
                || (turns.TryDequeue(out var topic) && latest.Remove(topic, out next)) ? next : null;
        }
    }

    /// <summary>Ends when there is something to take.</summary>
    public Task WaitAsync(CancellationToken stop)
    {
        lock (gate)
        {
            return reliable.Count + turns.Count > 0
                ? Task.CompletedTask
                : (waiter ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task.WaitAsync(stop);
        }
    }

    private void Replace(MqttEnvelope envelope)
    {
        if (!latest.ContainsKey(envelope.Topic))
        {
            turns.Enqueue(envelope.Topic);
        }

        latest[envelope.Topic] = envelope;
    }
}
