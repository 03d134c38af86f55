using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Planning.Trajectories;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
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

    /// <summary>None for the paper's ideal drones, which are points.</summary>
    public static PlanIntruder[] IntrudersOf(Schedule schedule, DronePlan[] flights)
    {
        if (schedule.Mission.Margins.MinHeightM <= 0)
        {
            return [];
        }

        var indexOf = schedule.Shots.Index().ToDictionary(shot => shot.Item.Id, shot => shot.Index);
        var pictures = new ShotPictures(schedule, flights.SelectMany((flight, drone) => flight.Segments
            .Where(segment => segment.Kind == SegmentKind.Film)
            .Select(film => (drone, new Clip(indexOf[film.ShotId!], film.Path.StartS, film.Path.EndS)))));
        return
        [
            .. flights.SelectMany((flight, drone) => AirbornePaths(flight, schedule.Mission.Margins)
                    .SelectMany(path => pictures.Showing(drone, path))
                    .Select(seen => new PlanIntruder(schedule.Shots[seen.Shot].Id, seen.FromS, seen.ToS, flight.DroneId)))
                .OrderBy(seen => seen.FromS),
        ];
    }

    public static string[] WarningsOf(Mission mission, DronePlan[] flights) =>
        [.. mission.Warnings, .. PadsOnTheCourse(mission, flights)];

    /// <summary>Each sortie, from leaving its pad to touching the next.</summary>
    private static IEnumerable<Trajectory> AirbornePaths(DronePlan flight, Margins margins)
    {
        const double DisarmingS = 3;

        List<Segment> sortie = [];
        foreach (var segment in flight.Segments.Where(segment => segment.Kind != SegmentKind.Ground))
        {
            sortie.Add(segment);
            if (segment.Kind == SegmentKind.Landing)
            {
                var path = new Trajectory([.. sortie.SelectMany(part => part.Path.Points)]);
                var fromS = path.StartS + (sortie[0].Kind == SegmentKind.Takeoff ? margins.TakeoffS : 0);
                yield return path.Slice(fromS, Math.Max(fromS, path.EndS - Math.Min(DisarmingS, margins.LandingS)));
                sortie.Clear();
            }
        }
    }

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
