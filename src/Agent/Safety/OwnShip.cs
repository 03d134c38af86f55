using Cinefleet.Geometry;

namespace Cinefleet.Agent.Safety;

/// <summary>The drone as the guards see it: its setpoint, and how far the aircraft has drifted from that.</summary>
internal readonly record struct OwnShip(Enu Position, Enu Velocity, Enu Drift)
{
    /// <summary>A gap measured from the setpoint, less any drift towards the hazard.</summary>
    public double Worse(double gapM, Enu away) => gapM + Math.Min(0, Drift.Dot(away));
}
