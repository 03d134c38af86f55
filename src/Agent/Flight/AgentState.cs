using Cinefleet.Geometry;
using Cinefleet.Messages;
using PolyType;

namespace Cinefleet.Agent.Flight;

internal enum Stage
{
    Ground,
    Arming,

    /// <summary>The autopilot's own take-off, which a setpoint would cancel.</summary>
    Lifting,
    Climbing,
    Cruising,
    Descending,

    /// <summary>The autopilot's own landing.</summary>
    Touchdown,
    Manual,

    /// <summary>Handed back, and waiting for the autopilot to agree.</summary>
    Resuming,
}

/// <summary>Everything that an agent needs to carry on after a restart.</summary>
[GenerateShape]
internal sealed partial class AgentState
{
    public const int CurrentFormat = 1;

    public required int Format { get; init; }

    public string? RunId { get; set; }

    public long LastSequence { get; set; }

    /// <summary>Fleet time less the autopilot's uptime: a clock that needs no link and no system time.</summary>
    public double? ClockLessUptimeS { get; set; }

    public double HeightCorrectionM { get; set; }

    public Briefing? Briefing { get; set; }

    public FlightPlan? Plan { get; set; }

    /// <summary>The plan came in flight, and its time has not yet come.</summary>
    public bool PlanWaits { get; set; }

    public double? EpochS { get; set; }

    public Stage Stage { get; set; }

    public Sortie? Sortie { get; set; }

    public Diversion Diversion { get; set; }

    public bool AwaitsCrew { get; set; }

    /// <summary>In mission time. No take-off that was due by then is flown.</summary>
    public double? LastLaunchS { get; set; }

    /// <summary>The base of the last take-off or landing.</summary>
    public string? BaseId { get; set; }

    /// <summary>From the pad to the top of the climb, straight above where the drone really stood.</summary>
    public Enu ClimbTo { get; set; }
}
