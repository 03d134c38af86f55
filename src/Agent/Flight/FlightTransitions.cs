using Cinefleet.Messages;
using static Cinefleet.Agent.Flight.FlightEvent;
using static Cinefleet.Agent.Flight.FlightState;

namespace Cinefleet.Agent.Flight;

/// <summary>The whole of a flight's state machine, as one pure function. docs/safety.md draws it.</summary>
internal static class FlightTransitions
{
    private const string NotOurs = "the pilot or a failsafe has the aircraft";

    /// <summary>An event that means nothing in a state leaves the status as it is.</summary>
    public static Transition Next(FlightStatus now, FlightEvent happening) => (now.State, happening) switch
    {
        (_, TakenOver) => new(new(Manual), NewPath.None),
        (not (Ground or Arming or Manual), Disarmed) => new(new(Ground), NewPath.None),

        (Manual, HandedBackInFlight) => new(new(Resuming)),
        (Manual, HandedBackOnGround) => new(new(Ground)),
        (Resuming, GuidedAgain) => new(new(Cruising, Diversion.Hold), NewPath.Hold),
        (Manual or Resuming, Hold or Recall or LandNow or LandBlind or PlanOffered or ReleaseOffered) => Refuse(now, NotOurs),

        (Ground, LaunchDue) => new(new(Arming)),
        (Arming, Armed) => new(new(Lifting)),
        (Arming, LaunchAborted or Hold or Recall or LandNow or LandBlind or BatteryLow) => new(new(Ground), NewPath.None),
        (Lifting, LaunchAborted or Hold or Recall or LandNow or LandBlind or BatteryLow) => new(new(Touchdown)),
        (Lifting, LiftedOff) => new(new(Climbing)),
        (Climbing, TopReached) => new(now with { State = Cruising }),
        (Cruising, OverPad) => new(now with { State = Descending }),
        (Descending, PadLost) =>
            new(now with { State = Cruising }, now.Diversion == Diversion.LandNow ? NewPath.Down : NewPath.Keep),
        (Descending or WayOut, NearGround) => new(now with { State = Touchdown }),

        (Climbing or Cruising or Descending, WayOutNeeded) => new(new(WayOut, Graver(now, Diversion.Recall)), NewPath.WayOut),
        (WayOut, WayOutLost) =>
            new(now with { State = Cruising }, now.Diversion == Diversion.LandNow ? NewPath.Down : NewPath.Home),
        (_, LandBlind) when now.IsSteered => new(new(Touchdown, Diversion.LandNow)),
        (_, Hold) when now.IsSteered => Held(now),
        (_, Recall) when now.IsSteered => Diverted(now, Diversion.Recall),
        (_, BatteryLow) when now.IsSteered => Diverted(now, Diversion.Battery),
        (_, LandNow) when now.IsSteered => Diverted(now, Diversion.LandNow),

        (_, PlanOffered or ReleaseOffered) => Offered(now, releases: happening == ReleaseOffered),
        (Climbing or Cruising, PlanBegins) when now.Diversion < Diversion.Battery => new(now with { Diversion = Diversion.None }),
        _ => new(now),
    };

    private static Transition Refuse(FlightStatus now, string why) => new(now, Refusal: why);

    /// <summary>The diversions are listed from the mildest to the most final.</summary>
    private static Diversion Graver(FlightStatus now, Diversion other) => other > now.Diversion ? other : now.Diversion;

    private static Transition Held(FlightStatus now) => now switch
    {
        { Diversion: Diversion.Battery or Diversion.LandNow } => Refuse(now, "the drone has to land"),
        { Diversion: Diversion.Hold, State: not Descending } => new(now),
        _ => new(new(now.State == Climbing ? Climbing : Cruising, Diversion.Hold), NewPath.Hold),
    };

    private static Transition Diverted(FlightStatus now, Diversion why) => now.State switch
    {
        // Each land-now may name another spot.
        _ when why <= now.Diversion && why != Diversion.LandNow => new(now),
        Climbing => new(new(Descending, why), NewPath.BackOntoPad),
        Descending => new(now with { Diversion = why }),
        WayOut when why != Diversion.LandNow => new(now with { Diversion = why }),
        _ => new(new(Cruising, why), why == Diversion.LandNow ? NewPath.Down : NewPath.Home),
    };

    private static Transition Offered(FlightStatus now, bool releases) => now switch
    {
        { State: Ground } => Refuse(now, "the plan starts in the air, and the drone is on the ground"),
        { State: Descending or Touchdown } or { Diversion: Diversion.LandNow } => Refuse(now, "the drone is landing"),
        { Diversion: Diversion.Battery } => Refuse(now, "the drone is coming home for its battery"),
        { Diversion: not Diversion.None } when !releases => Refuse(now, "the drone is held or recalled"),
        { State: WayOut } => new(now with { State = Cruising }),
        _ => new(now),
    };
}
