using Cinefleet.Agent.Mavlink.Codec;

namespace Cinefleet.Agent.Mavlink;

/// <summary>
/// A position, velocity or acceleration in the autopilot's north-east-down frame, whose origin its estimator chose.
/// </summary>
internal readonly record struct Ned(double North, double East, double Down)
{
    public WireVector Wire => new((float)North, (float)East, (float)Down);

    public static Ned From(WireVector wire) => new(wire.X, wire.Y, wire.Z);
}
