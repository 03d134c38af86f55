using System.Runtime.CompilerServices;
using Cinefleet.Fleet;
using Cinefleet.Geometry;

namespace Cinefleet.Safety;

/// <summary>
/// A drone's <i>stop</i>: the air that it sweeps if its agent dies now. The autopilot flies on until its setpoint runs out,
/// brakes, and flies back to where it ran out.
/// </summary>
internal static class Stopping
{
    /// <summary>How many points <see cref="Outline"/> writes.</summary>
    public const int Corners = 6;

    /// <summary>The brakes take this long to bite, since the autopilot limits its jerk.</summary>
    private const double BrakingLagS = 0.4;

    /// <summary>Out of the hardest turn, it comes to rest this far inside the line to the far end, and more with speed.</summary>
    private const double SwingM = 0.3;
    private const double SwingS = 0.07;

    private const double RunOnS = SafetyContract.GuidedTimeoutS;

    private static readonly double VerticalJerkMps3 = Agility.Stock.JerkMps3();

    /// <summary>A steady level flight at that speed overshoots by its velocity times this.</summary>
    public static double LevelS(double speedMps, Agility agility) =>
        RunOnS + BrakingLagS + (speedMps / (2 * agility.AccelerationMps2));

    /// <summary>The same for a steady climb or descent.</summary>
    public static double VerticalS(double upMps) =>
        RunOnS + BrakingLagS + (Math.Abs(upMps) / (2 * SafetyContract.VerticalBrakingMps2));

    /// <summary>The far end of the overshoot.</summary>
    public static Enu Farthest(in MotionState motion, Agility agility)
    {
        var level = Overshoot(motion.Velocity.Flat, motion.Acceleration.Flat, agility.AccelerationMps2, agility.JerkMps3());
        var upM = Overshoot(
            new(motion.Velocity.Up, 0),
            new(motion.Acceleration.Up, 0),
            SafetyContract.VerticalBrakingMps2,
            VerticalJerkMps3).East;
        return motion.Position + level.AtHeight(upM);
    }

    /// <summary>Points whose convex hull holds the whole stop. The first is the position, and the second the far end.</summary>
    public static void Outline(in MotionState motion, Agility agility, Span<Enu> corners)
    {
        var (here, far) = (motion.Position, Farthest(motion, agility));
        corners[0] = here;
        corners[1] = far;
        corners[2] = here + (motion.Velocity * (RunOnS + BrakingLagS)) + (motion.Acceleration * (RunOnS * RunOnS / 2));

        // Height and ground track come to rest, and come back, each in its own time.
        corners[3] = far with { Up = here.Up };
        corners[4] = here with { Up = far.Up };
        corners[5] = far + Swing(motion.Velocity.Flat, motion.Acceleration.Flat, agility).AtHeight(0);
    }

    public static Enu[] Outline(in MotionState motion, Agility agility)
    {
        var corners = new Enu[Corners];
        Outline(motion, agility, corners);
        return corners;
    }

    private static Flat Swing(Flat velocity, Flat acceleration, Agility agility)
    {
        var speedMps = velocity.Length;
        var left = speedMps > 0 ? velocity.TurnedLeft() * (1 / speedMps) : default;
        return left * (acceleration.Dot(left) / agility.AccelerationMps2 * (SwingM + (SwingS * speedMps)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Flat Overshoot(Flat velocity, Flat acceleration, double brakingMps2, double jerkMps3)
    {
        var way = (velocity * RunOnS) + (acceleration * (RunOnS * RunOnS / 2));
        velocity += acceleration * RunOnS;

        // Whatever of the acceleration is not braking has to die away first.
        var along = acceleration.Dot(velocity);
        var unwanted = acceleration - (velocity * (along < 0 ? along / velocity.Dot(velocity) : 0));
        var fadeS = unwanted.Length / jerkMps3;
        way += (velocity * fadeS) + (unwanted * (fadeS * fadeS / 3));
        velocity += unwanted * (fadeS / 2);
        return way + (velocity * (BrakingLagS + (velocity.Length / (2 * brakingMps2))));
    }
}
