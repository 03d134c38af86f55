using Cinefleet.Agent.Guidance;
using Cinefleet.Fleet;
using Cinefleet.Messages;
using Cinefleet.Safety;

namespace Cinefleet.Agent.Flight;

/// <summary>The checks that hold the aircraft against its plan. The autopilot and the camera bring their own.</summary>
internal static class PreflightChecks
{
    private const double OnPadM = 2.5;

    /// <summary>A pad on the move is known less well, by about this long at its speed.</summary>
    private const double PadDoubtS = 0.5;

    public static PreflightCheck Clock(Aircraft aircraft)
    {
        const double AgreeS = 2;
        if (!aircraft.Link.IsUp(aircraft.NowS))
        {
            return new("clock", Grade.Fail, "The coordinator is not answering, so the mission clock is not set.");
        }

        return Math.Abs((aircraft.Vehicle.UtcS - aircraft.ClockS) ?? 0) > AgreeS
            ? new(
                "clock",
                Grade.Warning,
                "The coordinator's clock differs from GPS time. Flight is not affected, but the shot log's times will be.")
            : new("clock", Grade.Pass, "Following the mission clock.");
    }

    /// <summary>Nothing to tell of, unless the coordinator is of release 1.0.</summary>
    public static PreflightCheck[] Clearances(Aircraft aircraft) => aircraft.Venue is null || aircraft.NeedsClearances
        ? []
        : [new(
            "clearances",
            Grade.Warning,
            "The coordinator gives no clearances, so only the radio keeps drones apart. Upgrade it.")];

    public static PreflightCheck Pad(Aircraft aircraft, Base? home, double missionS)
    {
        if (home is null || aircraft.Vehicle.Position is not { } position)
        {
            return new("pad", Grade.Fail, home is null ? "No briefing yet." : "No position yet.");
        }

        var venue = aircraft.Venue!;
        var pad = venue.Pad(home, aircraft.NowS, missionS);
        var off = pad.Position.Flat - position.Flat;
        var awayM = off.Length - (pad.Velocity.Length * PadDoubtS);
        return awayM <= OnPadM
            ? new("pad", Grade.Pass, $"On its pad at {home.Id}.")
            : new(
                "pad",
                awayM <= Math.Max(venue.Margins.SeparationM, 2 * OnPadM) ? Grade.Warning : Grade.Fail,
                $"Its pad at {home.Id} is {Metres(off.East, "west", "east")} and {Metres(off.North, "south", "north")} of it.");

        static string Metres(double m, string negative, string positive) => $"{Math.Abs(m):0} m {(m < 0 ? negative : positive)}";
    }

    /// <param name="next">The next flight, if the plan has one.</param>
    public static PreflightCheck Battery(Aircraft aircraft, SortiePath? next, Base? home, double missionS)
    {
        if (aircraft.Vehicle.Battery is not { } battery)
        {
            return new("battery", Grade.Fail, "The autopilot does not report the battery.");
        }

        if (next is null)
        {
            return new("battery", Grade.Pass, $"{battery:0%}, and no flight is planned.");
        }

        var venue = aircraft.Venue!;
        var needed = ((next.EndS - next.StartS) / venue.Drone.EnduranceS) + SafetyContract.LandingCharge(venue.Margins);
        if (battery >= needed)
        {
            var reserveS = venue.Margins.Reserve * venue.Drone.EnduranceS;
            var downS = next.Segments.Max(s => s.Path.Points.Max(p => venue.Diversions.DescentS(p.Position)));
            return reserveS >= downS
                ? new("battery", Grade.Pass, $"{battery:0%}, enough for its next flight.")
                : new(
                    "battery",
                    Grade.Warning,
                    $"{battery:0%}, enough for its next flight. "
                        + $"But the reserve lasts {reserveS:0} s, and coming down takes up to {downS:0} s.");
        }

        var timeToSwap = next.StartS - missionS >= home?.SwapS;
        return new(
            "battery",
            timeToSwap ? Grade.Warning : Grade.Fail,
            $"{battery:0%}, and its next flight needs {needed:0%}. Swap the battery.");
    }
}
