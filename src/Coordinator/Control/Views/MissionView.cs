using System.Text.Json.Serialization;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.Views;

[JsonConverter(typeof(SnakeCaseEnum<MissionPhase>))]
internal enum MissionPhase
{
    /// <summary>The first plan is being made.</summary>
    Planning,

    /// <summary>Some drone in service is absent, lacks its plan or fails preflight.</summary>
    Preparing,

    /// <summary>Every drone in service has acknowledged its plan. The operator may start.</summary>
    Ready,
    Running,

    /// <summary>The whole fleet is held until the operator resumes.</summary>
    Holding,

    /// <summary>The whole fleet is recalled or told to land, and stays down until the operator resumes.</summary>
    Recalled,

    /// <summary>No shot is left, and every drone is down.</summary>
    Finished,
}

/// <summary>The state of the mission. <c>ClockS</c> and <c>EpochS</c> are fleet time; every other time is mission time.</summary>
/// <param name="Cinefleet">The version of this format.</param>
/// <param name="MissionS">Null until the start.</param>
/// <param name="MissionRevision">Rises when the expanded mission changes: an edit, an event or a fresh forecast.</param>
/// <param name="Replans">Plans adopted since the start.</param>
/// <param name="PlannedS">Filmed so far, plus what the plan still holds.</param>
/// <param name="FilmedS">By the drones' own measure.</param>
/// <param name="WaitingFor">What stands in the way of the start, in plain words.</param>
internal sealed record MissionView(
    int Cinefleet,
    string Name,
    string RunId,
    bool Rehearsal,
    MissionPhase Phase,
    double ClockS,
    double? EpochS,
    double? MissionS,
    long PlanRevision,
    long MissionRevision,
    int Replans,
    string? LastReplan,
    double RequestedS,
    double PlannedS,
    double FilmedS,
    string[] WaitingFor,
    EventView[] Events,
    ShotView[] Shots,
    CrewTask[] Tasks,
    Alert[] Alerts)
{
    /// <summary>Null unless the operator has cleared the sky.</summary>
    public SkyView? Sky { get; init; }

    /// <summary>The no-fly zones that were lifted in the last few minutes. Null if there is none.</summary>
    public LiftedZoneView[]? LiftedZones { get; init; }
}

/// <param name="AtS">When it came, or when it is now expected.</param>
internal sealed record EventView(string Id, double AtS, bool Triggered);

/// <param name="Planned">What the current plan gives each drone.</param>
internal sealed record ShotView(string Id, double StartS, double EndS, TakeView[] Planned, TakeView[] Filmed);

/// <summary>A stretch of one shot by one drone.</summary>
internal sealed record TakeView(string Drone, double FromS, double ToS);

[JsonConverter(typeof(SnakeCaseEnum<CrewTaskKind>))]
internal enum CrewTaskKind { Launch, Land, Swap, ConfirmSwap, HandBack, Trigger, ConfirmDown }

/// <param name="AtS">When it is due. For something to do now, the present.</param>
/// <param name="Text">For example "red lands in 1:20 at pit for a battery".</param>
internal sealed record CrewTask(CrewTaskKind Kind, double AtS, string? Drone, string? Base, string Text);

/// <param name="Code">A fixed name for programs, such as <c>link_lost</c>.</param>
/// <param name="Subject">The drone or target that it is about.</param>
/// <param name="ClockS">When it was raised, in fleet time.</param>
internal sealed record Alert(Severity Severity, string Code, string? Subject, string Text, double ClockS);
