using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Messages;
using Cinefleet.Printing;

namespace Cinefleet.Coordinator.Control.Reporting;

/// <summary>What the crew has to do next for each drone, and the Director for each event.</summary>
internal static class CrewTasks
{
    public static CrewTask[] Of(RunState run)
    {
        var events = run.Order.Awaited.Select(id =>
        {
            var atS = run.Order.TimeOf(id);
            var when = CrewWording.In(atS - run.MissionS);
            return new CrewTask(CrewTaskKind.Trigger, atS, null, null, $"Trigger {id} when it comes. It is expected {when}");
        });
        return run.Finished
            ? []
            : [.. run.Fleet.SelectMany(member => Of(member, run)).Concat(run.Finishing ? [] : events)
                .OrderBy(task => task.AtS)];
    }

    private static IEnumerable<CrewTask> Of(FleetMember member, RunState run)
    {
        var id = member.Id;
        var heard = member.Heard;
        var t = run.MissionS;
        var next = member.NextFlight;
        if (member.Status.IsDown)
        {
            yield break;
        }

        if (member.Status.IsLost)
        {
            yield return new(CrewTaskKind.ConfirmDown, t, id, null, $"Find {id}, and confirm when it is down");
            yield break;
        }

        if (heard.Report?.Phase == FlightPhase.Manual)
        {
            yield return new(CrewTaskKind.HandBack, t, id, null, $"Hand {id} back when its pilot is ready");
            yield break;
        }

        if (heard.Airborne)
        {
            var flight = member.Assignment is null ? null : member.Timeline.FlightAt(t);
            var atS = Math.Max(t, flight?.EndS ?? (heard.Intent?.Path.EndS - run.EpochS) ?? t);
            var baseId = flight?.Segments[^1].BaseId ?? heard.Report?.BaseId;
            var why = next is not null || heard.Report?.Diversion == Diversion.Battery ? " for a battery" : "";
            var where = baseId is null ? "where it is" : $"at {baseId}";
            yield return new(CrewTaskKind.Land, atS, id, baseId, $"{id} lands {CrewWording.In(atS - t)} {where}{why}");
            yield break;
        }

        var fliesAgain = member.InService && !run.Finishing && t < run.Order.EndS;
        if (fliesAgain && (heard.AwaitsCrew || member.NeedsSwap))
        {
            var dueS = Math.Max(t, (heard.SwapSinceS + heard.Base?.SwapS) ?? t);
            var swap = $"Swap the battery of {id} at {heard.BaseId ?? "its pad"} and confirm, due {CrewWording.In(dueS - t)}";
            yield return heard.Charge >= 1
                ? new(CrewTaskKind.ConfirmSwap, t, id, heard.BaseId, $"Confirm the swap on {id} when its crew is clear")
                : new(CrewTaskKind.Swap, dueS, id, heard.BaseId, swap);
        }

        if (next is not null)
        {
            var baseId = next.Segments[0].BaseId;
            var when = run.Started ? CrewWording.In(next.StartS - t) : $"{TimeText.Of(next.StartS)} after the start";
            yield return new(CrewTaskKind.Launch, Math.Max(t, next.StartS), id, baseId, $"{id} takes off {when} from {baseId}");
        }
    }
}
