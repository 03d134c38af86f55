using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Routing;

namespace Cinefleet.Coordinator.Planning.Motion;

/// <summary>
/// A transit that never stops: one move on the map, while the drone climbs to its cruising height first and leaves it last.
/// It knows nothing of zones. With ideal agility it fits exactly when a straight line does.
/// </summary>
internal readonly record struct DirectTransit(
    Waypoint From, Waypoint To, double CruiseUpM, TrapezoidalMove Level, TrapezoidalMove Rise, TrapezoidalMove Sink)
{
    private const double RoundingMps = 1e-4;
    private const double NearestS = 0.02;

    /// <summary>The share of its speed that a drone keeps for climbing, when an end lies below the least height.</summary>
    private const double ClimbShare = 0.25;

    /// <param name="floorM">The least height of the cruise.</param>
    /// <param name="liftM">How far above its higher end, or the floor, to cruise.</param>
    public static DirectTransit? Fit(Drone drone, in Waypoint from, in Waypoint to, double floorM, double liftM = 0)
    {
        var agility = drone.Agility;
        var totalS = to.T - from.T;
        var topMps = drone.SpeedMps + RoundingMps;

        // For a moment a shot may climb or sink faster than a drone, as a steep hairpin does.
        var first = agility.WithinClimb(drone.WithinSpeed(from.Velocity));
        var last = agility.WithinClimb(drone.WithinSpeed(to.Velocity));
        var way = (to.Position - from.Position) with { Up = 0 };
        if (totalS <= 0
            || TrapezoidalMove.Timed(way, first with { Up = 0 }, last with { Up = 0 }, totalS, agility.AccelerationMps2)
                is not { } level)
        {
            return null;
        }

        var spareMps2 = SpareMps2(level.Cruise);
        var neededMps = Math.Min(from.Position.Up, to.Position.Up) < floorM - 0.01
            ? Math.Min(agility.ClimbMps, ClimbShare * topMps)
            : 0;
        if (spareMps2 <= neededMps * neededMps)
        {
            return null;
        }

        var riseMps =
            Math.Sqrt(level.FirstS > 0 ? Math.Min(spareMps2, SpareMps2(level.First)) : spareMps2);
        var sinkMps =
            Math.Sqrt(level.LastS > 0 ? Math.Min(spareMps2, SpareMps2(level.Last)) : spareMps2);
        var firstUpM = from.Position.Up + Overshoot(first.Up);
        var lastUpM = to.Position.Up - Overshoot(last.Up);
        var cruiseUpM = Math.Max(floorM, Math.Max(Math.Max(firstUpM, lastUpM), floorM) + liftM);
        var rise = Vertical(cruiseUpM - from.Position.Up, first.Up, 0, riseMps);
        var sink = Vertical(to.Position.Up - cruiseUpM, 0, last.Up, sinkMps);
        if (rise.TotalS + sink.TotalS <= totalS)
        {
            return new(from, to, cruiseUpM, level, rise, sink);
        }

        // A drone that is already climbing or sinking need not level out on the way.
        return (first.Up != 0 || last.Up != 0)
            && liftM == 0
            && Math.Min(Math.Min(firstUpM, lastUpM), Math.Min(from.Position.Up, to.Position.Up)) >= floorM - 0.01
            && TrapezoidalMove.Timed(
                Enu.Skyward * (to.Position.Up - from.Position.Up),
                Enu.Skyward * first.Up,
                Enu.Skyward * last.Up,
                totalS,
                agility.AccelerationMps2) is { } slope
            && slope.Cruise.Up <= agility.ClimbMps
            && -slope.Cruise.Up <= agility.DescentMps
            && Math.Max(Math.Abs(slope.Cruise.Up), Math.Max(Math.Abs(first.Up), Math.Abs(last.Up))) <= Math.Min(riseMps, sinkMps)
            ? new(from, to, cruiseUpM, level, slope, default)
            : null;

        // The square of the speed that is left for climbing.
        double SpareMps2(Enu velocity)
        {
            var throughAir = velocity.Flat - drone.Wind;
            return (topMps * topMps) - double.MaxNative(velocity.Dot(velocity), throughAir.Dot(throughAir));
        }

        double Overshoot(double upMps) => upMps * Math.Abs(upMps) / (2 * agility.AccelerationMps2);

        TrapezoidalMove Vertical(double upM, double firstMps, double lastMps, double mostMps) => TrapezoidalMove.Quickest(
            Enu.Skyward,
            upM,
            firstMps,
            lastMps,
            (Math.Min(agility.ClimbMps, mostMps), Math.Min(agility.DescentMps, mostMps)),
            agility.AccelerationMps2);
    }

    public Enu At(double t) => From.Position + Level.At(t - From.T) + Rise.At(t - From.T) + Sink.At(t - To.T + Sink.TotalS);

    public Trajectory Draw()
    {
        List<double> instants = new(64);
        Level.AddInstants(instants, From.T);
        Rise.AddInstants(instants, From.T);
        Sink.AddInstants(instants, To.T - Sink.TotalS);
        instants.Sort();
        List<TimedPoint> points = new(instants.Count + 2) { new(From.T, From.Position) };
        foreach (var t in instants)
        {
            if (t > points[^1].T + NearestS && t < To.T - NearestS)
            {
                points.Add(new(t, At(t)));
            }
        }

        return new([.. points, new(To.T, To.Position)]);
    }
}
