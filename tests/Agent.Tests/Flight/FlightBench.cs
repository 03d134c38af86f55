using Cinefleet.Agent.Camera;
using Cinefleet.Agent.Flight;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Zones;

namespace Cinefleet.Agent.Tests.Flight;

/// <summary>
/// One briefed agent on virtual time, with the test as its coordinator. Mission time 0 is when it has been set up.
/// </summary>
internal sealed class FlightBench : IOutbox, IStateStore
{
    public const double StepS = 0.05;
    public const double EpochS = 1005;

    private readonly Queue<Message> answers = new();
    private readonly LocalFrame frame = new(Field.Origin);
    private long steps;
    private long sequence;
    private double bootS;

    public FlightBench(Airspace? airspace = null, byte[]? stored = null)
    {
        Stored = stored;
        Agent = Boot();
        RunTo(-4);
        Give(Field.Briefing(Stamp(), airspace ?? Airspace.Open, Field.Red));
        RunTo(0);
    }

    public PerfectAutopilot Aircraft { get; } = new();

    public FlightAgent Agent { get; private set; }

    public List<Message> Said { get; } = [];

    public List<Enu> Track { get; } = [];

    public byte[]? Stored { get; private set; }

    /// <summary>What is saved meanwhile is lost.</summary>
    public bool DiskStalls { get; set; }

    public string RunId { get; set; } = "run";

    public double ClockErrorS { get; set; }

    public bool Linked { get; set; } = true;

    /// <summary>Fixes reach it with no network.</summary>
    public bool CarriesReceiver { get; set; }

    /// <summary>Where the rider's receiver is at a mission time, or null while it is silent.</summary>
    public Func<double, Enu?> Rider { get; set; } = t => Field.RiderAt(Math.Max(0, t));

    public double MissionS => (steps * StepS) - 5;

    public Telemetry Telemetry => Said.OfType<Telemetry>().Last();

    public IEnumerable<string> Codes => Said.OfType<Notice>().Select(notice => notice.Code);

    private double ClockS => EpochS + MissionS + ClockErrorS;

    private double AgentS => (steps * StepS) - bootS;

    public static FlightBench FlownTo(double missionS, Airspace? airspace = null) =>
        new FlightBench(airspace).Started().RunTo(missionS);

    public FlightBench Started(Segment[]? segments = null)
    {
        Assert.Null(Give(Field.Plan(Stamp(), segments ?? Field.Sortie())));
        Assert.Null(Command(CommandKind.Start));
        return this;
    }

    public OrderStamp Stamp() => new(RunId, ++sequence, ClockS + 2);

    public string? Command(CommandKind kind) =>
        Give(new DroneCommand("red", Stamp(), kind, kind == CommandKind.Start ? EpochS : null));

    /// <returns>The refusal, null if it was obeyed, or "ignored".</returns>
    public string? Give(Order order)
    {
        var before = Said.Count;
        Agent.Receive(AgentS, order);
        return Said.Skip(before).OfType<Acknowledgement>().SingleOrDefault() is { } answer ? answer.Refusal : "ignored";
    }

    public FlightBench RunTo(double missionS)
    {
        while (MissionS < missionS - 1e-6)
        {
            steps++;
            Aircraft.Step();
            while (answers.TryDequeue(out var answer))
            {
                Agent.Receive(AgentS, answer);
            }

            if ((Linked || CarriesReceiver)
                && steps % 20 == 0
                && Rider(MissionS) is { } place
                && Rider(MissionS + 0.01) is { } next)
            {
                var (geo, velocity) = (frame.ToGeo(place), (next - place) / 0.01);
                Agent.Receive(AgentS, new TargetFix("rider", Aircraft.UtcS, geo.LatDeg, geo.LonDeg)
                {
                    AccuracyM = 0.3,
                    EastMps = velocity.East,
                    NorthMps = velocity.North,
                });
            }

            Agent.Tick(AgentS);
            Track.Add(Aircraft.Position);
        }

        return this;
    }

    public void RestartAgent()
    {
        answers.Clear();
        bootS = steps * StepS;
        Agent = Boot();
    }

    public void AssertDownOnItsPad()
    {
        Assert.False(Aircraft.Armed);
        Assert.InRange(Aircraft.Position.Length, 0, 1);
    }

    public void Send(Message message)
    {
        Said.Add(message);
        if (Linked && message is ClockPing ping)
        {
            answers.Enqueue(new ClockPong("red", ping.SentS, RunId, ClockS + (StepS / 2)));
        }
    }

    public byte[]? Load() => Stored;

    public void Save(byte[] state) => Stored = DiskStalls ? Stored : state;

    private FlightAgent Boot() => new("red", Aircraft, new CameraOperator(Aircraft), this, this);
}
