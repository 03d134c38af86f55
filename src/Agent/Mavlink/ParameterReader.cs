using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Agent.Mavlink.Parameters;

namespace Cinefleet.Agent.Mavlink;

/// <summary>
/// Reads the parameters, and again now and then on the ground. It never writes one: they are the crew's. A name that
/// this version of ArduCopter lacks gets no answer, so each is asked for under all its names until one comes.
/// </summary>
internal sealed class ParameterReader : IVehicleProtocol
{
    private const double RetryAfterS = 1;
    private const double RefreshAfterS = 30;
    private const int MostTries = 4;

    /// <summary>One that has not come may have been lost on a bad cable, and grounds the drone until it does.</summary>
    private const double LookAgainAfterS = 5;

    // ArduPilot queues only a few requests, and drops the rest.
    private const int MostPerTick = 4;

    private readonly VehicleLink link;
    private readonly Inquiry[] inquiries = [.. CopterParameters.All.Select(parameter => new Inquiry(parameter))];
    private readonly Dictionary<ParamName, (Inquiry Inquiry, ParameterName Name)> byName;
    private double dueS = double.NegativeInfinity;

    public ParameterReader(VehicleLink link)
    {
        this.link = link;
        byName = inquiries
            .SelectMany(inquiry => inquiry.Parameter.Names.Select(name => (inquiry, name)))
            .ToDictionary(entry => ParamName.Of(entry.name.Text));
    }

    public ParameterValues Values { get; } = new();

    /// <summary>Goes up when anything changes.</summary>
    public int Revision { get; private set; }

    /// <summary>Each has been read, or asked for in vain.</summary>
    public bool Settled => inquiries.All(inquiry =>
        Values[inquiry.Parameter] is not null || inquiry.Tries > MostTries || !Values.Has(inquiry.Parameter));

    public void Receive(MavlinkFrame frame)
    {
        if (frame is not { Id: MessageId.ParamValue, Component: Components.Autopilot }
            || frame.Read<ParamValue>() is var reply && !float.IsFinite(reply.Value)
            || !byName.TryGetValue(reply.Name, out var known))
        {
            return;
        }

        var (inquiry, reading) = (known.Inquiry, new ParameterReading(known.Name, reply.Value));
        inquiry.Tries = 0;
        inquiry.DueS = link.NowS + RefreshAfterS;
        if (reading != Values.ReadingOf(inquiry.Parameter))
        {
            Values.Set(inquiry.Parameter, reading);
            Revision++;

            // It may enable others.
            dueS = link.NowS;
        }
    }

    public void Tick()
    {
        if (link.NowS < dueS)
        {
            return;
        }

        var due = 0;
        foreach (var inquiry in inquiries)
        {
            var wanted = Values.Has(inquiry.Parameter) && (Values[inquiry.Parameter] is null || !link.Armed);
            if (link.NowS >= inquiry.DueS && wanted && due++ < MostPerTick)
            {
                Ask(inquiry);
            }
        }

        dueS = link.NowS + (due > MostPerTick ? 0 : RetryAfterS);
    }

    public void Restarted()
    {
        Revision++;
        Values.Clear();
        foreach (var inquiry in inquiries)
        {
            inquiry.Tries = 0;
            inquiry.DueS = link.NowS;
        }
    }

    private void Ask(Inquiry inquiry)
    {
        Revision += inquiry.Tries++ == MostTries ? 1 : 0;
        inquiry.DueS = link.NowS + (inquiry.Tries > MostTries ? LookAgainAfterS : RetryAfterS);
        var known = Values.ReadingOf(inquiry.Parameter)?.Name;
        foreach (var name in inquiry.Parameter.Names.Where(name => known is null || name == known))
        {
            link.Writer.Send(new ParamRequestRead(-1, link.Writer.System, Components.Autopilot, ParamName.Of(name.Text)));
        }
    }

    private sealed class Inquiry(Parameter parameter)
    {
        public Parameter Parameter => parameter;

        public int Tries { get; set; }

        public double DueS { get; set; } = double.NegativeInfinity;
    }
}
