using Cinefleet.Agent.Guidance;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Safety;

namespace Cinefleet.Agent.Flight;

/// <summary>
/// Holds a flight's status, which changes only by <see cref="FlightTransitions"/>, and the path that goes with it.
/// </summary>
internal sealed class FlightCore(Aircraft aircraft, HeldPlan plan, AgentState stored)
{
    /// <summary>A hold ends this long before the battery would end it.</summary>
    public const double HoldSpareS = 3;

    private const double LeastClimbM = 3;

    public FlightStatus Status { get; private set; } = new(stored.Stage, stored.Diversion);

    public FlightState State => Status.State;

    public FlightState LastState { get; private set; } = stored.Stage;

    /// <summary>When the present state began. Long ago, for one that was restored.</summary>
    public double SinceS { get; private set; } = double.NegativeInfinity;

    /// <summary>The state is the one that the agent found stored when it started.</summary>
    public bool IsAsRestored => double.IsNegativeInfinity(SinceS);

    /// <summary>The flight under way, up to its landing.</summary>
    public SortiePath? Sortie { get; private set; } = stored.Sortie;

    /// <summary>The recall is the agent's own, and not the operator's.</summary>
    public bool OwnDecision { get; private set; } = stored.OwnDecision;

    /// <summary>Where the operator has told it to land.</summary>
    public Flat? Spot { get; private set; } = stored.Spot;

    /// <summary>It has been armed, and will not arm again until the crew confirms that they are clear.</summary>
    public bool AwaitsCrew { get; private set; } = stored.AwaitsCrew;

    /// <summary>The base of the last take-off or landing.</summary>
    public string? BaseId { get; private set; } = stored.BaseId;

    /// <summary>From the pad to the top of the climb, straight above where the drone really stood.</summary>
    public Enu ClimbTo { get; private set; } = stored.ClimbTo;

    /// <summary>From arming to disarming, or for as long as a flight's end has not been seen.</summary>
    public bool IsAirborne => aircraft.Vehicle.Armed || State is not (FlightState.Ground or FlightState.Manual);

    public double EpochS => Sortie?.EpochS ?? plan.EpochS ?? aircraft.ClockS;

    public double MissionS => aircraft.ClockS - EpochS;

    /// <summary>Null unless it is on a flight, and knows where it is.</summary>
    public FlightInstant? Instant => Sortie is { } sortie && aircraft.Position is { } position
        ? new(aircraft.NowS, MissionS, position, aircraft.Vehicle.Velocity, aircraft.Venue!, sortie)
        : null;

    public string? ShotId => State == FlightState.Cruising ? Sortie?.Segments[Sortie.IndexAt(MissionS)].ShotId : null;

    public FlightPhase Phase => Status switch
    {
        { IsWithPilot: true } => FlightPhase.Manual,
        _ when aircraft.Vehicle is not { Connected: true, Position: not null } => FlightPhase.Unready,
        { State: FlightState.Ground } => AwaitsCrew ? FlightPhase.AwaitingCrew : FlightPhase.Ready,
        { State: FlightState.Arming or FlightState.Lifting or FlightState.Climbing } => FlightPhase.TakingOff,
        { State: FlightState.Descending or FlightState.Touchdown } or { Diversion: Diversion.LandNow } => FlightPhase.Landing,
        { Diversion: Diversion.Hold } => FlightPhase.Holding,
        { Diversion: Diversion.Recall or Diversion.Battery } => FlightPhase.Returning,
        _ => ShotId is null ? FlightPhase.Transit : FlightPhase.Filming,
    };

    public static double ClimbM(Margins margins) => Math.Max(LeastClimbM, margins.MinHeightM);

    /// <returns>Why it was refused, or null.</returns>
    public string? Raise(FlightEvent happening)
    {
        var (next, path, refusal) = FlightTransitions.Next(Status, happening);
        if (path is not (NewPath.Keep or NewPath.None) && aircraft.Position is null)
        {
            return aircraft.Vehicle.Connected ? "the drone has no position" : "the autopilot is not answering";
        }

        var before = Status;
        Status = next;
        Sortie = path == NewPath.Keep ? Sortie : Draw(path);
        if (next.Diversion != before.Diversion)
        {
            OwnDecision = next.Diversion == Diversion.Recall;
        }

        if (next.Diversion > before.Diversion || path is not (NewPath.Keep or NewPath.None))
        {
            plan.Drop();
        }

        if (next.State != before.State)
        {
            SinceS = aircraft.NowS;
            LastState = before.State;
            Enter(before.State);
        }

        return refusal;
    }

    /// <summary>The operator's hold, recall or land now. Whatever the state, the drone gives up its plan.</summary>
    public string? Order(FlightEvent happening, Flat? spot = null)
    {
        Spot = spot;
        var refusal = Raise(happening);
        if (refusal is null)
        {
            OwnDecision = false;
            plan.Drop();
        }

        if (refusal is null && happening == FlightEvent.Hold)
        {
            aircraft.Faults.ClearThoseOfTheWayDown();
        }

        return refusal;
    }

    /// <param name="offPad">Where it stands from the centre of its pad.</param>
    public void Launch(SortiePath sortie, Flat offPad)
    {
        Sortie = sortie;
        BaseId = sortie.Segments[0].BaseId;
        ClimbTo = offPad.AtHeight(ClimbM(aircraft.Venue!.Margins));
        plan.Launched(sortie);
        aircraft.Faults.ClearLasting();
        Raise(FlightEvent.LaunchDue);
    }

