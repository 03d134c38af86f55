using System.ComponentModel;
using Cinefleet.Geometry;

namespace Cinefleet.Shots;

internal enum ShotType { Static, Elevator, FlyThrough, Chase, Lead, Lateral, Flyby, Establish, Orbit, Path }

internal enum Framing { ExtremeLong, VeryLong, Long, Medium, MediumCloseUp, CloseUp }

/// <summary>A value that changes evenly from a shot's start to its end.</summary>
internal readonly record struct Ramp(double From, double To)
{
    public static Ramp Steady(double value) => new(value, value);

    public double At(double share) => double.Lerp(From, To, share);
}

/// <summary>A straight move in the target's frame.</summary>
internal sealed record OffsetMove(Ramp AheadM, Ramp LeftM, Ramp UpM);

/// <summary>An arc round the target. Azimuth 0 is ahead of it and 90 on its left.</summary>
internal sealed record OrbitMove(Ramp RadiusM, Ramp AzimuthDeg, Ramp UpM);

/// <summary>Pan is clockwise, from north or else from the direction of travel. Tilt is above the horizon.</summary>
internal sealed record PanTilt(Ramp PanDeg, Ramp TiltDeg, bool FromNorth);

/// <summary>
/// One camera move, whenever it may start. It has exactly one of <see cref="Offset"/>, <see cref="Orbit"/> and
/// <see cref="Track"/>, and exactly one of <see cref="LookAtTarget"/>, <see cref="LookAtPoint"/> and <see cref="PanTilt"/>.
/// </summary>
internal sealed record Shot(string Id, ShotType Type, double DurationS)
{
    /// <summary>The target whose frame the move is in.</summary>
    public string? TargetId { get; init; }

    public OffsetMove? Offset { get; init; }

    public OrbitMove? Orbit { get; init; }

    /// <summary>A move fixed to the ground, timed from the shot's start.</summary>
    public Trajectory? Track { get; init; }

    public string? LookAtTarget { get; init; }

    public Enu? LookAtPoint { get; init; }

    public PanTilt? PanTilt { get; init; }

    /// <summary>Null leaves the zoom alone.</summary>
    public Framing? Framing { get; init; }

    /// <summary>
    /// The share of the usual freedom within which it may be fitted to the road. At 0 it is lifted only for safety.
    /// </summary>
    [DefaultValue(1.0)]
    public double Tolerance { get; init; } = 1;

    /// <summary>How far it is moved on the map. Null for a shot that keeps its line.</summary>
    public ShotCorrection? Bend { get; init; }

    /// <summary>How far it is raised. Null for a shot that keeps its height.</summary>
    public ShotCorrection? Lift { get; init; }
}
