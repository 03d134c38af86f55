using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Zones;

namespace Cinefleet.Agent.Autopilot;

/// <summary>
/// <see cref="Guided"/> obeys our setpoints. <see cref="Other"/> is any mode of the pilot or of a failsafe but landing.
/// </summary>
internal enum ControlMode { Other, Guided, Land }

/// <summary>The aircraft as its autopilot last reported it, in the mission's frame.</summary>
internal readonly record struct VehicleState
{
    /// <summary>The autopilot has been heard within the last moments.</summary>
    public bool Connected { get; init; }

    public ControlMode Mode { get; init; }

    /// <summary>The mode in the autopilot's own word.</summary>
    public string? ModeName { get; init; }

    public bool Armed { get; init; }

    public bool OnGround { get; init; }

    /// <summary>A battery, radio, fence or other failsafe stands. It has acted, and will not act again.</summary>
    public bool FailsafeActive { get; init; }

    /// <summary>Carried forward to the last tick. Null without a site or a fresh, trustworthy estimate.</summary>
    public Enu? Position { get; init; }

    /// <summary>How long ago the autopilot last reported the position.</summary>
    public double PositionAgeS { get; init; }

    public Enu Velocity { get; init; }

    public double HeadingDeg { get; init; }

    /// <summary>The level acceleration that its lean gives. Null if it is not known.</summary>
    public Flat? Thrust { get; init; }

    /// <summary>The share left.</summary>
    public double? Battery { get; init; }

    public double? VoltageV { get; init; }

    /// <summary>Unix seconds at the last tick, by the aircraft's GPS.</summary>
    public double? UtcS { get; init; }

    /// <summary>Seconds since the autopilot started, at the last tick. It runs on while the agent restarts.</summary>
    public double? UptimeS { get; init; }
}

/// <param name="OntoDeck">It is the last metre down to a moving deck. Once it touches, it is no longer pulled sideways.</param>
internal readonly record struct Setpoint(MotionState Motion, double YawDeg, double YawRateDegS, bool OntoDeck = false);

/// <summary>What the autopilot must know of the place. <paramref name="Near"/> is where this drone will fly.</summary>
internal sealed record Site(LocalFrame Frame, Airspace Airspace, Margins Margins, Drone Drone, Enu[] Near)
{
    /// <summary>The next sortie's greatest height over the ground, from which a failsafe may have to come down.</summary>
    public double HighestM { get; init; }
}

/// <summary>
/// An autopilot, as the flight logic sees it. Nothing here blocks or reads a clock. A command is retried for a few seconds
/// until it is acknowledged. None is sent or retried from a gap in the link until the mode is known again.
/// </summary>
internal interface IAutopilot
{
    VehicleState State { get; }

    /// <summary>Sends what is due and refreshes <see cref="State"/>.</summary>
    void Tick(double nowS);

    /// <summary>Sets the frame, and uploads the zones and the fence.</summary>
    void Prepare(Site site);

    /// <summary>
    /// Declares that the aircraft stands at this height in the mission's frame, which takes out the autopilot's height error.
    /// Returns the correction, for <see cref="RestoreHeightCorrection"/> after a restart in flight.
    /// </summary>
    double CalibrateHeight(double upM);

    void RestoreHeightCorrection(double correctionM);

    /// <summary>Fix, estimator, parameters and fence upload.</summary>
    IEnumerable<PreflightCheck> Check();

    /// <summary>Held back while a failsafe stands, which it would cancel for good.</summary>
    CommandResult EnterGuided();

    /// <summary>Only in GUIDED.</summary>
    CommandResult Arm();

    /// <summary>Only on the ground, in GUIDED or LAND.</summary>
    CommandResult Disarm();

    /// <summary>Done when the aircraft has left the ground.</summary>
    CommandResult TakeOff(double heightM);

    /// <summary>Denied, and replaced by a stop, if it is not finite.</summary>
    CommandResult Fly(in Setpoint setpoint);

    /// <summary>Asks for zero velocity, which needs no position.</summary>
    CommandResult Halt();

    /// <summary>Only from GUIDED. Done when the mode is LAND.</summary>
    CommandResult Land();

    /// <summary>Gives up every unacknowledged command, so that no retry can override the pilot.</summary>
    void CancelCommands();

    /// <summary>Tells the autopilot that a full battery is in. Only while disarmed.</summary>
    CommandResult ResetBattery();

    /// <summary>The next warning or refusal, in the autopilot's own words.</summary>
    bool TryTakeRemark(out (Severity Severity, string Text) remark);
}
