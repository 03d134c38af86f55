using Cinefleet.Agent.Guidance;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using PolyType;

namespace Cinefleet.Agent.Flight;

/// <summary>Everything that an agent needs to carry on after a restart, as it is stored.</summary>
[GenerateShape]
internal sealed partial record AgentState
{
    /// <summary>Format 2 only adds to format 1: the state <see cref="FlightState.WayOut"/>, and the last five keys.</summary>
    public const int CurrentFormat = 2;

    public required int Format { get; init; }

    public string? RunId { get; init; }

    public long LastSequence { get; init; }

    /// <summary>Fleet time less the autopilot's uptime: a clock that needs no link and no system time.</summary>
    public double? ClockLessUptimeS { get; init; }

    public double HeightCorrectionM { get; init; }

    public Briefing? Briefing { get; init; }

    public FlightPlan? Plan { get; init; }

    public bool PlanWaits { get; init; }

    public double? EpochS { get; init; }

    public FlightState Stage { get; init; }

    public SortiePath? Sortie { get; init; }

    public Diversion Diversion { get; init; }

    public bool AwaitsCrew { get; init; }

    public double? LastLaunchS { get; init; }

    public string? BaseId { get; init; }

    public Enu ClimbTo { get; init; }

    public bool OwnDecision { get; init; }

    public Flat? Spot { get; init; }

    public Clearance? Clearance { get; init; }

    public string[] Faults { get; init; } = [];

    /// <summary>How many lives of the agent in a row have been short.</summary>
    public int ShortLives { get; init; }
}
