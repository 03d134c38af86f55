namespace Cinefleet.Coordinator.Control.State;

/// <summary>Everything that can change a <see cref="DroneStatus"/>.</summary>
internal enum DroneEvent
{
    /// <summary>A new plan has a part for it.</summary>
    Assigned,

    /// <summary>A new plan was made while it was taking off or landing.</summary>
    PassedOver,

    /// <summary>A new plan found it no way home.</summary>
    FoundNoWayHome,

    /// <summary>A plan with it was not clearly better than the present one.</summary>
    NotNeeded,

    /// <summary>What made it spare or stranded has changed.</summary>
    Reconsidered,

    /// <summary>It is not flying its plan, or a new plan does without it.</summary>
    LeftPlan,

    /// <summary>It refused its plan, did not get it in time, or may not fly it for now.</summary>
    MissedPlan,
    Held,
    Recalled,
    ToldToLand,
    Resumed,
    TakenOutOfService,
    PutInService,

    /// <summary>It may be in the air, and is silent, has no position or takes no orders.</summary>
    Lost,

    /// <summary>It is in touch again, or is heard on the ground.</summary>
    Found,

    /// <summary>The operator says that it is on the ground.</summary>
    ConfirmedDown,
}
