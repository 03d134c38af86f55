using Cinefleet.Agent.Safety;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Flight;

/// <summary>Says where a drone under our control should be, through its climb, its sortie and its descent.</summary>
internal sealed class Navigator(Cockpit cockpit, Diversions diversions)
{
    private const double NearTopM = 1.5;
    private const double TouchMps = 0.5;

    /// <summary>The autopilot lands the last metres: a few over a pad, more over ground whose height is a guess.</summary>
    private const double FinalOverPadM = 2;
    private const double FinalElsewhereM = 5;

    private readonly Detour detour = new();
    private (Enu Offset, Diversion Diversion, double HeardS) lastInTouch;

    /// <summary>Where the shot wants the drone, while it is on one.</summary>
    public Enu? ShotPosition { get; private set; }

    /// <summary>Taking off or landing, and over the place.</summary>
    public bool OverPad { get; private set; }

    private AgentState State => cockpit.State;

    private Venue Venue => cockpit.Venue!;

    public MotionState HomePad() => Venue.BaseNamed(State.BaseId) is { } home
        ? Venue.Pad(home, cockpit.NowS, cockpit.MissionS)
        : MotionState.Still(State.Sortie!.Segments[0].Path.First);

    public MotionState Wanted(Enu position)
    {
        (ShotPosition, OverPad) = (null, false);
        TakeUpWaitingPlan();
        if (cockpit.DeafSinceS is null && cockpit.HeardS != lastInTouch.HeardS)
        {
            lastInTouch = (position - State.Sortie!.PositionAt(cockpit.MissionS), State.Diversion, cockpit.HeardS);
        }

        if (State.Stage == Stage.Climbing && Climb(position) is { } climbing)
        {
            return climbing;
        }

        diversions.WatchBattery(position);
        var sortie = State.Sortie!;
        if (State.Stage == Stage.Cruising && cockpit.MissionS >= sortie.Landing.Path.StartS && !State.PlanWaits)
        {
            cockpit.Enter(Stage.Descending);
        }

        return State.Stage == Stage.Descending ? Descend(position, sortie) : Cruise(position, sortie);
    }

    private void TakeUpWaitingPlan()
    {
        if (State is { PlanWaits: true, Plan: { } plan, EpochS: { } epochS } && cockpit.ClockS - epochS >= plan.Segments[0].Path.StartS)
        {
            (State.Sortie, State.PlanWaits, State.Diversion) = (Sortie.Of(plan, 0, epochS), false, Diversion.None);
        }
    }

    /// <summary>Straight up, and no sideways move until near the top, however late that makes it.</summary>
    private MotionState? Climb(Enu position)
    {
        var (pad, t, first) = (HomePad(), cockpit.MissionS, State.Sortie!.Segments[0]);
        var top = pad.Position + State.ClimbTo;
        var planned = first.Kind == SegmentKind.Takeoff && t < first.Path.EndS;
        if (!planned && position.Up >= top.Up - NearTopM)
        {
            cockpit.Enter(Stage.Cruising);
            return null;
        }

        OverPad = true;
        var upM = planned ? first.Path.At(t).Up : top.Up;
        return upM < position.Up && planned
            ? new(top with { Up = position.Up }, pad.Velocity with { Up = Math.Max(TouchMps, first.Path.VelocityAt(t).Up) }, Enu.Zero)
            : new(top with { Up = upM }, planned ? pad.Velocity with { Up = first.Path.VelocityAt(t).Up } : pad.Velocity, Enu.Zero);
    }

    private MotionState Cruise(Enu position, Sortie sortie)
    {
        var guidance = new ShotGuidance(Venue, sortie, cockpit.MissionS);
        var offset = State.Diversion == lastInTouch.Diversion ? lastInTouch.Offset : Enu.Zero;
        var wanted = guidance.Wanted(cockpit.DeafSinceS is { } sinceS ? new HeldOffset(offset, sinceS) : null);
        if (guidance.LostTarget() is { } lost)
        {
            cockpit.Say(Severity.Warning, "target_lost", $"No fixes from {lost}. The drone follows the forecast, at a safe height.");
        }
        else if (cockpit.ShotId is not null)
        {
            ShotPosition = wanted.Position;
        }

        return detour.Towards(Venue, cockpit.NowS, position, wanted);
    }

    /// <summary>Down a funnel over the pad. Outside it the drone keeps its height, or goes back up to make a new approach.</summary>
    private MotionState Descend(Enu position, Sortie sortie)
    {
        var home = Venue.BaseNamed(sortie.Landing.BaseId);
        var pad = home is null ? MotionState.Still(sortie.Landing.Path.Last) : Venue.Pad(home, cockpit.NowS, cockpit.MissionS);
        var (heightM, offM) = (position.Up - pad.Position.Up, position.Flat.DistanceTo(pad.Position.Flat));
        var funnelM = 1 + (0.15 * Math.Max(0, heightM)) + (0.1 * pad.Velocity.Length);
        State.BaseId = home?.Id;
        if (offM > 2 * funnelM)
        {
            var approach = pad.Position + (Enu.Skyward * Math.Max(Venue.Margins.MinHeightM, sortie.Landing.Path.First.Up - sortie.Landing.Path.Last.Up));
            return detour.Towards(Venue, cockpit.NowS, position, pad with { Position = approach });
        }

        OverPad = true;
        var centred = offM < funnelM;

        // The autopilot's landing holds still over the ground, so onto a moving deck we fly all the way.
        if (centred && !Venue.IsMoving(pad) && heightM <= (home is null ? FinalElsewhereM : FinalOverPadM))
        {
            cockpit.Enter(Stage.Touchdown);
        }

        var sinkMps = centred ? Math.Min(Math.Max(heightM / 2, TouchMps), Venue.Drone.Agility.DescentMps) : 0;
        return new(pad.Position with { Up = position.Up }, pad.Velocity - (Enu.Skyward * sinkMps), Enu.Zero);
    }
}
