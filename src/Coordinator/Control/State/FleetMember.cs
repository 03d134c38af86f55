using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Safety;

namespace Cinefleet.Coordinator.Control.State;

/// <summary>One drone: what is asked of it. What it says is in <see cref="Heard"/>.</summary>
internal sealed class FleetMember
{
    /// <summary>Time for word of a launch to arrive.</summary>
    private const double ReportingS = 0.3;

    /// <summary>
    /// How far into the reserve a flight may seem to go before it counts as too long. Gauges read in whole percent.
    /// </summary>
    private const double BatterySlack = 0.025;

    private readonly RunState run;

    public FleetMember(Drone drone, RunState run)
    {
        Drone = drone;
        this.run = run;
        Heard = new(drone, run);
        Orders = new(drone.Id, run);
    }

    public Drone Drone { get; }

    public string Id => Drone.Id;

    public ReportedState Heard { get; }

    public OrderChannel Orders { get; }

    public DroneStatus Status { get; private set; } = new DroneStatus.Available();

    public bool InService => Status.InService;

    /// <inheritdoc cref="DroneStatus.Restraint"/>
    public Diversion Restraint => Status.Restraint;

    /// <summary>Where it has been told to land now. Null leaves the choice to the drone.</summary>
    public Flat? LandingSpot { get; private set; }

    /// <summary>Null unless its status is on a plan.</summary>
    public Assignment? Assignment { get; private set; }

    public DroneTimeline Timeline { get; private set; } = DroneTimeline.Empty;

    public bool HasPlan => Assignment is { } assignment && Orders.HeldPlan == assignment.Revision;

    /// <summary>The next flight of its plan that it has not begun.</summary>
    public PlannedSortie? NextFlight
    {
        get
        {
            var flight = Assignment is null ? null : Timeline.FlightFrom(run.MissionS);
            return flight?.StartS <= Heard.LastAirborneS ? Timeline.FlightFrom(flight!.EndS) : flight;
        }
    }

    public bool MissedLaunch => !Heard.Airborne && NextFlight?.StartS + SafetyContract.LatestLaunchS + ReportingS < run.MissionS;

    /// <summary>It stands with too little battery for its next flight.</summary>
    public bool NeedsSwap => !Heard.Airborne && NextFlight is { } next && !Lasts(Heard.Charge, next.EndS - next.StartS);

    /// <summary>The mission time up to which its timeline has really been flown.</summary>
    public double FlownUntilS => Math.Min(run.MissionS, Heard.Airborne ? double.MaxValue : NextFlight?.StartS ?? double.MaxValue);

    public bool Lasts(double charge, double forS) =>
        charge - (forS / Heard.Drain.ForPlanningS) >= run.Mission.Margins.Reserve - BatterySlack;

    /// <summary>The one place where its status changes. A drone that leaves its plan gives up the rest of its timeline.</summary>
    public void Apply(DroneEvent what)
    {
        var next = Status.After(what);
        if (next == Status)
        {
            return;
        }

        if (Assignment is not null && !next.IsOnPlan)
        {
            Timeline = Timeline.Then(FlownUntilS);
            Assignment = null;
        }

        Status = next;
        LandingSpot = Restraint == Diversion.LandNow ? LandingSpot : null;
        run.Unsaved = true;
    }

    public void Adopt(PlanPart part)
    {
        Apply(part.Event);
        Timeline = part.Timeline;
        Assignment = Status.IsOnPlan ? part.Assignment : null;
        if (part.Event == DroneEvent.Assigned)
        {
            Heard.SwapSinceS = NeedsSwap || Heard.AwaitsCrew ? Heard.SwapSinceS ?? run.MissionS : null;
        }
    }

    /// <summary>Holds it, recalls it or has it land now, and tells it so until it answers.</summary>
    /// <param name="spot">Where to land now.</param>
    public void Restrain(Diversion how, Flat? spot = null)
    {
        KeepRestrained(how);
        LandingSpot = how == Diversion.LandNow ? spot : null;
        Orders.Restrain(how);
        run.Unsaved = true;
    }

    /// <summary>Takes on a restraint that the drone needs no telling of.</summary>
    public void KeepRestrained(Diversion how) => Apply(how switch
    {
        Diversion.Hold => DroneEvent.Held,
        Diversion.Recall => DroneEvent.Recalled,
        Diversion.LandNow => DroneEvent.ToldToLand,
        _ => throw new ArgumentOutOfRangeException(nameof(how), how, "Not an operator's restraint."),
    });

    public void Resume()
    {
        Apply(DroneEvent.Resumed);
        Orders.Restrain(Restraint);
    }

    public void ConfirmDown()
    {
        Apply(DroneEvent.ConfirmedDown);
        Timeline = Timeline.Then(run.MissionS);
        Heard.TakeAsDown();
        Orders.ForgetUnconfirmed();
    }

    public DroneCheckpoint Save() => new(
        Id,
        InService,
        Restraint,
        Orders.Sequence,
        Assignment?.Revision ?? 0,
        Assignment?.FromS ?? 0,
        Status.IsOwedPlan,
        Heard.Drain.EnduranceS,
        Heard.Airborne,
        Heard.LastAirborneS,
        Heard.SwapSinceS,
        Heard.Intent?.Path)
    {
        Stranded = Status.InTouch is DroneStatus.Stranded,
        Lost = Status.IsLost,
        ConfirmedDown = Status.IsDown,
        LandingSpot = LandingSpot,
        LastSeen = Heard.LastSeen,
    };

    public void Restore(DroneCheckpoint saved, Segment[] timeline)
    {
        Status = DroneStatus.Of(saved);
        LandingSpot = saved.LandingSpot;
        Timeline = new(timeline);
        Heard.Restore(saved);
        Orders.Restore(saved.Sequence);
        Orders.Restrain(Restraint);
        Assignment = Status.IsOnPlan ? new(saved.PlanRevision, saved.PlanFromS, run.Order.Schedule, Drone) : null;
    }
}
