using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Camera;
using Cinefleet.Agent.Guidance;
using Cinefleet.Agent.Monitors;
using Cinefleet.Agent.Safety;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Safety;

namespace Cinefleet.Agent.Flight;

/// <summary>
/// Flies the aircraft and its camera in the states that take setpoints: guidance, then the envelope, then the autopilot.
/// </summary>
internal sealed class Steering(Aircraft aircraft, FlightCore core, HeldPlan plan, CameraOperator camera)
{
    private const double OnShotM = 3;
    private const double StillBrakingMps = 0.5;

    private readonly Detour detour = new();
    private readonly ShotMonitor shotMonitor = new(aircraft.Faults);

    public bool Recording { get; private set; }

    public bool OnShot { get; private set; }

    /// <inheritdoc cref="ShotMonitor.Cause"/>
    public string? OffShotCause => shotMonitor.Cause;

    public Verdict Verdict { get; private set; }

    /// <summary>Since when the autopilot has had every setpoint. Null while it gets none.</summary>
    public double? SteeredSinceS { get; private set; }

    /// <summary>The end of the climb or the descent that it is on, which it will need all the air for.</summary>
    public Enu? ColumnEnd { get; private set; }

    /// <summary>No setpoint is sent at this tick.</summary>
    public void Rest()
    {
        aircraft.Briefed?.Envelope.Release();
        aircraft.Faults.Set(FaultCodes.TargetLost, stands: false);
        camera.Update(aircraft.NowS, null, aircraft.Vehicle.HeadingDeg);
        Recording = OnShot = false;
        shotMonitor.Tick(aircraft.NowS, isOff: false, Guard.None);
        Verdict = default;
        SteeredSinceS = null;
    }

    /// <summary>Raises the events that the drone's place on its flight gives.</summary>
    public void Advance(in FlightInstant at)
    {
        var approach = new ApproachGuidance(at);
        switch (core.State)
        {
            case FlightState.Climbing when Climb(at).IsAtTop:
                core.Raise(FlightEvent.TopReached);
                break;
            case FlightState.Cruising when IsTimeToLand(at) && !plan.Waits && approach.IsOverPad && MayFollow(approach):
                core.Raise(FlightEvent.OverPad);
                break;

            // After a restart it has no air to go round in, and must not hover with its legs on the ground.
            case FlightState.Descending
                when approach.MayBeTouching && aircraft is { NeedsClearances: true, Clearance.Current: null }:
                if (aircraft.Clearance.IsOverdue(at.NowS))
                {
                    core.Raise(FlightEvent.NearGround);
                }

                break;
            case FlightState.Descending when approach.HasLostPad || !(approach.IsCommitted || MayFollow(approach)):
                core.Raise(FlightEvent.PadLost);
                break;

            // The autopilot's own landing stops for nothing, so all the air down to the ground must be the drone's.
            case FlightState.Descending or FlightState.WayOut
                when approach.IsLowEnough
                    && (!aircraft.NeedsClearances
                        || aircraft.Clearance.Covers([Point(at), Point(at) with { Up = approach.Pad.Position.Up }])):
                core.Raise(FlightEvent.NearGround);
                break;
        }
    }

