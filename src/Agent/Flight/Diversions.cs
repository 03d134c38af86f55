using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Flight;

/// <summary>Takes a flying drone off its plan: on the operator's word, or when its battery only just covers the way home.</summary>
internal sealed class Diversions(Cockpit cockpit)
{
    private const double ReviewS = 1;
    private const double HoldSpareS = 3;

    private double reviewedS = double.NegativeInfinity;

    /// <summary>The share of a battery that the way home takes.</summary>
    public double BatteryToHome { get; private set; }

    private AgentState State => cockpit.State;

    private double DrainPerS => cockpit.Battery.DrainPerS(cockpit.Venue!.Drone);

    public void Divert(Diversion why, Enu position)
    {
        var venue = cockpit.Venue!;
        var from = new MotionState(position, cockpit.Vehicle.Velocity, Enu.Zero);
        if (why != Diversion.LandNow && State.Stage is Stage.Climbing or Stage.Descending)
        {
            from = MotionState.Still(position with { Up = Math.Max(position.Up, venue.Terrain.HeightAt(position.Flat) + venue.Margins.MinHeightM) });
        }

        var own = cockpit.OwnSortiesFrom(from);
        var sortie = why == Diversion.LandNow ? own.Down() : own.Home();
        if (sortie is null)
        {
            cockpit.Say(Severity.Alarm, "no_way_home", "There is no way to a base from here. The drone will land on the nearest open ground.");
        }

        if (why == Diversion.Hold)
        {
            // A hold carries its own end, so that it is safe and foreseeable with no ground link.
            var spare = (cockpit.Vehicle.Battery ?? 0) - BatteryWatch.Floor(venue.Margins);
            var hoverS = Math.Max(0, (spare / DrainPerS) - ((sortie ?? own.Down()).EndS - cockpit.MissionS) - HoldSpareS);
            sortie = own.Home(hoverS) ?? own.Down(hoverS);
        }

        (State.Sortie, State.Diversion, State.Plan, State.PlanWaits) = (sortie ?? own.Down(), why, null, false);
        if (State.Stage != Stage.Climbing || why == Diversion.LandNow)
        {
            cockpit.Enter(Stage.Cruising);
        }
    }

    public void WatchBattery(Enu position)
    {
        if (cockpit.NowS - reviewedS < ReviewS || State.Sortie is not { } sortie)
        {
            return;
        }

        reviewedS = cockpit.NowS;
        var (venue, t) = (cockpit.Venue!, cockpit.MissionS);
        var own = cockpit.OwnSortiesFrom(new(position, cockpit.Vehicle.Velocity, Enu.Zero));
        var downS = venue.DescentS(position) + (cockpit.Vehicle.Velocity.Length / venue.Drone.Agility.AccelerationMps2);
        var plannedS = Math.Max(sortie.EndS - t, downS) + (position.DistanceTo(sortie.PositionAt(t)) / venue.Drone.SpeedMps);
        var homeS = Math.Min((own.Home()?.EndS - t) ?? double.PositiveInfinity, plannedS);
        BatteryToHome = homeS * DrainPerS;
        if (State.Diversion == Diversion.LandNow)
        {
            return;
        }

        if (cockpit.Vehicle.Battery is not { } battery)
        {
            GoHome(position, "The autopilot has stopped reporting the battery. The drone is coming home.");
        }
        else if (battery < BatteryToHome + (BatteryWatch.LastResort / 2) && battery <= (downS * DrainPerS) + (2 * BatteryWatch.LastResort))
        {
            cockpit.Say(Severity.Alarm, "battery_empty", $"Battery at {battery:0%}, too little to get home. The drone is landing where it is.");
            Divert(Diversion.LandNow, position);
        }
        else if (State.Diversion == Diversion.Hold && t >= sortie.Segments[0].Path.EndS)
        {
            State.Diversion = Diversion.Battery;
            cockpit.Say(Severity.Warning, "battery_low", $"Battery at {battery:0%}. The drone cannot hold any longer and is coming home.");
        }
        else if (battery <= BatteryToHome + BatteryWatch.Floor(venue.Margins)
            && (State.Diversion == Diversion.Hold || State.PlanWaits || sortie.FilmsAfter(t) || plannedS > homeS + HoldSpareS))
        {
            GoHome(position, $"Battery at {battery:0%}, just enough for the way home. The drone is coming home.");
        }
    }

    public void Reset() => BatteryToHome = 0;

    private void GoHome(Enu position, string why)
    {
        if (State.Diversion is Diversion.None or Diversion.Hold)
        {
            cockpit.Say(Severity.Warning, "battery_low", why);
            Divert(Diversion.Battery, position);
        }
    }
}
