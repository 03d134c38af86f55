using Cinefleet.Coordinator.Control.Programme;
using Cinefleet.Coordinator.Control.Traffic;
using Cinefleet.Coordinator.Missions;

namespace Cinefleet.Coordinator.Control.State;

/// <summary>What every part of mission control works on: the time, the running order, the fleet and the targets.</summary>
internal sealed class RunState
{
    private readonly IJournal journal;
    private readonly Dictionary<string, FleetMember> byId;

    public RunState(Mission mission, ControlSettings settings, IJournal journal, Checkpoint? resume)
    {
        Settings = settings;
        this.journal = journal;
        RunId = resume?.RunId ?? settings.RunId;
        EpochS = resume?.EpochS;
        Finishing = resume?.Finishing == true;
        Finished = resume?.Finished == true;
        Clock = new(settings.UtcAtZeroS, RunId, resume);
        Order = new(mission, resume?.Programme);
        Briefings = new(this, resume?.BriefingRevision);
        Fleet = Array.ConvertAll(mission.Drones, drone => new FleetMember(drone, this));
        byId = Fleet.ToDictionary(member => member.Id);
        Targets = Array.ConvertAll(mission.Targets, target => new TargetProgress(target));
        Alerts = new(this);

        // A checkpoint of release 1.0 tells only which drones were flying.
        Air = new(
            mission,
            resume?.Air ?? resume?.Drones.Where(saved => saved.Airborne).Select(saved => new SavedAir(saved.Id, null)) ?? []);
        var timelines = resume?.Plan?.ToPlan().Drones ?? [];
        foreach (var saved in resume?.Drones ?? [])
        {
            byId[saved.Id].Restore(saved, Array.Find(timelines, part => part.DroneId == saved.Id)?.Segments ?? []);
        }
    }

    public ControlSettings Settings { get; }

    public string RunId { get; }

    public FleetClock Clock { get; }

    public RunningOrder Order { get; }

    public BriefingRevisions Briefings { get; }

    public FleetMember[] Fleet { get; }

    public TargetProgress[] Targets { get; }

    public ActiveAlerts Alerts { get; }

    public AirTraffic Air { get; }

    public Mission Mission => Order.Schedule.Mission;

    /// <summary>
    /// The host's steady clock. Ages and time-outs use it, because fleet time may be corrected after a restart.
    /// </summary>
    public double NowS { get; set; }

    public double ClockS => Clock.At(NowS);

    public double? EpochS { get; set; }

    public bool Started => EpochS is not null;

    /// <summary>0 until the start.</summary>
    public double MissionS => (ClockS - EpochS) ?? 0;

    /// <summary>The operator has ended the run, and the drones are coming home.</summary>
    public bool Finishing { get; set; }

    public bool Finished { get; set; }

    /// <summary>Something has happened that the next checkpoint should not wait with.</summary>
    public bool Unsaved { get; set; } = true;

    public FleetMember? Find(string droneId) => byId.GetValueOrDefault(droneId);

    public void Log(JournalEntryKind kind, string? subject, string text) =>
        journal.Write(new JournalEntry(ClockS, kind, subject, text));
}
