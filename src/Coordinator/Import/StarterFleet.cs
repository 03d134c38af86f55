using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Geometry;
using Cinefleet.Shots;
using Cinefleet.Zones;

namespace Cinefleet.Coordinator.Import;

/// <summary>Bases and drones enough to film the shots, which the Director's files say nothing of.</summary>
/// <param name="Bases">The drones start at the first.</param>
/// <param name="LeadS">The time before the first event in which they reach their first shots.</param>
internal sealed record StarterFleet(Flat[] Bases, int Drones, double SpeedMps, double LeadS)
{
    public const double EnduranceS = 1200;

    private const double UsualSpeedMps = 10;
    private const double FastestSpeedMps = 20;
    private const double StandOffM = 20;
    private const double LaunchS = 40;
    private const double ClimbMps = 2;

    /// <summary>One drone for each camera that runs at once.</summary>
    /// <param name="stations">A map's take-off places, if there is one.</param>
    public static StarterFleet For(PlacedAction[] slots, Flat[] stations, Airspace airspace)
    {
        var cameras = slots
            .SelectMany(slot =>
                slot.Shots.Select(shot => shot.ForecastPath(slot.Path.StartS, PlacedAction.Along(slot.Path, slot.TurnM))))
            .ToArray();
        var openers = Array.FindAll(cameras, camera => camera.StartS <= cameras.Min(each => each.StartS));
        var middle = openers.Aggregate(default(Flat), (sum, camera) => sum + camera.First.Flat) * (1.0 / openers.Length);
        var atOnce = cameras.Max(camera =>
            cameras.Count(other => other.StartS <= camera.StartS + 1e-6 && other.EndS > camera.StartS + 1e-6));
        var bases = stations.Length > 0
            ? [.. stations.OrderBy(middle.DistanceTo)]
            : new[] { Beside(middle, [.. cameras, .. slots.Select(slot => slot.Path)], 2 * atOnce) };
        var fastestMps = cameras.Max(camera => camera.Points.Max(point => camera.VelocityAt(point.T).Length));
        var speedMps = Math.Clamp(Math.Ceiling(1.25 * fastestMps), UsualSpeedMps, FastestSpeedMps);
        var detour = airspace.NoFly.Length > 0 ? 2 : 1.2;
        var leadS = LaunchS
            + cameras.Max(camera =>
                (detour * camera.First.Flat.DistanceTo(bases[0]) / speedMps) + (camera.First.Up / ClimbMps) - camera.StartS);
        return new(bases, atOnce, speedMps, 10 * Math.Ceiling(leadS / 10));
    }

    /// <summary>
    /// Adds spare drones for as long as each films a good share more. Cameras may jump between actions, and shots may
    /// outlast a battery.
    /// </summary>
    /// <param name="missionFor">The whole mission, as it would be with some fleet.</param>
    public StarterFleet WithSpares(Func<StarterFleet, Mission> missionFor)
    {
        const double WorthShare = 0.04;
        var fleet = this;
        var seconds = Filmed(this);
        while (fleet.Drones < Math.Min(2 * Drones, MissionLimits.Drones) && seconds.Filmed < (1 - WorthShare) * seconds.Requested)
        {
            var larger = fleet with { Drones = fleet.Drones + 1 };
            var more = Filmed(larger);
            if (more.Filmed - seconds.Filmed < WorthShare * seconds.Requested)
            {
                break;
            }

            fleet = larger;
            seconds = more;
        }

        return fleet;

        Coverage Filmed(StarterFleet tried) =>
            Planner.Plan(PlanningProblem.Of(Schedule.Of(missionFor(tried))), new(SolverKind.Greedy)).Seconds;
    }

    // The nearest place, on widening rings, where the pads are well clear of every camera and target.
    private static Flat Beside(Flat middle, Trajectory[] paths, int drones)
    {
        const int Bearings = 16;
        var clearM = StandOffM + (4 * Math.Sqrt(drones));
        for (var radiusM = clearM; ; radiusM *= 1.15)
        {
            var best = Enumerable.Range(0, Bearings)
                .Select(i => middle + (Flat.Towards(Math.Tau * i / Bearings) * radiusM)).MaxBy(RoomM);
            if (RoomM(best) >= clearM)
            {
                return new(Math.Round(best.East), Math.Round(best.North));
            }
        }

        double RoomM(Flat spot) =>
            paths.Min(path => path.Points
                .Zip(path.Points.Skip(1), (a, b) => spot.DistanceTo(spot.NearestOn(a.Position.Flat, b.Position.Flat)))
                .Min());
    }
}
