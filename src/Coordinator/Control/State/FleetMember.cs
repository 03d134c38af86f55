using Cinefleet.Coordinator.Missions;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.State;

/// <summary>A drone's part in a plan: its timeline from <paramref name="FromS"/> on.</summary>
/// <param name="Schedule">What the plan was made from.</param>
/// <param name="Start">The endurance and charge that it assumed.</param>
internal sealed record Assignment(long Revision, double FromS, Schedule Schedule, Drone Start);

/// <summary>One drone: what is asked of it. What it says is in <see cref="Heard"/>.</summary>
internal sealed class FleetMember
{
    /// <summary>An agent gives up a launch that is 3 s late.</summary>
    public const double LatestLaunchS = 3.3;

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

    public bool InService { get; set; } = true;

    /// <summary>The operator's hold, recall or land now. It stands until the operator resumes.</summary>
    public Diversion Restraint { get; private set; }

    /// <summary>Null while no plan counts on it.</summary>
    public Assignment? Assignment { get; private set; }

    public DroneTimeline Timeline { get; set; } = DroneTimeline.Empty;

    /// <summary>It gets a new plan as soon as it can take one, even with re-planning off.</summary>
    public bool OwedPlan { get; set; }

    /// <summary>It came back, and a plan with it was not clearly better than the one without.</summary>
    public bool IsSpare { get; set; }

    /// <summary>The present plan keeps clear of it, though it has no part in that plan.</summary>
    public bool HoldsAir { get; set; }

    /// <summary>The planner found it no way home, so it finds its own.</summary>
    public bool Stranded { get; set; }

    /// <summary>A flight that it was sent and may or may not have received.</summary>
    public Trajectory? Unconfirmed { get; set; }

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

    public bool MissedLaunch => !Heard.Airborne && NextFlight?.StartS + LatestLaunchS < run.MissionS;

    /// <summary>It stands with too little battery for its next flight.</summary>
    public bool NeedsSwap => !Heard.Airborne && NextFlight is { } next && !Lasts(Heard.Charge, next.EndS - next.StartS);

    public bool Lasts(double charge, double forS) =>
        charge - (forS / Heard.Drain.ForPlanningS) >= run.Mission.Margins.Reserve - BatterySlack;

    public void Assign(Assignment assignment, Segment[] segments)
    {
        Timeline = Timeline.Then(Heard.Airborne ? assignment.FromS : FlownUntilS(), segments);
        Assignment = assignment;
        OwedPlan = false;
        IsSpare = false;
        HoldsAir = false;
        Unconfirmed = null;
        Heard.SwapSinceS = NeedsSwap || Heard.AwaitsCrew ? Heard.SwapSinceS ?? run.MissionS : null;
    }

    /// <summary>No plan counts on it any more.</summary>
    /// <param name="fliesOn">It is taken to finish the flight that it is on.</param>
    public void Withdraw(bool fliesOn = false)
    {
        if (Assignment is not null)
        {
            var flight = fliesOn ? Timeline.FlightAt(run.MissionS) : null;
            Timeline = Timeline.Then(flight?.EndS ?? FlownUntilS());
            Assignment = null;
            run.Unsaved = true;
        }
    }

    public void Restrain(Diversion how)
    {
        Restraint = how;
        Orders.Restrain(how);
        if (how != Diversion.None)
        {
            Withdraw();
        }
    }

    /// <summary>Takes on a restraint that the drone needs no telling of.</summary>
    public void KeepHeld(Diversion how)
    {
        Restraint = how;
        Withdraw();
    }

    public DroneCheckpoint Save() => new(
        Id,
        InService,
        Restraint,
        Orders.Sequence,
        Assignment?.Revision ?? 0,
        Assignment?.FromS ?? 0,
        OwedPlan,
        Heard.Drain.EnduranceS,
        Heard.Airborne,
        Heard.LastAirborneS,
        Heard.SwapSinceS,
        Heard.Intent?.Path);

    public void Restore(DroneCheckpoint saved, Segment[] timeline)
    {
        InService = saved.InService;
        OwedPlan = saved.OwedPlan;
        Timeline = new(timeline);
        Heard.Restore(saved);
        Orders.Restore(saved.Sequence);
        Restrain(saved.Restraint);
        Assignment = saved.PlanRevision == 0 ? null : new(saved.PlanRevision, saved.PlanFromS, run.Order.Schedule, Drone);
    }

    private double FlownUntilS() =>
        Math.Min(run.MissionS, Heard.Airborne ? double.MaxValue : NextFlight?.StartS ?? double.MaxValue);
}
