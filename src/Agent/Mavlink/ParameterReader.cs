using Cinefleet.Agent.Mavlink.Codec;

namespace Cinefleet.Agent.Mavlink;

/// <summary>Reads the named parameters, and again now and then on the ground. It never writes one: they are the crew's.</summary>
internal sealed class ParameterReader(VehicleLink link, IEnumerable<string> names) : IVehicleProtocol
{
    private const double RetryAfterS = 1;
    private const double RefreshAfterS = 30;
    private const int MostTries = 4;

    // ArduPilot queues only a few requests, and drops the rest.
    private const int MostPerTick = 4;

    private readonly Dictionary<ParamName, ParameterState> entries = names.ToDictionary(ParamName.Of, _ => new ParameterState());
    private double dueS = double.NegativeInfinity;

    /// <summary>Goes up when anything changes.</summary>
    public int Revision { get; private set; }

    /// <summary>Each has been read, or asked for in vain.</summary>
    public bool Settled => entries.Values.All(entry => entry.Value is not null || entry.Tries > MostTries);

    public IEnumerable<string> Missing => entries.Where(entry => entry.Value.Value is null).Select(entry => entry.Key.ToString());

    public double? this[string name] => entries[ParamName.Of(name)].Value;

    public void Receive(MavlinkFrame frame)
    {
        if (frame is { Id: MessageId.ParamValue, Component: Components.Autopilot } && frame.Read<ParamValue>() is var reply
            && float.IsFinite(reply.Value) && entries.TryGetValue(reply.Name, out var entry))
        {
            Revision += entry.Value == reply.Value ? 0 : 1;
            entry.Value = reply.Value;
            entry.Tries = 0;
            entry.DueS = link.NowS + RefreshAfterS;
        }
    }

    public void Tick()
    {
        if (link.NowS < dueS)
        {
            return;
        }

        var sent = 0;
        foreach (var (name, entry) in entries)
        {
            if (link.NowS >= entry.DueS && (entry.Value is null || !link.Armed) && sent++ < MostPerTick)
            {
                Revision += entry.Tries++ == MostTries ? 1 : 0;
                entry.DueS = link.NowS + (entry.Tries > MostTries ? RefreshAfterS : RetryAfterS);
                link.Writer.Send(new ParamRequestRead(-1, link.Writer.System, Components.Autopilot, name));
            }
        }

        dueS = link.NowS + (sent > MostPerTick ? 0 : RetryAfterS);
    }

    public void Restarted()
    {
        Revision++;
        foreach (var entry in entries.Values)
        {
            entry.Value = null;
            entry.Tries = 0;
            entry.DueS = link.NowS;
        }
    }

    private sealed class ParameterState
    {
        public float? Value { get; set; }

        public int Tries { get; set; }

        public double DueS { get; set; } = double.NegativeInfinity;
    }
}
