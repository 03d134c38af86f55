namespace Cinefleet.Geometry;

internal readonly record struct MotionState(Enu Position, Enu Velocity, Enu Acceleration)
{
    public bool IsFinite => Position.IsFinite && Velocity.IsFinite && Acceleration.IsFinite;

    public static MotionState Still(Enu position) => new(position, Enu.Zero, Enu.Zero);

    /// <summary>The motion through three positions that lie <paramref name="stepS"/> apart.</summary>
    public static MotionState Through(Enu before, Enu now, Enu after, double stepS) =>
        new(now, (after - before) / (2 * stepS), (after - (now * 2) + before) / (stepS * stepS));
}
