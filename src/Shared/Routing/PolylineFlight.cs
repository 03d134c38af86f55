using Cinefleet.Fleet;
using Cinefleet.Geometry;

namespace Cinefleet.Routing;

/// <summary>The quickest flight along a line of corners, ending at rest. It slows for each corner and cuts none.</summary>
internal sealed class PolylineFlight
{
    /// <summary>The sudden change of velocity that a path may ask for, as seconds of acceleration.</summary>
    public const double JoltS = 1;

    private readonly TrapezoidalMove[] legs;

    /// <param name="velocity">It begins with as much of this as leads along the first leg and can be shed in time.</param>
    /// <param name="lastDescentMps">It sinks no faster on the last leg.</param>
    public PolylineFlight(Drone drone, Enu[] corners, Enu velocity = default, double lastDescentMps = double.PositiveInfinity)
    {
        var agility = drone.Agility;
        var count = corners.Length - 1;
        var lengthM = new double[count];
        var topMps = new double[count];
        var cornerMps = new double[count + 1];
        var directions = new Enu[count];
        for (var i = 0; i < count; i++)
        {
            lengthM[i] = Math.Max(corners[i + 1].DistanceTo(corners[i]), 1e-9);
            directions[i] = (corners[i + 1] - corners[i]) / lengthM[i];
            var descentMps = i == count - 1 ? Math.Min(agility.DescentMps, lastDescentMps) : agility.DescentMps;
            topMps[i] = Math.Min(
                drone.TopMps(directions[i]),
                (directions[i].Up > 0 ? agility.ClimbMps : descentMps) / Math.Abs(directions[i].Up));
            if (i == 0)
            {
                cornerMps[0] = Math.Clamp(velocity.Dot(directions[0]), 0, topMps[0]);
            }
            else
            {
                var ease = agility.AccelerationMps2 / directions[i].DistanceTo(directions[i - 1]);
                var turnMps = Math.Min(ease * JoltS, Math.Sqrt(ease * (lengthM[i - 1] + lengthM[i]) / 2));
                cornerMps[i] = Math.Min(Math.Min(turnMps, Gained(cornerMps[i - 1], i - 1)), Math.Min(topMps[i - 1], topMps[i]));
            }
        }

        legs = new TrapezoidalMove[count];
        for (var i = count - 1; i >= 0; i--)
        {
            cornerMps[i] = Math.Min(cornerMps[i], Gained(cornerMps[i + 1], i));
            legs[i] = TrapezoidalMove.Quickest(
                directions[i], lengthM[i], cornerMps[i], cornerMps[i + 1], (topMps[i], topMps[i]), agility.AccelerationMps2);
            TotalS += legs[i].TotalS;
        }

        double Gained(double fromMps, int leg) => Math.Sqrt((fromMps * fromMps) + (2 * agility.AccelerationMps2 * lengthM[leg]));
    }

    public double TotalS { get; }

    public Enu FirstVelocity => legs[0].First;

    /// <summary>Carries a path on from its last point, slowed down evenly so as to take <paramref name="seconds"/>.</summary>
    public void Extend(List<TimedPoint> path, double seconds)
    {
        var first = path.Count;
        var startS = path[^1].T;
        foreach (var leg in legs)
        {
            leg.Extend(path);
        }

        for (var i = first; i < path.Count; i++)
        {
            path[i] = path[i] with { T = startS + ((path[i].T - startS) * seconds / TotalS) };
        }

        if (path.Count == first && seconds > 0)
        {
            path.Add(path[^1] with { T = startS + seconds });
        }
    }
}
