using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.State;

/// <summary>
/// Where one drone stands with mission control. It changes only by <see cref="After"/>, and never by the clock.
/// </summary>
internal abstract record DroneStatus
{
    private DroneStatus()
    {
    }

    public bool IsLost => this is Lost;

    public bool IsDown => this is Down;

    /// <summary>A lost drone keeps its part until a plan is made without it, so that a brief gap need cost nothing.</summary>
    public bool IsOnPlan => InTouch is Planned or OnOlderPlan;

    /// <summary>It gets a new plan as soon as it can take one, even with re-planning off.</summary>
    public bool IsOwedPlan => InTouch is AwaitingPlan or OnOlderPlan;

    public bool InService => InTouch is not OutOfService;

    /// <summary>The operator's hold, recall or land now. It stands until the operator resumes.</summary>
    public Diversion Restraint => InTouch switch
    {
        Restrained restrained => restrained.How,
        OutOfService retired => retired.How,
        _ => Diversion.None,
    };

    /// <summary>What it is, or will be once it is found.</summary>
    public DroneStatus InTouch => this switch
    {
        Lost lost => lost.WhenFound,
        Down down => down.WhenFound,
        _ => this,
    };

    public StatusName Name => this switch
    {
        Available => StatusName.Available,
        Spare => StatusName.Spare,
        AwaitingPlan => StatusName.AwaitingPlan,
        Planned => StatusName.Planned,
        OnOlderPlan => StatusName.OnOlderPlan,
        Stranded => StatusName.Stranded,
        Restrained { How: Diversion.Hold } => StatusName.Held,
        Restrained { How: Diversion.Recall } => StatusName.Recalled,
        Restrained => StatusName.ToldToLand,
        OutOfService => StatusName.OutOfService,
        Lost => StatusName.Lost,
        _ => StatusName.Down,
    };

    /// <summary>
    /// A checkpoint of release 1.0 has none of the last three keys, and so no drone that is stranded, lost or down.
    /// </summary>
    public static DroneStatus Of(DroneCheckpoint saved)
    {
        DroneStatus inTouch = saved switch
        {
            { InService: false } => new OutOfService(saved.Restraint),
            { Restraint: not Diversion.None } => new Restrained(saved.Restraint),
            { PlanRevision: not 0 } => saved.OwedPlan ? new OnOlderPlan() : new Planned(),
            { OwedPlan: true } => new AwaitingPlan(),
            _ => saved.Stranded ? new Stranded() : new Available(),
        };
        return saved.ConfirmedDown ? new Down(inTouch) : saved.Lost ? new Lost(inTouch) : inTouch;
    }

    /// <summary>An event that means nothing in this state leaves it as it is.</summary>
    public DroneStatus After(DroneEvent what) => (this, what) switch
    {
        (Lost or Down, DroneEvent.Found) => InTouch,
        (Lost or Down, DroneEvent.Lost or DroneEvent.Assigned or DroneEvent.FoundNoWayHome or DroneEvent.NotNeeded) => this,
        (_, DroneEvent.Lost) => new Lost(this),
        (_, DroneEvent.ConfirmedDown) => new Down(InTouch.After(DroneEvent.LeftPlan)),
        (Lost, _) => new Lost(InTouch.After(what)),
        (Down, _) => new Down(InTouch.After(what)),

        (OutOfService retired, DroneEvent.PutInService) => new Restrained(retired.How),
        (_, DroneEvent.TakenOutOfService) => new OutOfService(Restraint == Diversion.LandNow ? Restraint : Diversion.Recall),
        (_, DroneEvent.Held) => Under(Diversion.Hold),
        (_, DroneEvent.Recalled) => Under(Diversion.Recall),
        (_, DroneEvent.ToldToLand) => Under(Diversion.LandNow),
        (Restrained, DroneEvent.Resumed) => new AwaitingPlan(),
        (Restrained or OutOfService, _) => this,

        (_, DroneEvent.Assigned) => new Planned(),
        (_, DroneEvent.FoundNoWayHome) => new Stranded(),
        (Planned, DroneEvent.PassedOver) => new OnOlderPlan(),
        (Planned, DroneEvent.LeftPlan) => new Available(),
        (OnOlderPlan, DroneEvent.LeftPlan) => new AwaitingPlan(),
        (Planned or OnOlderPlan, DroneEvent.MissedPlan) => new AwaitingPlan(),
        (OnOlderPlan, DroneEvent.NotNeeded) => new Planned(),
        (Available, DroneEvent.NotNeeded) => new Spare(),
        (Spare or Stranded, DroneEvent.Reconsidered) => new Available(),
        _ => this,
    };

    private DroneStatus Under(Diversion how) => InService ? new Restrained(how) : new OutOfService(how);

    /// <summary>No plan counts on it, and the next one may.</summary>
    internal sealed record Available : DroneStatus;

    /// <summary>A plan with it was tried, and was not worth the change.</summary>
    internal sealed record Spare : DroneStatus;

    internal sealed record AwaitingPlan : DroneStatus;

    internal sealed record Planned : DroneStatus;

    /// <summary>It could not take the newest plan, and flies the one before.</summary>
    internal sealed record OnOlderPlan : DroneStatus;

    /// <summary>The planner found it no way home, so it is recalled to find its own, or is held.</summary>
    internal sealed record Stranded : DroneStatus;

    internal sealed record Restrained(Diversion How) : DroneStatus;

    internal sealed record OutOfService(Diversion How) : DroneStatus;

    /// <summary>It may be anywhere in the air that it holds. The operator's orders still count, for when it is found.</summary>
    internal sealed record Lost(DroneStatus WhenFound) : DroneStatus;

    /// <summary>It was lost, and the operator has said that it is on the ground.</summary>
    internal sealed record Down(DroneStatus WhenFound) : DroneStatus;
}
