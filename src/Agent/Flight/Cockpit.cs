using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Safety;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Flight;

/// <summary>What the parts of the flight logic share: the aircraft, the stored state, the venue and the time.</summary>
internal sealed class Cockpit(string droneId, IAutopilot autopilot, IOutbox outbox, AgentState state)
{
    private readonly Dictionary<string, double> saidS = [];

    public string DroneId => droneId;

    public IAutopilot Autopilot => autopilot;

    public AgentState State => state;

    public GroundLink Link { get; } = new();

    public BatteryWatch Battery { get; } = new();

    /// <summary>Null until briefed, as are <see cref="Envelope"/> and <see cref="Traffic"/>.</summary>
    public Venue? Venue { get; private set; }

    public SafetyEnvelope? Envelope { get; private set; }

    public Traffic? Traffic { get; private set; }

    public double NowS { get; set; }

    /// <summary>When anything last came over the network, by the same clock as <see cref="NowS"/>.</summary>
    public double HeardS { get; set; } = double.NegativeInfinity;

    /// <summary>The fleet time at which everyone fell silent, if they have.</summary>
    public double? DeafSinceS => NowS - HeardS >= Traffic.FreshS ? ClockS - (NowS - HeardS) : null;

    public VehicleState Vehicle { get; set; }

    /// <summary>Fleet time. Before it is known, nothing flies that would read it.</summary>
    public double ClockS => Link.ClockAt(NowS) ?? 0;

    public double EpochS => state.Sortie?.EpochS ?? state.EpochS ?? ClockS;

    public double MissionS => ClockS - EpochS;

    /// <summary>When the present stage began. Long ago, for a stage that was restored.</summary>
    public double StageSinceS { get; private set; } = double.NegativeInfinity;

    public FlightPhase Phase => state.Stage switch
    {
        Stage.Manual or Stage.Resuming => FlightPhase.Manual,
        _ when !Vehicle.Connected || Vehicle.Position is null => FlightPhase.Unready,
        Stage.Ground => state.AwaitsCrew ? FlightPhase.AwaitingCrew : FlightPhase.Ready,
        Stage.Arming or Stage.Lifting or Stage.Climbing => FlightPhase.TakingOff,
        Stage.Descending or Stage.Touchdown => FlightPhase.Landing,
        _ => state.Diversion switch
        {
            Diversion.Hold => FlightPhase.Holding,
            Diversion.Recall or Diversion.Battery => FlightPhase.Returning,
            Diversion.LandNow => FlightPhase.Landing,
            _ => ShotId is null ? FlightPhase.Transit : FlightPhase.Filming,
        },
    };

    public string? ShotId => state is { Stage: Stage.Cruising, Sortie: { } sortie } ? sortie.Segments[sortie.IndexAt(MissionS)].ShotId : null;

    public void Brief(Briefing briefing)
    {
        var sameFleet = state.Briefing?.Fleet.SequenceEqual(briefing.Fleet) == true && state.Briefing.Margins == briefing.Margins;
        state.Briefing = briefing;
        Venue = new(briefing, briefing.Fleet.First(drone => drone.Id == droneId));
        Envelope = new(Venue);
        Traffic = sameFleet && Traffic is not null ? Traffic : new(briefing.Fleet, droneId, briefing.Margins);
        autopilot.Prepare(Venue.Site);
    }

    public void Enter(Stage stage) => (state.Stage, StageSinceS) = (stage, NowS);

    public OwnSorties OwnSortiesFrom(MotionState from) => new(Venue!, EpochS, MissionS, from);

    public void Send(Message message) => outbox.Send(message);

    /// <summary>Tells the operator, but not of the same kind of thing again within a few seconds.</summary>
    public void Say(Severity severity, string code, string text)
    {
        const double QuietS = 15;
        if (NowS - saidS.GetValueOrDefault(code, double.NegativeInfinity) >= QuietS)
        {
            saidS[code] = NowS;
            outbox.Send(new Notice(droneId, severity, code, text));
        }
    }
}
