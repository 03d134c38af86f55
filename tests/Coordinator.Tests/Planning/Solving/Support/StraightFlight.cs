using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;

namespace Cinefleet.Coordinator.Tests.Planning.Solving.Support;

/// <summary>Straight lines between bases that stay put, with a fixed time for each take-off and landing.</summary>
internal sealed class StraightFlight(double speedMps, double padS) : ITravelTimes
{
    public double SpeedMps => speedMps;

    public bool IsStraightLine => padS == 0;

    public bool ChangesWithTime => false;

    public static ITravelTimes[] For(PlanningProblem problem)
    {
        var kinds = problem.Starts.Select(start => start.Drone.SpeedMps).Distinct()
            .ToDictionary(speed => speed, speed => new StraightFlight(speed, problem.Schedule.Mission.Margins.TakeoffS));
        return [.. problem.Starts.Select(start => kinds[start.Drone.SpeedMps])];
    }

    public bool CanFilm(TimedShot shot, double fromS, double toS) =>
        CanReach(new(fromS, shot.Path.At(fromS), default), new(toS, shot.Path.At(toS), default));

    public bool CanReach(in Waypoint from, in Waypoint to) =>
        from.Position.DistanceTo(to.Position) <= (speedMps * (to.T - from.T)) + 1e-6;

    public double LatestLaunchS(Base from, in Waypoint to) => to.T - (from.Path.First.DistanceTo(to.Position) / speedMps) - padS;

    public double EarliestLandingS(in Waypoint from, Base to) =>
        from.T + (from.Position.DistanceTo(to.Path.First) / speedMps) + padS;

    public double EarliestLandingS(Base from, double launchS, Base to) =>
        EarliestLandingS(new Waypoint(launchS + padS, from.Path.First, default), to);
}
