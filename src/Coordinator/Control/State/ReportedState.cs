using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Safety;

namespace Cinefleet.Coordinator.Control.State;

/// <summary>The last that was heard of where a drone is.</summary>
/// <param name="ClockS">Fleet time.</param>
internal sealed record LastSighting(double ClockS, Enu Position, Enu Velocity, double Charge);

/// <summary>What one drone has said, and what follows from it.</summary>
internal sealed class ReportedState(Drone drone, RunState run)
{
    private const double OvertakenS = 2;
    private const double FullCharge = 0.985;
    private const double RebootS = 10;

    /// <summary>A clearance that holds a drone back does so by fits and starts, with gaps shorter than this.</summary>
    private const double HeldBackGapS = 1;

    private double heardS = double.NegativeInfinity;
    private double placedS = double.NegativeInfinity;
    private double heldBackS = double.NegativeInfinity;
    private double heldBackSinceS;
    private double? unhearingSinceS;
    private double? charge;
    private bool gone;
    private bool takenAsDown;

    public Telemetry? Report { get; private set; }

    public Intent? Intent { get; private set; }

    public PreflightCheck[] Checks { get; private set; } = [];

    /// <summary>A check that a new plan would not mend. The battery's depends on the plan, and the clock's on the link.</summary>
    public PreflightCheck? Defect { get; private set; }

    public string? Version { get; private set; }

    public DrainEstimator Drain { get; private set; } = new(drone.EnduranceS, drone.EnduranceS);

    public double AgeS => run.NowS - heardS;

    public bool Online => !gone && AgeS < SafetyContract.LinkLostS;

    /// <summary>Since it last gave a position.</summary>
    public double PositionAgeS => run.NowS - placedS;

    public LastSighting? LastSeen { get; private set; }

    /// <summary>Its last report came from the aircraft, and not just from the agent's memory of it.</summary>
    public bool HearsAutopilot => Report is { } report && IsFromAutopilot(report);

    public bool Airborne { get; private set; }

    /// <summary>The last battery reading, or what the mission says until there is one.</summary>
    public double Charge => charge is >= FullCharge ? 1 : charge ?? drone.Charge;

    /// <summary>The last report of this flight in which its battery fell at a stroke.</summary>
    public Telemetry? Plunge { get; private set; }

    /// <summary>For how long its clearance has been holding it back, or 0.</summary>
    public double HeldBackForS => run.NowS - heldBackS < HeldBackGapS ? heldBackS - heldBackSinceS : 0;

    /// <summary>For how long it has been saying that it does not hear the coordinator, or 0.</summary>
    public double UnhearingForS => (heardS - unhearingSinceS) ?? 0;

    public string? BaseId { get; private set; } = drone.BaseId;

    /// <summary>In mission time.</summary>
    public double? LastAirborneS { get; private set; }

    /// <summary>The mission time since which the crew has been changing its battery.</summary>
    public double? SwapSinceS { get; set; }

    /// <summary>It has landed, and the crew has not yet said that they are clear.</summary>
    public bool AwaitsCrew { get; private set; }

    /// <summary>On the steady clock: since when it has lacked a position, a battery reading or a passed check.</summary>
    public double? UnfitSinceS { get; private set; }

    /// <summary>The fleet time at which it last took a diversion.</summary>
    public double DivertedClockS { get; private set; }

    /// <summary>On the steady clock: until then it may be switched off or starting up, for a battery swap.</summary>
    public double RebootsUntilS { get; private set; } = double.NegativeInfinity;

    public Base? Base => Array.Find(run.Mission.Bases, home => home.Id == BaseId);

    /// <summary>What it will fly if it hears nothing more, in mission time.</summary>
    public Trajectory? IntendedPath => Intent?.Path.Delayed(-(run.EpochS ?? run.ClockS));

    public bool Has(string fault) => Report?.Faults.Contains(fault) == true;

    /// <summary>False until it has been heard.</summary>
    public bool Lacks(string feature) => Report is { } report && report.Features?.Contains(feature) != true;

