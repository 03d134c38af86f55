using Cinefleet.Coordinator.Control.Drones;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.Reporting;

/// <summary>What the crew has to do next for each drone, and the Director for each event.</summary>
internal static class CrewTasks
{
    public static CrewTask[] Of(Situation situation)
    {
        var events = situation.Order.Awaited.Select(id =>
        {
            var atS = situation.Order.TimeOf(id);
            var when = Words.In(atS - situation.MissionS);
            return new CrewTask(CrewTaskKind.Trigger, atS, null, null, $"Trigger {id} when it comes. It is expected {when}");
        });
        return situation.Finished
            ? []
            : [.. situation.Fleet.SelectMany(member => Of(member, situation)).Concat(situation.Finishing ? [] : events)
                .OrderBy(task => task.AtS)];
    }

    private static IEnumerable<CrewTask> Of(FleetMember member, Situation situation)
    {
        var (id, heard, t, next) = (member.Id, member.Heard, situation.MissionS, member.NextFlight);
        if (heard.Report?.Phase == FlightPhase.Manual)
        {
            yield return new(CrewTaskKind.HandBack, t, id, null, $"Hand {id} back when its pilot is ready");
            yield break;
        }

        if (heard.Airborne)
        {
            var flight = member.Assignment is null ? null : member.Timeline.FlightAt(t);
            var atS = Math.Max(t, flight?.EndS ?? (heard.Intent?.Path.EndS - situation.EpochS) ?? t);
            var baseId = flight?.Segments[^1].BaseId ?? heard.Report?.BaseId;
            var why = next is not null || heard.Report?.Diversion == Diversion.Battery ? " for a battery" : "";
            var where = baseId is null ? "where it is" : $"at {baseId}";
            yield return new(CrewTaskKind.Land, atS, id, baseId, $"{id} lands {Words.In(atS - t)} {where}{why}");
            yield break;
        }

        var fliesAgain = member.InService && !situation.Finishing && t < situation.Order.EndS;
        if (fliesAgain && (heard.AwaitsCrew || member.NeedsSwap))
        {
            var dueS = Math.Max(t, (heard.SwapSinceS + heard.Base?.SwapS) ?? t);
            var swap = $"Swap the battery of {id} at {heard.BaseId ?? "its pad"} and confirm, due {Words.In(dueS - t)}";
            yield return heard.Charge >= 1
                ? new(CrewTaskKind.ConfirmSwap, t, id, heard.BaseId, $"Confirm the swap on {id} when its crew is clear")
                : new(CrewTaskKind.Swap, dueS, id, heard.BaseId, swap);
        }

        if (next is not null)
        {
            var baseId = next.Segments[0].BaseId;
            var when = situation.Started ? Words.In(next.StartS - t) : $"{Words.Span(next.StartS)} after the start";
            yield return new(CrewTaskKind.Launch, Math.Max(t, next.StartS), id, baseId, $"{id} takes off {when} from {baseId}");
        }
    }
}
