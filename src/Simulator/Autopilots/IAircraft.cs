using Cinefleet.Agent.Autopilot;
using Cinefleet.Geometry;

namespace Cinefleet.Simulator.Autopilots;

internal enum FailsafeKind { None, Battery, Radio, Fence }

/// <summary>What is really so, whatever the autopilot or the agent believes.</summary>
/// <param name="Airborne">Off the ground. An aircraft is armed for some seconds before and after.</param>
/// <param name="Battery">The share left. It goes below 0 if the aircraft flies on.</param>
internal readonly record struct AircraftTruth(
    Enu Position, Enu Velocity, bool Armed, bool Airborne, double Battery, Bearing Camera, bool Recording, ControlMode Mode)
{
    /// <summary>The latest failsafe that has changed the mode since the aircraft was last armed.</summary>
    public FailsafeKind Failsafe { get; init; }

    /// <inheritdoc cref="Airframe.Wrecked"/>
    public bool Wrecked { get; init; }

    /// <summary>From 0, the widest, to 1.</summary>
    public double Zoom { get; init; }
}

/// <summary>An aircraft in a rehearsal: ours, or ArduPilot's SITL. Use it from one thread at a time.</summary>
internal interface IAircraft
{
    /// <summary>As of the last step.</summary>
    AircraftTruth Truth { get; }

    /// <summary>Takes bytes from the companion computer. It never answers from within this call.</summary>
    void Receive(double nowS, ReadOnlySpan<byte> bytes);

    /// <summary>Moves on to this time, and gives the sink what the autopilot has to say.</summary>
    void Step(double nowS);

    void SetBattery(double share);

    /// <summary>The crew puts in a full battery. Does nothing to an armed aircraft.</summary>
    void SwapBattery();

    /// <summary>The safety pilot switches to LOITER, which stops the aircraft.</summary>
    void PilotTakesOver();

    /// <summary>Holds the sticks for this velocity, which counts only in LOITER. Sinking onto the ground lands it.</summary>
    void PilotFlies(Enu velocity);

    /// <summary>The pilot lets go of the sticks, and the companion may take the aircraft again.</summary>
    void PilotHandsBack();

    /// <summary>Whether the aircraft hears its pilot's radio.</summary>
    void SetRadio(bool inRange);
}
