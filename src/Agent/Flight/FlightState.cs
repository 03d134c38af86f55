using Cinefleet.Link;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Flight;

/// <summary>Stored by name, so a name is never changed.</summary>
[KeepsNames]
internal enum FlightState
{
    Ground,
    Arming,

    /// <summary>The autopilot's own take-off, which a setpoint would cancel.</summary>
    Lifting,
    Climbing,
    Cruising,

    /// <summary>Over the place where it lands, and sinking.</summary>
    Descending,

    /// <summary>The autopilot's own landing.</summary>
    Touchdown,

    /// <summary>The pilot or a failsafe has the aircraft.</summary>
    Manual,

    /// <summary>Handed back, and waiting for the autopilot to agree.</summary>
    Resuming,

    /// <summary>On the way to the ground that was kept for it, which needs no radio.</summary>
    WayOut,
}

/// <summary>Where a flight stands, and why it has left its plan if it has.</summary>
internal readonly record struct FlightStatus(FlightState State, Diversion Diversion = Diversion.None)
{
    /// <summary>The agent's setpoints fly the aircraft.</summary>
    public bool IsSteered =>
        State is FlightState.Climbing or FlightState.Cruising or FlightState.Descending or FlightState.WayOut;

    public bool IsWithPilot => State is FlightState.Manual or FlightState.Resuming;
}

internal enum FlightEvent
{
    LaunchDue,
    Armed,

    /// <summary>Arming or lift-off failed, or the agent is being stopped.</summary>
    LaunchAborted,
    LiftedOff,
    TopReached,
    OverPad,
    PadLost,
    NearGround,
    Disarmed,

    /// <summary>The autopilot is armed, or in a mode, that the agent did not ask for.</summary>
    TakenOver,
    HandedBackInFlight,
    HandedBackOnGround,
    GuidedAgain,

    /// <summary>A plan has come that starts in the air.</summary>
    PlanOffered,

    /// <summary>The same, and it ends a hold or a recall.</summary>
    ReleaseOffered,
    PlanBegins,
    Hold,
    Recall,
    BatteryLow,
    LandNow,

    /// <summary>It must come down, and does not know where it is.</summary>
    LandBlind,

    /// <summary>It gets no clearance, or cannot get through to its pad.</summary>
    WayOutNeeded,

    /// <summary>It no longer holds the way that it was on, or cannot get on along it and may ask for other air.</summary>
    WayOutLost,
}

/// <summary>The flight that an agent draws for itself on a transition.</summary>
internal enum NewPath { Keep, None, Hold, Home, Down, BackOntoPad, WayOut }

/// <param name="Refusal">Why an order cannot be carried out, in which case nothing changes.</param>
internal readonly record struct Transition(FlightStatus Next, NewPath Path = NewPath.Keep, string? Refusal = null);
