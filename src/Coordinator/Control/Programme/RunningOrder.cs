using System.Collections.Immutable;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Missions.Writing;
using Cinefleet.Targets;
using Cinefleet.Zones;

namespace Cinefleet.Coordinator.Control.Programme;

/// <summary>
/// The mission as it now stands: with the Director's edits, the operator's zones, the events so far and the newest forecasts.
/// </summary>
internal sealed class RunningOrder
{
    private ImmutableList<ShotEdit> edits = [];
    private ImmutableList<ZoneEdit> zoneEdits = [];
    private ImmutableHashSet<string> triggered = [];
    private Conditions conditions = Conditions.AsForecast;

    public RunningOrder(Mission mission, ProgrammeCheckpoint? saved)
    {
        if (saved is not null)
        {
            Revision = saved.Revision;
            edits = saved.Edits;
            conditions = saved.Conditions;
            triggered = saved.Triggered;
            Standby = saved.Standby;
            SkyClosure = saved.SkyClosure;
            mission = (saved.ZoneEdits ?? []).Aggregate(mission, Apply);
        }

        Lay(edits.Aggregate(mission, (edited, edit) => edit.ApplyTo(edited)), conditions);
    }

    public Schedule Schedule { get; private set; } = null!;

    public long Revision { get; private set; }

    /// <summary>When the last shot ends.</summary>
    public double EndS { get; private set; }

    /// <summary>The events that have not come and that a shot or a target waits for.</summary>
    public string[] Awaited { get; private set; } = [];

    /// <summary>The shots at whose first positions drones wait in the air.</summary>
    public string[] Standby { get; set; } = [];

    /// <summary>Null unless the operator has cleared the sky.</summary>
    public SkyClosure? SkyClosure { get; set; }

    /// <summary>The zones that the operator has lifted and not added again, the latest last.</summary>
    public ImmutableList<(Zone Zone, double AtS)> LiftedZones { get; private set; } = [];

    private Mission Mission => Schedule.Mission;

    public bool HasCome(string eventId) => triggered.Contains(eventId);

    public double TimeOf(string eventId) =>
        conditions.EventTimes.TryGetValue(eventId, out var atS) ? atS : Mission.Events.First(e => e.Id == eventId).PlannedS;

    public TimedShot? Find(string? shotId) => Array.Find(Schedule.Shots, shot => shot.Id == shotId);

    /// <summary>The event that sets a shot's time, through however many other shots.</summary>
    public string? EventOf(ShotRequest request) => request.Start switch
    {
        ShotStart.OnEvent on => on.EventId,
        ShotStart.AfterShot after => EventOf(Mission.Shots.First(other => other.Shot.Id == after.ShotId)),
        ShotStart.AtDistance at => Mission.Targets.First(target => target.Id == at.TargetId).StartEvent,
        _ => null,
    };

    /// <summary>A target's pace in the mission file, counted from its event. Null while that event has not come.</summary>
    public Pace? StatedPace(Target target) => target.StartEvent switch
    {
        null => target.Pace,
        var id when HasCome(id) => target.Pace.Delayed(TimeOf(id) - Mission.Events.First(e => e.Id == id).PlannedS),
        _ => null,
    };

    public void Expect(string eventId, double atS, double nowS) =>
        Lay(Mission, Pinned(nowS) with { EventTimes = conditions.EventTimes.SetItem(eventId, atS) });

    public void MarkCome(string eventId)
    {
        triggered = triggered.Add(eventId);
        Awaited = [.. Awaited.Where(id => id != eventId)];
    }

    public void Forecast(string targetId, Pace pace, double nowS) =>
        Lay(Mission, Pinned(nowS) with { Paces = conditions.Paces.SetItem(targetId, pace) });

    /// <exception cref="BadInputException">Lists what is wrong with the shot.</exception>
    public ShotEdit Read(string shotJson)
    {
        var request = MissionLoader.ReadShot(shotJson, Mission, conditions);
        return new(request.Shot.Id, MissionWriter.Shot(request));
    }

    /// <exception cref="BadInputException">The shot does not fit the mission, which stays as it was.</exception>
    public void Edit(ShotEdit edit, double nowS)
    {
        var edited = edit.ApplyTo(Mission);
        var pinned = Pinned(nowS);
        var sameCue =
            Array.Find(edited.Shots, request => request.Shot.Id == edit.ShotId)?.Start == Find(edit.ShotId)?.Request.Start;
        Lay(edited, sameCue ? pinned : pinned with { ShotStarts = pinned.ShotStarts.Remove(edit.ShotId) });
        edits = edits.Add(edit);
    }

    public void Edit(ZoneEdit edit) => Lay(Apply(Mission, edit), Pinned(edit.AtS));

    public ProgrammeCheckpoint Save() => new(Revision, edits, conditions, triggered, Standby, zoneEdits, SkyClosure);

    private Mission Apply(Mission mission, ZoneEdit edit)
    {
        var lifted = mission.Airspace.NoFly.Where(zone => edit.Zone is null && zone.Id == edit.ZoneId)
            .Select(zone => (zone, edit.AtS));
        LiftedZones = LiftedZones.RemoveAll(old => old.Zone.Id == edit.ZoneId).AddRange(lifted);
        zoneEdits = zoneEdits.Add(edit);
        return edit.ApplyTo(mission);
    }

    /// <summary>A shot that has begun stays where it is, unless its event never came.</summary>
    private Conditions Pinned(double nowS) => conditions with
    {
        ShotStarts = conditions.ShotStarts.SetItems(Schedule.Shots
            .Where(shot => shot.StartS < nowS && (EventOf(shot.Request) is not { } id || HasCome(id)))
            .Select(shot => KeyValuePair.Create(shot.Id, shot.StartS))),
    };

    private void Lay(Mission mission, Conditions under)
    {
        Schedule = Schedule.Of(mission, under);
        conditions = under;
        EndS = Schedule.Shots.Select(shot => shot.EndS).DefaultIfEmpty().Max();
        var filmed = mission.Targets.Where(t => mission.Shots.Any(r => r.Shot.TargetId == t.Id || r.Shot.LookAtTarget == t.Id));
        Awaited = [.. mission.Shots.Select(EventOf).Concat(filmed.Select(t => t.StartEvent)).OfType<string>().Distinct()
            .Where(id => !HasCome(id))];
        Revision++;
    }
}
