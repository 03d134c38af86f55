using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Planning;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;

namespace Cinefleet.Coordinator.Tests.Planning;

/// <summary>A small mission with its plan, which has been held against every rule.</summary>
internal sealed record Planned(PlanningProblem Problem, Plan Plan)
{
    public const string Pit = "bases: [{id: pit, position: [0, 0, 0], swap_time: 30}]";
    public const string OneDrone = "drones: [{id: red, speed: 10, endurance: 600}]";
    public const string TwoDrones = "drones: [{id: red, speed: 10, endurance: 600}, {id: blue, speed: 10, endurance: 600}]";

    public static PlannerOptions Quick { get; } = new(Effort: 0.004);

    public double FilmedS => Plan.Seconds.Filmed;

    public IEnumerable<Segment> Segments => Plan.Drones.SelectMany(drone => drone.Segments);

    public static string Text(params string[] lines) => "cinefleet: 1\n" + string.Join('\n', lines);

    public static PlanningProblem ProblemOf(params string[] lines) =>
        PlanningProblem.Of(Schedule.Of(MissionLoader.Parse(Text(lines))));

    public static Planned Of(params string[] lines) => Of(ProblemOf(lines));

    public static Planned Of(Mission mission) => Of(PlanningProblem.Of(Schedule.Of(mission)));

    public static Planned Of(PlanningProblem problem)
    {
        var plan = Planner.Plan(problem, Quick);
        PlanRules.Hold(problem, plan);
        return new(problem, plan);
    }

    /// <summary>A shot whose camera holds still.</summary>
    public static string Hold(string id, double fromS, double toS, string place, string more = "") =>
        $"  - {{id: {id}, type: path, path: [[{fromS}, {place}], [{toS}, {place}]]{more}}}";
}