    /// <param name="stopping">Only come to rest.</param>
    public void Fly(in FlightInstant at, bool stopping)
    {
        var (venue, envelope, neighbours, _) = aircraft.Briefed!;
        if (envelope.Setpoint is null)
        {
            aircraft.Clearance.DropIfFarFrom(at.Position);
            if (MustLetItStop(at))
            {
                Rest();
                return;
            }
        }

        var shot = new ShotGuidance(venue, at.Sortie, at.MissionS);
        var lostTarget = core.ShotId is null ? null : shot.LostTarget();
        aircraft.Faults.Set(
            FaultCodes.TargetLost,
            lostTarget is not null,
            lostTarget is null ? null : $"No fixes from {lostTarget}. It follows the forecast, at a safe height.");

        ColumnEnd = null;
        Enu? mark = null;
        var demand = stopping ? new(MotionState.Still(at.Position)) : Guide(at, shot, out mark);
        var watch = !aircraft.NeedsClearances ? Neighbours.Watch.All
            : core.State == FlightState.WayOut ? Neighbours.Watch.Uncleared
            : Neighbours.Watch.Heard;
        var hazards = neighbours.Around(at.Position, core.Phase, aircraft.ClockS, watch);
        Verdict = envelope.Step(
            at.NowS, venue, at.Motion, demand, hazards, aircraft.NeedsClearances ? aircraft.Clearance.Air : UsableAir.All);

        var picture = stopping ? null : shot.Camera(at.Position, at.Velocity);
        var nose = camera.Update(at.NowS, picture, aircraft.Vehicle.HeadingDeg);
        Recording = picture?.Record == true;
        OnShot = Recording && core.ShotId is not null && lostTarget is null && mark?.DistanceTo(at.Position) <= OnShotM;
        shotMonitor.Tick(at.NowS, lostTarget is null && core.ShotId is not null && mark is not null && !OnShot, Verdict.Acting);

        var ontoDeck = core.State == FlightState.Descending && new ApproachGuidance(at).MayMeetDeck;
        if (aircraft.Autopilot.Fly(new(Verdict.Setpoint, nose.YawDeg, nose.RateDegS, ontoDeck)) == CommandResult.Sent)
        {
            SteeredSinceS ??= at.NowS;
        }
        else
        {
            // The aircraft is making its stop, and the next setpoint must start from wherever that has taken it.
            envelope.Release();
            SteeredSinceS = null;
        }
    }

    private static bool IsTimeToLand(in FlightInstant at) => at.MissionS >= at.Sortie.Landing.Path.StartS;

    /// <summary>
    /// The autopilot is braking by itself. A first setpoint would begin the braking afresh, and carry the stop further.
    /// </summary>
    private bool MustLetItStop(in FlightInstant at) => aircraft.NeedsClearances && core.State != FlightState.Climbing
        && at.Velocity.Flat.Length > StillBrakingMps
        && !aircraft.Clearance.Covers(Stopping.Outline(at.Motion, at.Venue.Drone.Agility));

    /// <summary>A moving deck soon leaves the air that a drone has, unless it is being given more.</summary>
    private bool MayFollow(in ApproachGuidance approach) => !Venue.IsMoving(approach.Pad)
        || !aircraft.Clearance.IsOverdue(aircraft.NowS) || aircraft.Clearance.Covers([approach.SettlesAt]);

    private Enu Point(in FlightInstant at) => aircraft.Briefed!.Envelope.Setpoint?.Position ?? at.Position;

    private ClimbGuidance Climb(in FlightInstant at) =>
        new(at, at.PadAt(core.BaseId, at.Sortie.Segments[0].Path.First), core.ClimbTo);

    /// <param name="mark">Where the sortie wants the drone, while it is cruising.</param>
    private Demand Guide(in FlightInstant at, in ShotGuidance shot, out Enu? mark)
    {
        mark = null;
        switch (core.State)
        {
            case FlightState.Climbing:
                ColumnEnd = Climb(at).Top;
                return Climb(at).Demand();
            case FlightState.Descending:
                var approach = new ApproachGuidance(at);
                ColumnEnd = approach.Pad.Position;
                return approach.Demand();
            case FlightState.WayOut when aircraft.Clearance.Current?.WayOut is { } way:
                aircraft.Clearance.JoinWayOut(
                    Stopping.Outline(aircraft.Briefed!.Envelope.Setpoint ?? at.Motion, at.Venue.Drone.Agility));
                return WayOutGuidance.Demand(
                    way, aircraft.Clearance.LegIndex, Point(at), at.Venue.Drone, new ApproachGuidance(at).WaitsForPeople);
            case FlightState.Cruising when !(aircraft.NeedsClearances && aircraft.Clearance.IsStale(at.NowS)):
                var wanted = IsTimeToLand(at) ? new ApproachGuidance(at).Overhead : shot.Wanted();
                mark = wanted.Position;
                return new(detour.Towards(at.Venue, at.NowS, at.Position, wanted));
            default:
                return new(MotionState.Still(Point(at)));
        }
    }
}
