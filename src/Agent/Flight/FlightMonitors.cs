using Cinefleet.Agent.Guidance;
using Cinefleet.Agent.Monitors;
using Cinefleet.Agent.Safety;
using Cinefleet.Messages;
using Cinefleet.Safety;

namespace Cinefleet.Agent.Flight;

/// <summary>Runs every monitor on every tick, in every state, and turns what they find into faults and events.</summary>
internal sealed class FlightMonitors(Aircraft aircraft, FlightCore core, HeldPlan plan, CrashLoopMonitor crashLoop)
{
    /// <summary>So far from its path, a drone is not keeping to it.</summary>
    private const double BehindM = 8;

    private readonly PositionMonitor position = new(aircraft.Faults);
    private readonly ProgressMonitor progress = new();
    private (FlightState State, SortiePath? Sortie) watched;
    private double? startedS;
    private double? unclearedSinceS;

    private FaultSet Faults => aircraft.Faults;

    public void Tick()
    {
        position.Tick(aircraft.NowS, aircraft.Vehicle, core.IsAirborne);
        WatchCrashLoop();
        WatchBattery();
        WatchLink();
        WatchProgress();
    }

    private void WatchCrashLoop()
    {
        crashLoop.Tick(aircraft.NowS);
        if (!crashLoop.IsLooping)
        {
            return;
        }

        // What it was doing may be what crashes it.
        Faults.Set(FaultCodes.CrashLoop);
        core.Raise(FlightEvent.Recall);
        if (core is not { State: FlightState.Cruising or FlightState.Descending, Instant: { } at })
        {
            return;
        }

        // Only the agent can land on a moving deck, and it may not live that long.
        var makesForDeck = new ApproachGuidance(at) is { IsCommitted: false, Pad: var pad } && Venue.IsMoving(pad);
        if ((crashLoop.IsHopeless || makesForDeck) && core.Status.Diversion != Diversion.LandNow)
        {
            core.Raise(FlightEvent.LandNow);
        }

        if (makesForDeck)
        {
            core.Raise(FlightEvent.PadLost);
        }
    }

    private void WatchBattery()
    {
        if (aircraft.Briefed is not { Battery: var battery, Venue.Margins: var margins })
        {
            return;
        }

        var vehicle = aircraft.Vehicle;
        battery.Measure(aircraft.NowS, vehicle);
        if (core.Instant is { } at)
        {
            battery.Review(at, core.WayHome);
            Heed(at, battery.Judge(vehicle.Battery, margins), battery.DetourS);
        }
        else if (vehicle is { Connected: true, Battery: { } charge }
            && Faults.Has(FaultCodes.PositionLost)
            && core.Status.IsSteered
            && !battery.CoversMoreThanADescent(charge, margins))
        {
            Faults.Set(FaultCodes.BatteryEmpty);
            core.Raise(FlightEvent.LandBlind);
        }
    }

    private void Heed(in FlightInstant at, BatteryLevel level, double detourS)
    {
        var diversion = core.Status.Diversion;
        var isLanding = core.State is FlightState.Descending or FlightState.Touchdown || diversion == Diversion.LandNow;
        var wouldStayUp =
            diversion == Diversion.Hold || plan.Waits || at.Sortie.FilmsAfter(at.MissionS) || detourS > FlightCore.HoldSpareS;
        var holdIsOver = diversion == Diversion.Hold && at.MissionS >= at.Sortie.Segments[0].Path.EndS;
        if (isLanding || (diversion == Diversion.Battery && level != BatteryLevel.Empty))
        {
            return;
        }

        if (level == BatteryLevel.Empty && core.Status.IsSteered)
        {
            Faults.Set(FaultCodes.BatteryEmpty);
            core.Raise(FlightEvent.LandNow);
        }
        else if (level == BatteryLevel.Unknown)
        {
            Faults.Set(FaultCodes.BatteryUnknown);
            core.Raise(FlightEvent.BatteryLow);
        }
        else if (holdIsOver || (level >= BatteryLevel.Low && wouldStayUp) || aircraft.Vehicle.FailsafeActive)
        {
            // A failsafe that stands while the agent still has the aircraft will not act again.
            Faults.Set(FaultCodes.BatteryLow);
            core.Raise(FlightEvent.BatteryLow);
        }
    }

