using Cinefleet.Coordinator.Control.Programme;
using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.Replanning;
using Cinefleet.Coordinator.Control.Reporting;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Missions.Writing;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Printing;
using Cinefleet.Safety;
using Cinefleet.Zones;

namespace Cinefleet.Coordinator.Control.Requests;

/// <summary>Adds and lifts no-fly zones during a run. The drones are briefed again as soon as the airspace has changed.</summary>
internal sealed class ZoneActions(RunState run, Replanner replanner)
{
    private Zone[] Zones => run.Mission.Airspace.NoFly;

    /// <summary>To the tenth of a second that has begun, so that a zone which begins now is active at once.</summary>
    private double NowS => Math.Floor(Math.Max(0, run.MissionS) * 10) / 10;

    public RequestResult Do(OperatorRequest request) => request switch
    {
        _ when run.Finished => RequestResult.No("The run is over."),
        { Action: OperatorAction.LiftZone, ZoneId: { } id } => Lift(id),
        { Action: OperatorAction.LiftZone } => RequestResult.No("Name the zone to lift."),
        { Zone: { } zone } => Add($"{zone}"),
        _ => RequestResult.No("Give the zone, as in a mission file."),
    };

    private RequestResult Add(string text)
    {
        Zone zone;
        try
        {
            zone = MissionLoader.ReadZone(text, run.Mission);
        }
        catch (BadInputException bad)
        {
            return RequestResult.No(bad.Message);
        }

        if (zone.UntilS <= NowS)
        {
            return RequestResult.No(
                $"until: {TimeText.Of(zone.UntilS.Value)} is past. Give a mission time after {TimeText.Of(NowS)}.");
        }

        if (Array.Find(Zones, other => IsNamed(other, zone.Id) && !(other.UntilS <= NowS)) is { } namesake)
        {
            return RequestResult.No($"There is a zone '{namesake.Id}' already. Lift it, or use another id.");
        }

        zone = zone with { FromS = Math.Max(zone.FromS ?? 0, NowS) };
        run.Order.Edit(new ZoneEdit(zone.Id, MissionWriter.NoFlyZone(zone), NowS));
        replanner.Want(new ReplanCause(Urgency.Urgent, $"the zone {zone.Id} was added"));
        var from = zone.FromS > NowS ? TimeText.Of(zone.FromS.Value) : "now";
        var until = zone.UntilS is { } untilS ? TimeText.Of(untilS) : "you lift it";
        return RequestResult.Done(
            string.Join(' ', Consequences(zone).Prepend($"{zone.Id} is closed from {from} until {until}.")));
    }

    private RequestResult Lift(string id)
    {
        if (Array.Find(Zones, zone => IsNamed(zone, id)) is not { } lifted)
        {
            var hint = Zones is [] ? "" : $" {Spelling.Hint(id, Zones.Select(zone => zone.Id).Distinct().ToArray())}";
            return RequestResult.No($"There is no no-fly zone '{Spelling.Clip(id)}'.{hint}");
        }

        if (Array.Exists(Zones, zone => zone.Id == lifted.Id && !zone.HasWindow())
            && Array.Exists(run.Fleet, m => ContactWatch.MayBeUp(m, run)))
        {
            return RequestResult.No(
                $"{lifted.Id} has no time window, so it is also in the autopilots' own fences, which change only on the ground. "
                    + "Lift it when every drone is down.");
        }

        run.Order.Edit(new ZoneEdit(lifted.Id, null, NowS));
        replanner.Want($"the zone {lifted.Id} was lifted");
        return RequestResult.Done($"{lifted.Id} is lifted. A new plan may send drones into that air.");
    }

    private static bool IsNamed(Zone zone, string id) => zone.Id.Equals(id, StringComparison.OrdinalIgnoreCase);

    private IEnumerable<string> Consequences(Zone zone)
    {
        var isImminent = zone.FromS <= NowS + SafetyContract.ZoneNoticeS;
        foreach (var member in run.Fleet.Where(member => member.Heard.Airborne || member.Status.IsLost))
        {
            var isInside = isImminent && member.Heard.LastSeen is { } seen && zone.OutsideM(seen.Position) < 0;
            if (WhyUntold(member) is { } why)
            {
                yield return $"{member.Id} {why}, and cannot be told{(isInside ? ". It was inside when last heard" : "")}.";
            }
            else if (isInside)
            {
                yield return $"{member.Id} is inside, and leaves by the nearest way.";
            }
        }

        var mission = run.Mission;
        foreach (var home in mission.Bases.Where(home =>
            mission.Drones.Any(drone => Covers(home.PadAt(drone, zone.FromS!.Value)))))
        {
            yield return $"It covers pads at {home.Id}: no drone takes off or lands on them while it holds.";
        }

        if (mission.LandingSpots.Where(spot => Covers(spot.Position)).Select(spot => spot.Id).ToArray() is [_, ..] spots)
        {
            yield return $"Landing spots that it covers: {CrewWording.List(spots)}.";
        }

        bool Covers(Enu ground) => zone.OutsideOutlineM(ground.Flat) < mission.Margins.ClearanceM
            && !(zone.FloorM >= ground.Up + mission.Margins.MinHeightM + mission.Margins.ClearanceM)
            && !(zone.CeilingM < ground.Up);
    }

    private static string? WhyUntold(FleetMember member) => SkyOutlook.WhyBeyondOrders(member)
        ?? (member.Heard.Lacks(AgentFeatures.TimedZones) ? "has an agent that takes no new zone in flight" : null);
}
