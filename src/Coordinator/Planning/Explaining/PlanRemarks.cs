using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Routing;

namespace Cinefleet.Coordinator.Planning.Explaining;

/// <summary>What a plan tells beside who films what: where shots were bent or lifted, and what the crew must see to.</summary>
internal static class PlanRemarks
{
    public static PlanBend[] BendsOf(Schedule schedule, double fromS) =>
    [
        .. schedule.Shots.SelectMany(shot => shot.Bent
            .Where(stretch => stretch.ToS > fromS)
            .Select(stretch => new PlanBend(shot.Id, stretch.FromS, stretch.ToS, stretch.MostM))),
    ];

    public static PlanLift[] LiftsOf(Schedule schedule, double fromS) =>
    [
        .. schedule.Shots.SelectMany(shot => shot.Lifted
            .Where(stretch => stretch.ToS > fromS)
            .Select(stretch => new PlanLift(shot.Id, stretch.FromS, stretch.ToS, stretch.MostM, stretch.Cause))),
    ];

    public static string[] WarningsOf(Mission mission, DronePlan[] flights) =>
        [.. mission.Warnings, .. PadsOnTheCourse(mission, flights)];

    /// <summary>A pad is where the mission puts it, so only the crew can keep a landing there away from people.</summary>
    private static IEnumerable<string> PadsOnTheCourse(Mission mission, DronePlan[] flights)
    {
        var course = new RaceCourse(mission.Targets, mission.Margins);
        return flights.SelectMany(flight => flight.Segments)
            .Where(segment => segment.Kind is SegmentKind.Takeoff or SegmentKind.Landing
                && course.IsNear(segment.Path.First.Flat, segment.Path.Last.Flat))
            .Select(segment => segment.BaseId)
            .Distinct()
            .Select(id => $"Drones take off or land on the course at '{id}'. Move the base until every pad is "
                + $"{(mission.Margins.CourseWidthM / 2) + mission.Margins.TargetDistanceM:0.#} m from the route.");
    }
}
