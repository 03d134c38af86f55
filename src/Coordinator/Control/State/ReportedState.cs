using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.State;

/// <summary>What one drone has said, and what follows from it.</summary>
internal sealed class ReportedState(Drone drone, RunState run)
{
    /// <summary>The agent counts the link as lost after the same time.</summary>
    public const double SilentAfterS = 2.5;

    private const double OvertakenS = 2;
    private const double FullCharge = 0.985;
    private const double SuddenFall = 0.05;
    private const double RebootS = 10;

    private double heardS = double.NegativeInfinity;
    private double? charge;
    private bool gone;

    public Telemetry? Report { get; private set; }

    public Intent? Intent { get; private set; }

    public PreflightCheck[] Checks { get; private set; } = [];

    /// <summary>A check that a new plan would not mend. The battery's depends on the plan, and the clock's on the link.</summary>
    public PreflightCheck? Defect { get; private set; }

    public string? Version { get; private set; }

    public EnduranceEstimator Drain { get; private set; } = new(drone.EnduranceS, drone.EnduranceS);

    public double AgeS => run.NowS - heardS;

    public bool Online => !gone && AgeS < SilentAfterS;

    public bool Airborne { get; private set; }

    /// <summary>The last battery reading, or what the mission says until there is one.</summary>
    public double Charge => charge is >= FullCharge ? 1 : charge ?? drone.Charge;

    /// <summary>Its battery fell at a stroke in the air, and no plan has yet been sought for what is left.</summary>
    public bool Plunged { get; set; }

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

    /// <returns>False for a report that a newer one has overtaken.</returns>
    public bool Hear(Telemetry report)
    {
        if (Online && Report?.ClockS - report.ClockS is > 0 and < OvertakenS)
        {
            return false;
        }

        if (report.Airborne != Airborne)
        {
            ChangeElement(report);
        }

        DivertedClockS = report.Diversion == Report?.Diversion ? DivertedClockS : report.ClockS ?? run.ClockS;
        Report = report;
        heardS = run.NowS;
        gone = false;
        Airborne = report.Airborne;
        Plunged = Airborne && (Plunged || charge - report.Battery > SuddenFall);
        charge = report.Battery ?? charge;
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
        gone = !presence.Online;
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

    public void Restore(DroneCheckpoint saved)
    {
        Airborne = saved.Airborne;
        LastAirborneS = saved.LastAirborneS;
        SwapSinceS = saved.SwapSinceS;
        Drain = new(drone.EnduranceS, saved.EnduranceS);
        Intent = saved.Intent is { } path ? new(drone.Id, path.StartS, path) : null;
    }

    private void ChangeElement(Telemetry report)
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
