using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.State;

/// <summary>Whether a plan may count on a drone, and whether the drone can take a new one just now.</summary>
internal static class Availability
{
    /// <summary>An agent that has just restarted needs a moment to find its autopilot.</summary>
    private const double UnfitGraceS = 3;

    /// <summary>A plan must not take effect this near to a launch or a descent.</summary>
    private const double BrinkS = 0.5;

    /// <summary>How far behind its plan a drone that has been brought to a stop may fall.</summary>
    private const double FarBehindM = 15;

    /// <summary>One that is only slowed catches up by itself, unless it is this many seconds of its top speed behind.</summary>
    private const double FarBehindS = 5;

    private const double StoppedMps = 1.5;

    /// <summary>A shorter wait for another drone to pass costs less than a new plan would.</summary>
    private const double LongHeldS = 4;

    /// <returns>Why no plan may count on it, in words that follow its name, or null.</returns>
    public static string? Hindrance(this FleetMember member, RunState run)
    {
        var heard = member.Heard;
        return member switch
        {
            { Status.IsDown: true } => "is down",
            { Status.IsLost: true } => ContactWatch.FaultOf(member) switch
            {
                ContactFault.NoPosition => "has no position",
                ContactFault.TakesNoOrders => "does not answer orders",
                _ => "is silent",
            },
            { InService: false } => "is out of service",
            { Restraint: Diversion.Hold } => "is held",
            { Restraint: Diversion.Recall } => "is recalled",
            { Restraint: Diversion.LandNow } => "was told to land",
            _ when heard.Report is null => "has not been heard",
            _ when heard.Report.Phase == FlightPhase.Manual => "is with its pilot",
            _ when heard.Has(FaultCodes.CrashLoop) => "has an agent that keeps crashing",
            _ when !heard.Airborne && member.Shortfall(run) is { } shortfall => shortfall,
            _ when !heard.Airborne && run.NowS < heard.RebootsUntilS && heard.BaseId is not null => null,
            _ when !heard.Online => "is silent",
            { Orders.Deaf: true } => "does not answer orders",
            _ when heard.Report.Diversion == Diversion.Battery => "is coming home for its battery",
            _ when heard.Report.Diversion == Diversion.LandNow => "is landing where it is",
            { Status: DroneStatus.Stranded } => "has no planned way home",
            _ when heard.Airborne && heard.Has(FaultCodes.WayBlocked) => "is blocked, and takes its way out",
            _ when heard.Airborne && heard.Has(FaultCodes.NoClearance) => "holds no clearance",
            _ when heard.Airborne && (heard.Has(FaultCodes.NoWayHome) || heard.Has(FaultCodes.ClimbFailed)) => "has to land",
            _ when run.NowS - heard.UnfitSinceS > UnfitGraceS =>
                heard.Airborne ? "has lost its autopilot's data" : "fails preflight",
            _ => heard.Airborne || heard.Base is not null ? null : "is not at a base",
        };
    }

    /// <summary>It is taking off or landing at that mission time, or may be, and so keeps the plan that it has.</summary>
    public static bool IsBusyAt(this FleetMember member, RunState run, double t)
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

        return member.Assignment is null || member.IsHeldFarBehind(run)
            ? heard.Report.Phase == FlightPhase.TakingOff
            : member.Timeline.FlightAt(t) is not { } flight || t < flight.AloftS || t + BrinkS > flight.DescentS;
    }

    /// <summary>Its clearance has held it back until its plan no longer says where it is.</summary>
    public static bool IsHeldFarBehind(this FleetMember member, RunState run) =>
        member.Heard.HeldBackForS >= LongHeldS
        && member.Heard is { Airborne: true, Report: { OnShot: false, Position: { } position } report }
        && member.Assignment?.FromS <= run.MissionS
        && Array.FindLast(member.Timeline.Flights, flight => flight.StartS <= run.MissionS) is { } due
        && due.Path.At(run.MissionS).DistanceTo(position)
            > (report.Velocity.Length < StoppedMps ? FarBehindM : FarBehindS * member.Drone.SpeedMps);

    /// <summary>The first plan is made before any drone is heard, for all that nothing is known against.</summary>
    public static bool MayStart(this FleetMember member, RunState run) =>
        member.Status is { InService: true, Restraint: Diversion.None, IsLost: false, IsDown: false }
        && member.Shortfall(run) is null;

    /// <summary>
    /// What a stranded drone is told. With no clearance to stop it, its own way home may cross a lost one's air.
    /// </summary>
    public static Diversion OrderIfStranded(this FleetMember member, RunState run) =>
        member.Heard.Lacks(AgentFeatures.Clearance) && Array.Exists(run.Fleet, other => other.Status.IsLost)
            ? Diversion.Hold
            : Diversion.Recall;

    public static bool IsFreeAt(this FleetMember member, RunState run, double t) =>
        member.Hindrance(run) is null && !member.IsBusyAt(run, t);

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
            _ when member.Shortfall(run) is { } shortfall => $"{shortfall}: update its agent, or take it out of service",
            _ when heard.Has(FaultCodes.CrashLoop) => member.Hindrance(run),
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
