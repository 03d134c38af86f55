using System.Numerics;
using Cinefleet.Geometry;

namespace Cinefleet.Agent.Tracking;

/// <summary>How a target moves on the map at one instant.</summary>
internal readonly record struct Kinematics(Flat Position, Flat Velocity, Flat Acceleration)
{
    /// <summary>How long a turn or a change of speed usually lasts.</summary>
    public const double ManoeuvreS = 2;

    // Below about this speed, a sideways acceleration is noise and not a turn.
    private const double TurningMps = 4;

    public static Kinematics operator +(Kinematics a, Kinematics b) =>
        new(a.Position + b.Position, a.Velocity + b.Velocity, a.Acceleration + b.Acceleration);

    public static Kinematics operator *(Kinematics a, double k) => new(a.Position * k, a.Velocity * k, a.Acceleration * k);

    /// <summary>A coordinated turn that dies away: the acceleration turns with the velocity as it fades.</summary>
    public Kinematics After(double seconds)
    {
        var turnRadS = Velocity.Cross(Acceleration) / (Velocity.Dot(Velocity) + (TurningMps * TurningMps));
        var rate = new Complex(-1 / ManoeuvreS, turnRadS);
        var left = Complex.Exp(rate * seconds);
        var gained = (left - 1) / rate;
        return new(
            Position + (Velocity * seconds) + Accelerated((gained - seconds) / rate),
            Velocity + Accelerated(gained),
            Accelerated(left));
    }

    private Flat Accelerated(Complex by) => (Acceleration * by.Real) + (Acceleration.TurnedLeft() * by.Imaginary);
}
