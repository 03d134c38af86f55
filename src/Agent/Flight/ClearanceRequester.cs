using Cinefleet.Agent.Guidance;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Safety;

namespace Cinefleet.Agent.Flight;

/// <summary>
/// Tells the coordinator what air the drone cannot help using and what it wants next, and takes up the answers.
/// </summary>
internal sealed class ClearanceRequester(Aircraft aircraft, FlightCore core, Launcher launcher, Steering steering)
{
    private const double EveryS = 0.2;
    private const double OnGroundEveryS = 1;

    /// <summary>How far ahead it asks. A gap in the link shorter than this, less the round trip, costs nothing.</summary>
    private const double AheadS = 1.3;

    private const double LaterS = 3;

    /// <summary>With a position older than this, the aircraft may have had no setpoint, and be making its stop.</summary>
    private const double FreshS = 0.3;

    private (double AtS, AirNeed Need) asked = (double.NegativeInfinity, AirNeed.None);

    public void Tick()
    {
        if (!aircraft.NeedsClearances || Need() is not { } need)
        {
            aircraft.Clearance.Pause();
            return;
        }

        if (need == AirNeed.None)
        {
            aircraft.Clearance.Drop();
        }

        const double JitterS = 0.01;
        if (need == asked.Need && aircraft.NowS - asked.AtS < (need == AirNeed.None ? OnGroundEveryS : EveryS) - JitterS)
        {
            return;
        }

        asked = (aircraft.NowS, need);
        var wantsMore = need is AirNeed.Onward or AirNeed.Down;
        var wish = new ClearanceRequest(
            aircraft.DroneId, aircraft.ClockS, need, [], 0, need == AirNeed.None ? [] : Stop(), wantsMore ? Ahead() : [],
            wantsMore ? Later() : [])
        {
            IsGrounded = core.State is FlightState.Ground or FlightState.Arming,
            LastsS = aircraft is { Vehicle.Battery: { } charge, Briefed: { } briefed }
                ? briefed.Battery.LastsAsForecastS(charge, briefed.Venue.Margins)
                : null,
        };
        aircraft.Send(aircraft.Clearance.Ask(aircraft.NowS, wish));
    }

    public void Hear(double clockS, ClearanceReply reply) =>
        aircraft.Clearance.Hear(clockS, reply, Need() is AirNeed.Onward or AirNeed.Down ? Stop() : []);

    /// <returns>Null while it cannot say where its stop is. The coordinator then keeps all the air that it has.</returns>
    private AirNeed? Need()
    {
        if (aircraft.Link.ClockAt(aircraft.NowS) is null)
        {
            return null;
        }

        var isOnGround = aircraft.Vehicle is { Connected: true, Armed: false }
            && core.State is FlightState.Ground or FlightState.Manual;
        if (isOnGround && !(core.State == FlightState.Ground && launcher.IsAboutToLaunch))
        {
            return AirNeed.None;
        }

        return core.Status switch
        {
            _ when aircraft.Position is null || aircraft.Vehicle.PositionAgeS >= FreshS => null,
            { State: FlightState.Ground } => isOnGround ? AirNeed.Onward : null,
            { State: FlightState.Arming or FlightState.Lifting } => AirNeed.Onward,
            { IsSteered: false } => AirNeed.Keep,
            _ when steering.SteeredSinceS is not { } sinceS || aircraft.NowS - sinceS < FreshS => null,
            { State: FlightState.WayOut } when aircraft.Clearance.Current?.WayOut is not null => AirNeed.Keep,
            { Diversion: Diversion.LandNow } => AirNeed.Down,
            _ => AirNeed.Onward,
        };
    }

    private Enu[] Stop()
    {
        var (position, venue) = (aircraft.Position!.Value, aircraft.Venue!);
        return core.State switch
        {
            FlightState.Ground or FlightState.Arming or FlightState.Lifting => launcher.Column(position),
            FlightState.Touchdown => [position, position with { Up = venue.Terrain.HeightAt(position.Flat) }],
            _ => Stopping.Outline(
                aircraft.Briefed!.Envelope.Setpoint ?? new(position, aircraft.Vehicle.Velocity, Enu.Zero), venue.Drone.Agility),
        };
    }

    private Enu[] Ahead()
    {
        var (venue, envelope, _, _) = aircraft.Briefed!;
        if (!core.Status.IsSteered)
        {
            return launcher.Pad().Velocity is { Length: > 0 } deck ? [.. Stop().Select(point => point + (deck * AheadS))] : [];
        }

        var next = envelope.Foresee(AheadS);
        var far = Stopping.Farthest(next, venue.Drone.Agility);
        return steering.ColumnEnd is { } end ? [next.Position, far, end] : [next.Position, far];
    }

    private Enu[] Later()
    {
        if (core.Instant is not { } at || core.State != FlightState.Cruising)
        {
            return [];
        }

        return [After(at, LaterS), After(at, 2 * LaterS)];

        static Enu After(in FlightInstant at, double aheadS) =>
            at.Position + at.Sortie.PositionAt(at.MissionS + aheadS) - at.Sortie.PositionAt(at.MissionS);
    }
}