    /// <returns>False for a report that a newer one has overtaken.</returns>
    public bool Hear(Telemetry report)
    {
        if (Online && Report?.ClockS - report.ClockS is > 0 and < OvertakenS)
        {
            return false;
        }

        // An agent that cannot hear its autopilot does not know of a landing, whether it claims one or denies it.
        takenAsDown &= !IsFromAutopilot(report);
        var airborne = IsFromAutopilot(report) ? report.Airborne : Airborne || (report.Airborne && !takenAsDown);
        if (airborne != Airborne)
        {
            LaunchOrLand(report);
        }

        DivertedClockS = report.Diversion == Report?.Diversion ? DivertedClockS : report.ClockS ?? run.ClockS;
        Report = report;
        heardS = run.NowS;
        gone = false;
        Airborne = airborne;
        Plunge = !Airborne ? null : charge - report.Battery > SafetyContract.SuddenChargeChange ? report : Plunge;
        charge = report.Battery ?? charge;
        unhearingSinceS = Has(FaultCodes.GroundUnheard) ? unhearingSinceS ?? run.NowS : null;
        if (report.Guard == GuardNames.Clearance)
        {
            heldBackSinceS = run.NowS - heldBackS < HeldBackGapS ? heldBackSinceS : run.NowS;
            heldBackS = run.NowS;
        }

        if (report.Position is { } position)
        {
            placedS = run.NowS;
            LastSeen = new(report.ClockS ?? run.ClockS, position, report.Velocity, Charge);
        }

        LastAirborneS = Airborne && run.Started && run.Clock.IsSettled ? run.MissionS : LastAirborneS;
        BaseId = report.Phase == FlightPhase.Unready ? BaseId : report.BaseId ?? (AwaitsCrew ? null : BaseId);
        AwaitsCrew = report.Phase == FlightPhase.Unready ? AwaitsCrew : report.Phase == FlightPhase.AwaitingCrew;
        var fit = report is { Position: not null, Battery: not null, Phase: not FlightPhase.Unready }
            && (Airborne || Defect is null);
        UnfitSinceS = fit ? null : UnfitSinceS ?? run.NowS;
        Drain.Hear(run.NowS, Airborne, report.Battery);
        return true;
    }

    public void Hear(Intent intent) => Intent = Intent?.ClockS - intent.ClockS is > 0 and < OvertakenS ? Intent : intent;

    public void Hear(Presence presence)
    {
        gone |= !presence.Online;
        Version = presence.Version;
    }

    public void Hear(Preflight preflight)
    {
        Checks = preflight.Checks;
        Defect = Array.Find(preflight.Checks, check => check is { Grade: Grade.Fail, Name: not ("battery" or "clock") });
    }

    public void SwapConfirmed()
    {
        SwapSinceS = null;
        AwaitsCrew = false;
        charge = 1;
        RebootsUntilS = run.NowS + RebootS;
    }

    /// <summary>The operator's word stands until the aircraft itself is heard.</summary>
    public void TakeAsDown()
    {
        takenAsDown = true;
        Airborne = false;
        Intent = null;
        Plunge = null;
    }

    public void Restore(DroneCheckpoint saved)
    {
        takenAsDown = saved.ConfirmedDown;
        LastSeen = saved.LastSeen;
        Airborne = saved.Airborne;
        LastAirborneS = saved.LastAirborneS;
        SwapSinceS = saved.SwapSinceS;
        Drain = new(drone.EnduranceS, saved.EnduranceS);
        Intent = saved.Intent is { } path ? new(drone.Id, path.StartS, path) : null;
    }

    private static bool IsFromAutopilot(Telemetry report) =>
        report is { Position: not null } or { Battery: not null } && !report.Faults.Contains(FaultCodes.AutopilotLost);

    private void LaunchOrLand(Telemetry report)
    {
        var home = Array.Find(run.Mission.Bases, b => b.Id == report.BaseId && report.Phase != FlightPhase.Manual);
        var battery = report.Battery is { } share ? $" with {share:0%}" : "";
        run.Unsaved = true;
        if (report.Airborne)
        {
            SwapSinceS = null;
            RebootsUntilS = double.NegativeInfinity;
            run.Log(JournalEntryKind.Launch, drone.Id, $"{drone.Id} took off{battery}.");
        }
        else
        {
            Intent = null;
            SwapSinceS = home is null ? null : run.MissionS;
            RebootsUntilS = run.NowS + (home?.SwapS + RebootS ?? 0);
            run.Log(JournalEntryKind.Landing, drone.Id, $"{drone.Id} landed{(home is null ? "" : $" at {home.Id}")}{battery}.");
        }
    }
}
