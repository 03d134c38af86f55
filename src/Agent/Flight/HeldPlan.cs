using Cinefleet.Agent.Guidance;
using Cinefleet.Fleet;
using Cinefleet.Messages;
using Cinefleet.Safety;

namespace Cinefleet.Agent.Flight;

/// <summary>The drone's part of the plan, and the operator's start.</summary>
internal sealed class HeldPlan(AgentState stored)
{
    public FlightPlan? Plan { get; private set; } = stored.Plan;

    /// <summary>The plan came in flight, and its time has not yet come.</summary>
    public bool Waits { get; private set; } = stored.PlanWaits;

    /// <summary>The fleet time of mission time 0, once the operator has started.</summary>
    public double? EpochS { get; private set; } = stored.EpochS;

    /// <summary>In mission time. No take-off that was due by then is flown.</summary>
    public double? LastLaunchS { get; private set; } = stored.LastLaunchS;

    /// <summary>The flight that a waiting plan begins with.</summary>
    public SortiePath? Waiting => Waits && Plan is { } plan && EpochS is { } epochS ? SortiePath.Of(plan, 0, epochS) : null;

    public void Take(FlightPlan plan, bool waits)
    {
        Plan = plan;
        Waits = waits;
    }

    public void Begin() => Waits = false;

    public void Drop()
    {
        Plan = null;
        Waits = false;
    }

    public void Start(double epochS) => EpochS = epochS;

    public void Launched(SortiePath sortie) => LastLaunchS = sortie.StartS;

    /// <summary>A new run owes nothing to the last one.</summary>
    public void BeginRun()
    {
        Drop();
        EpochS = LastLaunchS = null;
    }

    /// <summary>The next flight that is not yet too late to start.</summary>
    public SortiePath? NextLaunch(double clockS)
    {
        var epochS = EpochS ?? clockS;
        var afterS = Math.Max(LastLaunchS ?? double.NegativeInfinity, clockS - epochS - SafetyContract.LatestLaunchS);
        var segments = Plan?.Segments ?? [];
        for (var i = 0; i < segments.Length; i++)
        {
            if (segments[i].Kind == SegmentKind.Takeoff && segments[i].Path.StartS > afterS)
            {
                return SortiePath.Of(Plan!, i, epochS);
            }
        }

        return null;
    }
}