    private void WatchLink()
    {
        var (nowS, clearance) = (aircraft.NowS, aircraft.Clearance);
        startedS ??= nowS;
        Faults.Set(
            FaultCodes.GroundUnheard, core.IsAirborne && !aircraft.Link.IsUp(nowS) && nowS - startedS > SafetyContract.LinkLostS);

        var needsOne = aircraft.NeedsClearances && core.Status.IsSteered;
        var isStale = needsOne && clearance.IsStale(nowS);
        unclearedSinceS = needsOne && clearance.Current is null ? unclearedSinceS ?? nowS : null;
        Faults.Set(FaultCodes.NoClearance, isStale || nowS - unclearedSinceS > SafetyContract.LinkLostS);

        // One that is on its way home does not wait, and one that is held stays until its battery ends the hold.
        var givesUp = core.Status.Diversion switch
        {
            Diversion.None => clearance.UnansweredS(nowS) >= SafetyContract.LinkWaitS,
            Diversion.Hold => false,
            _ => true,
        };
        if (isStale && IsSettlingOnDeck())
        {
            // The deck will carry it out of its air, and setpoints that kept to that would drag it off.
            core.Raise(FlightEvent.NearGround);
        }
        else if (isStale && givesUp && !IsLandingInItsOwnAir())
        {
            TakeWayOut(FaultCodes.ClearanceLost);
        }
    }

    private bool IsSettlingOnDeck() => core.State == FlightState.Descending && core.Instant is { } at
        && new ApproachGuidance(at) is { IsCommitted: true, Pad: var pad } && Venue.IsMoving(pad);

    private bool IsLandingInItsOwnAir() => core.State == FlightState.Descending && core.Instant is { } at
        && aircraft.Clearance.Covers([at.Position, new ApproachGuidance(at).SettlesAt]);

    private void WatchProgress()
    {
        if (core.Instant is not { } at || watched != (core.State, core.Sortie))
        {
            watched = (core.State, core.Sortie);
            progress.Reset();
        }
        else if (core.State == FlightState.Climbing)
        {
            if (progress.Tick(at.NowS, -at.Position.Up) && core.Status.Diversion == Diversion.None)
            {
                Faults.Set(FaultCodes.ClimbFailed);
                core.Raise(FlightEvent.Recall);
            }
        }
        else if (core.State == FlightState.WayOut)
        {
            var clearance = aircraft.Clearance;
            if (clearance.Current?.WayOut is not { } way
                || (progress.Tick(at.NowS, way.LeftM(clearance.LegIndex, at.Position)) && !clearance.IsStale(at.NowS)))
            {
                core.Raise(FlightEvent.WayOutLost);
            }
        }
        else if (progress.Tick(at.NowS, IsLateHome(at) ? at.Position.DistanceTo(new ApproachGuidance(at).Pad.Position) : null))
        {
            Unblock(at);
        }
    }

    private void Unblock(in FlightInstant at)
    {
        var approach = new ApproachGuidance(at);
        var isStoppedByDeck = approach is { MayMeetDeck: true, MaySink: true }
            && (!aircraft.NeedsClearances || aircraft.Clearance.Covers([approach.Pad.Position]));
        if (core.State == FlightState.Descending && (approach.IsCommitted || isStoppedByDeck))
        {
            // It stands on a moving deck, and in GUIDED its autopilot has not seen that.
            core.Raise(FlightEvent.NearGround);
        }
        else
        {
            TakeWayOut(FaultCodes.WayBlocked);
        }
    }

    private bool IsLateHome(in FlightInstant at) => core.State is FlightState.Cruising or FlightState.Descending
        && core.Status.Diversion != Diversion.Hold && !at.Sortie.FilmsAfter(at.MissionS)
        && (at.MissionS >= at.Sortie.Landing.Path.StartS || at.Position.DistanceTo(at.Sortie.PositionAt(at.MissionS)) > BehindM);

    private void TakeWayOut(string why)
    {
        if (core.State != FlightState.WayOut && aircraft.Clearance.Current?.WayOut is not null
            && core.Raise(FlightEvent.WayOutNeeded) is null)
        {
            Faults.Set(why);
        }
    }
}
