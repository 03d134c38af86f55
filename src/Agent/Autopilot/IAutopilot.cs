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

    /// <summary>Carried forward to the last tick. Null without a site or a fresh, trustworthy estimate.</summary>
    public Enu? Position { get; init; }

    /// <summary>How long ago the autopilot last reported the position.</summary>
    public double PositionAgeS { get; init; }

    public Enu Velocity { get; init; }

    public double HeadingDeg { get; init; }

    /// <summary>The share left.</summary>
    public double? Battery { get; init; }

    public double? VoltageV { get; init; }

    /// <summary>Unix seconds at the last tick, by the aircraft's GPS.</summary>
    public double? UtcS { get; init; }

    /// <summary>Seconds since the autopilot started, at the last tick. It runs on while the agent restarts.</summary>
    public double? UptimeS { get; init; }
}

internal readonly record struct Setpoint(MotionState Motion, double YawDeg, double YawRateDegS);

/// <summary>What the autopilot must know of the place. <paramref name="Near"/> is where this drone will fly.</summary>
internal sealed record Site(LocalFrame Frame, Airspace Airspace, Margins Margins, Drone Drone, Enu[] Near);

/// <summary>
/// An autopilot, as the flight logic sees it. Nothing here blocks or reads a clock. A command is retried for a few
/// seconds until it is acknowledged, asking again meanwhile is harmless, and its effect shows in <see cref="State"/>.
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

    void EnterGuided();

    void Arm();

    void Disarm();

    void TakeOff(double heightM);

    void Fly(in Setpoint setpoint);

    /// <summary>Asks for zero velocity, which needs no position.</summary>
    void Halt();

    void Land();

    /// <summary>Gives up every unacknowledged command, so that no retry can override the pilot.</summary>
    void CancelCommands();

    /// <summary>Tells the autopilot that a full battery is in.</summary>
    void ResetBattery();

    /// <summary>The next warning or refusal, in the autopilot's own words.</summary>
    bool TryTakeRemark(out (Severity Severity, string Text) remark);
}