    public void BeginWaitingPlanIfDue()
    {
        if (plan.Waiting is { } next
            && aircraft.ClockS >= next.EpochS + next.StartS
            && State is FlightState.Climbing or FlightState.Cruising)
        {
            Raise(FlightEvent.PlanBegins);
            Sortie = next;
            plan.Begin();
            aircraft.Faults.ClearThoseOfTheFlight();
        }
    }

    public void StandsAt(Base home) => BaseId = home.Id;

    public void ConfirmCrew()
    {
        AwaitsCrew = false;
        aircraft.Faults.ClearLasting();
    }

    /// <summary>The flight under way keeps its own time, whatever the coordinator's clock does.</summary>
    public void ShiftClock(double byS) => Sortie = Sortie is { } sortie ? sortie with { EpochS = sortie.EpochS + byS } : null;

    /// <summary>The flight that it would take home from here, or null if there is none.</summary>
    public Segment[]? WayHome() => State == FlightState.WayOut || aircraft.Clearance.IsStale(aircraft.NowS) ? WayOut() : Home(0);

    private void Enter(FlightState from)
    {
        switch (State)
        {
            case FlightState.Lifting:
                AwaitsCrew = true;
                break;
            case FlightState.Descending:
                BaseId = Sortie!.Landing.BaseId;
                break;
            case FlightState.Touchdown:
                BaseId = from == FlightState.WayOut ? Sortie!.Landing.BaseId : BaseId;
                aircraft.Autopilot.CancelCommands();
                break;
            case FlightState.Ground or FlightState.Manual:
                EndFlight(from);
                break;
        }
    }

    private void EndFlight(FlightState from)
    {
        aircraft.Autopilot.CancelCommands();
        aircraft.Faults.ClearThoseOfTheFlight();
        aircraft.Clearance.Drop();
        AwaitsCrew |= State == FlightState.Manual || from != FlightState.Arming;
        Spot = null;
        if (State == FlightState.Manual || plan.Waits)
        {
            plan.Drop();
        }
    }

    private SortiePath? Draw(NewPath path)
    {
        var segments = path switch
        {
            NewPath.None => null,
            NewPath.Hold => Hold(),
            NewPath.Home => Home(0) ?? Stranded(),
            NewPath.Down => Down(),
            NewPath.WayOut => WayOut(),
            _ => aircraft.Venue!.Diversions.Onto(MissionS, Here.Position, Sortie!.Segments[0].Path.First.Up, BaseId),
        };
        return segments is null ? null : new(EpochS, segments, [], []);
    }

    private MotionState Here => new(aircraft.Position!.Value, aircraft.Vehicle.Velocity, Enu.Zero);

    /// <summary>A drone that is low over its pad climbs to the least height before it goes anywhere.</summary>
    private MotionState Aloft()
    {
        var (venue, here) = (aircraft.Venue!, Here);
        var leastUpM = venue.Terrain.HeightAt(here.Position.Flat) + venue.Margins.MinHeightM;
        var isOverPad = State == FlightState.Climbing || Sortie?.Landing.Path.StartS <= MissionS;
        return isOverPad && here.Position.Up < leastUpM ? MotionState.Still(here.Position with { Up = leastUpM }) : here;
    }

    /// <summary>With no new clearance to come, it can only use a base that lies in the one that it has.</summary>
    private Segment[]? Home(double hoverS)
    {
        var venue = aircraft.Venue!;
        var bases = aircraft.NeedsClearances
            && !aircraft.Link.IsUp(aircraft.NowS)
            && aircraft.Clearance.Current is { IsSole: true }
            ? Array.FindAll(venue.Briefing.Bases, home => aircraft.Clearance.Covers([home.PadAt(venue.Drone, MissionS)]))
            : venue.Briefing.Bases;
        return venue.Diversions.Home(MissionS, Aloft(), bases, hoverS);
    }

    /// <summary>A hold carries its own end, so that it is safe with no ground link.</summary>
    private Segment[] Hold()
    {
        var (venue, battery) = (aircraft.Venue!, aircraft.Briefed!.Battery);
        var spareS = battery.SecondsIn((aircraft.Vehicle.Battery ?? 0) - SafetyContract.LandingCharge(venue.Margins));
        var hoverS = Math.Max(0, spareS - ((Home(0) ?? Down())[^1].Path.EndS - MissionS) - HoldSpareS);
        return Home(hoverS) ?? venue.Diversions.Down(MissionS, Aloft(), venue.Briefing.LandingSpots, hoverS);
    }

    private Segment[] Stranded()
    {
        aircraft.Faults.Set(FaultCodes.NoWayHome);
        return Down();
    }

    private Segment[] Down()
    {
        const double OnPadM = 1;
        var venue = aircraft.Venue!;
        if (Spot is { } spot)
        {
            var home = Array.Find(venue.Briefing.Bases, b => b.PadAt(venue.Drone, MissionS).Flat.DistanceTo(spot) < OnPadM);
            if (venue.Diversions.DownAt(MissionS, Here, spot, home?.Id) is { } toSpot)
            {
                return toSpot;
            }
        }

        return venue.Diversions.Down(MissionS, Here, venue.Briefing.LandingSpots);
    }

    private Segment[]? WayOut() => aircraft.Clearance.Current?.WayOut is { } way
        ? aircraft.Venue!.Diversions.Along(
            MissionS, Here, way.Corners.AsSpan((aircraft.Clearance.LegIndex ?? -1) + 1), way.BaseId)
        : null;
}
