using Cinefleet.Agent.Safety;
using Cinefleet.Fleet;
using Cinefleet.Geometry;

namespace Cinefleet.Agent.Guidance;

/// <summary>Straight up from the pad, with no sideways move until near the top, however late that makes it.</summary>
/// <param name="climbTo">From the pad to the top of the climb, straight above where the drone really stood.</param>
internal readonly struct ClimbGuidance(FlightInstant at, MotionState pad, Enu climbTo)
{
    private const double NearTopM = 1.5;
    private const double SlowestMps = 0.5;

    public Enu Top => pad.Position + climbTo;

    public bool IsAtTop => Planned is null && at.Position.Up >= Top.Up - NearTopM;

    /// <summary>The plan's own take-off, while that lasts.</summary>
    private Trajectory? Planned =>
        at.Sortie.Segments[0] is { Kind: SegmentKind.Takeoff, Path: var path } && at.MissionS < path.EndS ? path : null;

    public Demand Demand()
    {
        if (Planned is not { } path)
        {
            return new(new(Top, pad.Velocity, Enu.Zero), OverPad: true);
        }

        // A drone that is ahead of its plan does not come down to meet it.
        var (upM, upMps) = (path.At(at.MissionS).Up, path.VelocityAt(at.MissionS).Up);
        var velocity = pad.Velocity with { Up = upM < at.Position.Up ? Math.Max(SlowestMps, upMps) : upMps };
        return new(new(Top with { Up = Math.Max(upM, at.Position.Up) }, velocity, Enu.Zero), OverPad: true);
    }
}
