using Cinefleet.Geometry;

namespace Cinefleet.Messages;

/// <summary>A message that only the named drone may publish.</summary>
internal abstract record DroneReport(string DroneId) : Message;

/// <summary>Retained. The offline form is the agent's last will.</summary>
internal sealed record Presence(string DroneId, bool Online, string Version) : DroneReport(DroneId);

internal enum FlightPhase
{
    /// <summary>No autopilot, no briefing or no position.</summary>
    Unready,

    /// <summary>On the ground, and free to launch when its plan says so.</summary>
    Ready,

    /// <summary>Has landed, and will not arm until the crew confirms that they are clear.</summary>
    AwaitingCrew,
    TakingOff,
    Transit,
    Filming,
    Holding,

    /// <summary>On its own way home: recalled, or short of battery.</summary>
    Returning,
    Landing,

    /// <summary>The pilot or a failsafe has the aircraft, until the operator hands it back.</summary>
    Manual,
}

/// <summary>Why a drone has left its plan.</summary>
internal enum Diversion { None, Hold, Recall, Battery, LandNow }

/// <summary>Sent ten times a second, to the coordinator and to the other drones.</summary>
/// <param name="ClockS">Fleet time, or null until the agent has learnt it.</param>
/// <param name="Position">Null until the agent has a briefing and a fix.</param>
/// <param name="Battery">The share left, or null when the autopilot does not say.</param>
internal sealed record Telemetry(string DroneId, double? ClockS, FlightPhase Phase, Enu? Position, Enu Velocity, double? Battery)
    : DroneReport(DroneId)
{
    /// <summary>True from arming to disarming.</summary>
    public bool Airborne { get; init; }

    public Diversion Diversion { get; init; }

    public double HeadingDeg { get; init; }

    public double? VoltageV { get; init; }

    /// <summary>The share of a battery that the way home takes, without the reserve.</summary>
    public double BatteryToHome { get; init; }

    /// <summary>The base that it stands on or is heading for.</summary>
    public string? BaseId { get; init; }

    public string? ShotId { get; init; }

    public bool Recording { get; init; }

    /// <summary>By the agent's own measure, it is recording from where the shot wants it.</summary>
    public bool OnShot { get; init; }

    public Bearing Camera { get; init; }

    /// <summary>The coordinator's run whose clock it follows.</summary>
    public string? RunId { get; init; }

    /// <summary>Set once it has the operator's start.</summary>
    public double? EpochS { get; init; }

    /// <summary>The newest that it holds, or 0.</summary>
    public long BriefingRevision { get; init; }

    /// <summary>The newest that it holds, or 0.</summary>
    public long PlanRevision { get; init; }

    /// <summary>The highest order that it has seen in this run.</summary>
    public long LastSequence { get; init; }

    /// <summary>The <see cref="FaultCodes"/> that stand.</summary>
    public string[] Faults { get; init; } = [];

    /// <summary>
    /// The guard that is keeping it from where it wants to be, if any, such as <c>zones</c> or <c>clearance</c>.
    /// </summary>
    public string? Guard { get; init; }

    /// <summary>While it has the fault <see cref="FaultCodes.OffShot"/>: one of <see cref="OffShotCauses"/>.</summary>
    public string? OffShot { get; init; }

    /// <summary>Its guards ask for more than the aircraft can do.</summary>
    public bool LimitsUnmet { get; init; }

    /// <summary>The recall is the agent's own, and not the operator's.</summary>
    public bool OwnDecision { get; init; }

    /// <summary>Its <see cref="AgentFeatures"/>. Null from an agent of release 1.0.</summary>
    public string[]? Features { get; init; }
}

/// <summary>
/// What the drone will fly, to its landing, if it hears nothing more. Sent when it changes, and every few seconds.
/// Everyone else keeps clear of it while the drone is silent.
/// </summary>
/// <param name="Path">In fleet time.</param>
internal sealed record Intent(string DroneId, double ClockS, Trajectory Path) : DroneReport(DroneId);

/// <param name="Refusal">Why the order was not carried out, or null if it was.</param>
internal sealed record Acknowledgement(string DroneId, long Sequence, string? Refusal) : DroneReport(DroneId);

internal enum Severity { Info, Warning, Alarm }

/// <summary>Something that the operator should read.</summary>
/// <param name="Code">A fixed name for programs, such as <c>autopilot</c> or <c>target_lost</c>.</param>
internal sealed record Notice(string DroneId, Severity Severity, string Code, string Text) : DroneReport(DroneId);

internal enum Grade { Pass, Warning, Fail }

internal sealed record PreflightCheck(string Name, Grade Grade, string Text);

/// <summary>Sent when a result changes, and on request. A drone with a failed check does not arm.</summary>
internal sealed record Preflight(string DroneId, PreflightCheck[] Checks) : DroneReport(DroneId);

/// <summary>Sent twice a second. The answer sets the agent's clock and shows that the link works both ways.</summary>
/// <param name="SentS">On the agent's own steady clock.</param>
internal sealed record ClockPing(string DroneId, double SentS) : DroneReport(DroneId);
