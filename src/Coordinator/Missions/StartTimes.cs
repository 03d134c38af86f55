using Cinefleet.Targets;

namespace Cinefleet.Coordinator.Missions;

/// <summary>Works out when targets move and shots start. The mission must have no ring of shots that follow each other.</summary>
internal sealed class StartTimes
{
    private readonly Mission mission;
    private readonly Conditions conditions;
    private readonly Dictionary<string, ShotRequest> shots;
    private readonly Dictionary<string, double> starts;

    public StartTimes(Mission mission, Conditions conditions)
    {
        this.mission = mission;
        this.conditions = conditions;
        shots = mission.Shots.ToDictionary(request => request.Shot.Id);
        starts = new(conditions.ShotStarts);
        Targets = [.. mission.Targets.Select(target => target with { Pace = PaceOf(target) })];
    }

    public Target[] Targets { get; }

    public double StartOf(ShotRequest request)
    {
        if (!starts.TryGetValue(request.Shot.Id, out var startS))
        {
            starts[request.Shot.Id] = startS = request.Start.DelayS + request.Start switch
            {
                ShotStart.AfterShot after => StartOf(shots[after.ShotId]) + shots[after.ShotId].Shot.DurationS,
                ShotStart.OnEvent on => TimeOf(on.EventId),
                ShotStart.AtDistance at => Targets.First(target => target.Id == at.TargetId).Pace.TimeAt(at.DistanceM),
                _ => 0,
            };
        }

        return startS;
    }

    private Pace PaceOf(Target target) =>
        conditions.Paces.GetValueOrDefault(target.Id)
        ?? (target.StartEvent is { } id ? target.Pace.Delayed(TimeOf(id) - PlannedTimeOf(id)) : target.Pace);

    private double TimeOf(string eventId) => conditions.EventTimes.GetValueOrDefault(eventId, PlannedTimeOf(eventId));

    private double PlannedTimeOf(string eventId) => mission.Events.First(e => e.Id == eventId).PlannedS;
}
