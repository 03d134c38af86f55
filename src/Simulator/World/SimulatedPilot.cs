using Cinefleet.Agent.Autopilot;
using Cinefleet.Geometry;
using Cinefleet.Safety;
using Cinefleet.Simulator.Autopilots;
using Cinefleet.Zones;

namespace Cinefleet.Simulator.World;

/// <summary>
/// One drone's safety pilot. A drone left hovering stays there until the last shot is over or its battery's failsafe acts,
/// and then the pilot lands it. The pilot goes by what can be seen, and never by what an agent believes.
/// </summary>
internal sealed class SimulatedPilot(IAircraft aircraft, LandingBySight landing)
{
    /// <summary>Longer than a restart or a loose plug takes to mend.</summary>
    private const double GivenUpAfterS = 8;

    /// <summary>A silent drone may yet fly its own way out, and gets well more than the time that it waits first.</summary>
    private const double LongStillS = SafetyContract.LinkLostS + SafetyContract.LinkWaitS + 10;
    private const double StillWithinM = 1.5;
    private const double ReactionS = 1;
    private const double SurprisedForS = 4;
    private const double LookEveryS = 0.25;

    private Enu stillAt;
    private double stillSinceS;
    private double controlledS;
    private double? takeOverS;
    private double switchedS;
    private double lookS;

    /// <summary>From the take-over until the aircraft is disarmed or handed back.</summary>
    public bool IsFlying { get; private set; }

    /// <summary>Stops the aircraft wherever it is, looks round, and lands it.</summary>
    public void TakeOver(double missionS) => Switch(missionS, SurprisedForS);

    /// <summary>The operator says that the agent has left the aircraft to its pilot.</summary>
    public bool IsCalledOn { get; set; }

    public void Step(double missionS, double lastShotEndS, Outage outage, Airspace airspace)
    {
        var truth = aircraft.Truth;
        Watch(missionS, truth, outage);
        if (!truth.Armed)
        {
            IsFlying = false;
            takeOverS = null;
        }
        else if (IsFlying)
        {
            Fly(missionS, truth, airspace);
        }
        else if (missionS >= takeOverS)
        {
            Switch(missionS, pauseS: 0);
        }
        else if (IsDue(missionS, lastShotEndS, truth, outage))
        {
            takeOverS ??= missionS + ReactionS;
        }
    }

    private void Watch(double missionS, in AircraftTruth truth, Outage outage)
    {
        // One that stands armed on a moving deck is as still as it can be.
        var moves = truth.Airborne && truth.Position.DistanceTo(stillAt) > StillWithinM;
        if ((outage == Outage.None && !IsCalledOn) || !truth.Armed || moves)
        {
            stillAt = truth.Position;
            stillSinceS = missionS;
        }

        if ((outage & (Outage.Agent | Outage.Cable)) == 0)
        {
            controlledS = missionS;
        }
    }

    private bool IsDue(double missionS, double lastShotEndS, in AircraftTruth truth, Outage outage)
    {
        // These failsafes stop the aircraft and leave it to the pilot.
        if (truth is { Airborne: true, Failsafe: FailsafeKind.Fence or FailsafeKind.Radio, Mode: ControlMode.Other })
        {
            return true;
        }

        if (truth is { Airborne: true, Failsafe: FailsafeKind.Battery })
        {
            return (outage & (Outage.Agent | Outage.CrashLoop | Outage.Cable)) != 0 || missionS - stillSinceS >= LongStillS;
        }

        var abandoned = missionS - Math.Max(controlledS, stillSinceS) >= GivenUpAfterS;

        // While there is a shot, a silent drone that holds still may be filming it.
        return missionS > lastShotEndS && (abandoned || missionS - Math.Max(stillSinceS, lastShotEndS) >= LongStillS);
    }

    private void Switch(double missionS, double pauseS)
    {
        aircraft.PilotTakesOver();
        aircraft.PilotFlies(Enu.Zero);
        IsFlying = aircraft.Truth.Armed;
        takeOverS = null;
        switchedS = missionS;
        lookS = missionS + pauseS;
    }

    private void Fly(double missionS, in AircraftTruth truth, Airspace airspace)
    {
        var switchHasShown = missionS - switchedS > 2 * ReactionS;
        if (switchHasShown && truth.Mode == ControlMode.Guided)
        {
            IsFlying = false;
        }
        else if (switchHasShown && truth is { Failsafe: FailsafeKind.Battery, Mode: ControlMode.Land, Airborne: true })
        {
            Switch(missionS, pauseS: 0);
        }
        else if (missionS >= lookS)
        {
            lookS = missionS + LookEveryS;
            aircraft.PilotFlies(landing.Sticks(airspace));
        }
    }
}
