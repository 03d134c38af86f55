using Cinefleet.Fleet;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Flight;

/// <summary>The checks that hold the aircraft against its plan. The autopilot and the camera bring their own.</summary>
internal static class PreflightChecks
{
    private const double OnPadM = 2.5;

    /// <summary>A pad on the move is known less well, by about this long at its speed.</summary>
    private const double PadDoubtS = 0.5;

    public static PreflightCheck Clock(Cockpit cockpit)
    {
        const double AgreeS = 2;
        if (!cockpit.Link.IsUp(cockpit.NowS))
        {
            return new("clock", Grade.Fail, "The coordinator is not answering, so the mission clock is not set.");
        }

        return Math.Abs((cockpit.Vehicle.UtcS - cockpit.ClockS) ?? 0) > AgreeS
            ? new("clock", Grade.Warning, "The coordinator's clock differs from GPS time. Flight is not affected, but the shot log's times will be.")
            : new("clock", Grade.Pass, "Following the mission clock.");
    }

    public static PreflightCheck Pad(Cockpit cockpit, Base? home)
    {
        if (home is null || cockpit.Vehicle.Position is not { } position)
        {
            return new("pad", Grade.Fail, home is null ? "No briefing yet." : "No position yet.");
        }

        var venue = cockpit.Venue!;
        var pad = venue.Pad(home, cockpit.NowS, cockpit.MissionS);
        var off = pad.Position.Flat - position.Flat;
        var awayM = off.Length - (pad.Velocity.Length * PadDoubtS);
        return awayM <= OnPadM
            ? new("pad", Grade.Pass, $"On its pad at {home.Id}.")
            : new(
                "pad",
                awayM <= Math.Max(venue.Margins.SeparationM, 2 * OnPadM) ? Grade.Warning : Grade.Fail,
                $"Its pad at {home.Id} is {Math.Abs(off.East):0} m {(off.East < 0 ? "west" : "east")} and {Math.Abs(off.North):0} m {(off.North < 0 ? "south" : "north")} of it.");
    }

    /// <param name="next">The next flight, if the plan has one.</param>
    public static PreflightCheck Battery(Cockpit cockpit, Sortie? next, Base? home)
    {
        if (cockpit.Vehicle.Battery is not { } battery)
        {
            return new("battery", Grade.Fail, "The autopilot does not report the battery.");
        }

        if (next is null)
        {
            return new("battery", Grade.Pass, $"{battery:0%}, and no flight is planned.");
        }

        var venue = cockpit.Venue!;
        var needed = ((next.EndS - next.StartS) / venue.Drone.EnduranceS) + BatteryWatch.Floor(venue.Margins);
        if (battery >= needed)
        {
            var (reserveS, downS) = (venue.Margins.Reserve * venue.Drone.EnduranceS, next.Segments.Max(s => s.Path.Points.Max(p => venue.DescentS(p.Position))));
            return reserveS >= downS
                ? new("battery", Grade.Pass, $"{battery:0%}, enough for its next flight.")
                : new("battery", Grade.Warning, $"{battery:0%}, enough for its next flight. But the reserve lasts {reserveS:0} s, and coming down takes up to {downS:0} s.");
        }

        var timeToSwap = next.StartS - cockpit.MissionS >= home?.SwapS;
        return new("battery", timeToSwap ? Grade.Warning : Grade.Fail, $"{battery:0%}, and its next flight needs {needed:0%}. Swap the battery.");
    }
}
