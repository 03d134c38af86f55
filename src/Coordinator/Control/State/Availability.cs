using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.State;

/// <summary>Whether a plan may count on a drone, and whether the drone can take a new one just now.</summary>
internal static class Availability
{
    /// <summary>An agent that has just restarted needs a moment to find its autopilot.</summary>
    private const double UnfitGraceS = 3;

    /// <summary>A plan must not take effect this near to a launch or a descent.</summary>
    private const double BrinkS = 0.5;

    /// <returns>Why no plan may count on it, in words that follow its name, or null.</returns>
    public static string? Hindrance(this FleetMember member, RunState run)
    {
        var heard = member.Heard;
        return member switch
        {
            { InService: false } => "is out of service",
            { Restraint: Diversion.Hold } => "is held",
            { Restraint: Diversion.Recall } => "is recalled",
            { Restraint: Diversion.LandNow } => "was told to land",
            _ when heard.Report is null => "has not been heard",
            _ when heard.Report.Phase == FlightPhase.Manual => "is with its pilot",
            _ when !heard.Airborne && run.NowS < heard.RebootsUntilS && heard.BaseId is not null => null,
            _ when !heard.Online => "is silent",
            { Orders.Deaf: true } => "does not answer orders",
            _ when heard.Report.Diversion == Diversion.Battery => "is coming home for its battery",
            _ when heard.Report.Diversion == Diversion.LandNow => "is landing where it is",
            { Stranded: true } => "is finding its own way home",
            _ when run.NowS - heard.UnfitSinceS > UnfitGraceS =>
                heard.Airborne ? "has lost its autopilot's data" : "fails preflight",
            _ => heard.Airborne || heard.Base is not null ? null : "is not at a base",
        };
    }

    /// <summary>It is taking off or landing at that mission time, or may be, and so keeps the plan that it has.</summary>
    public static bool IsBusyAt(this FleetMember member, double t)
    {
        var heard = member.Heard;
        if (!heard.Airborne)
        {
            var mayLaunch = heard is { Online: true, AwaitsCrew: false } && member.HasPlan && !member.MissedLaunch;
            return mayLaunch && member.NextFlight?.StartS < t + BrinkS;
        }

        if (heard.Report is not { Position: not null, Battery: not null, Phase: not FlightPhase.Landing })
        {
            return true;
        }

        return member.Assignment is null
            ? heard.Report.Phase == FlightPhase.TakingOff
            : member.Timeline.FlightAt(t) is not { } flight || t < flight.AloftS || t + BrinkS > flight.DescentS;
    }

    public static bool IsFreeAt(this FleetMember member, RunState run, double t) =>
        member.Hindrance(run) is null && !member.IsBusyAt(t);

    /// <summary>It is free, and a plan could still make a difference to it.</summary>
    public static bool WantsPlanAt(this FleetMember member, RunState run, double t) =>
        (member.Heard.Airborne || t < run.Order.EndS || member.NextFlight is not null) && member.IsFreeAt(run, t);

    /// <returns>What keeps it from starting the mission, in words that follow its name, or null.</returns>
    public static string? Unreadiness(this FleetMember member, RunState run)
    {
        var heard = member.Heard;
        return member switch
        {
            _ when member.Restraint != Diversion.None => $"{member.Hindrance(run)}: resume it",
            _ when !heard.Online => heard.Report is null ? "has not been heard" : "is silent",
            _ when heard.Report!.Phase == FlightPhase.Manual => "is with its pilot: hand it back",
            _ when heard.Airborne => "is still flying",
            { Orders.IsBriefed: false } => "has not taken its briefing",
            _ when heard.Checks is [] => "has not reported its preflight checks",
            _ when Array.Find(heard.Checks, check => check.Grade == Grade.Fail) is { } failed =>
                $"fails preflight ({failed.Name}): {failed.Text.TrimEnd('.')}",
            _ when heard.Report.Phase == FlightPhase.Unready => "has no autopilot or no position",
            _ when heard.AwaitsCrew => "waits for its crew to confirm the battery swap",
            _ => member.HasPlan ? null : "has not acknowledged its plan",
        };
    }
}
