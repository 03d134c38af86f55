using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Import;

/// <summary>Lays the chosen missions' actions out in time, in the order of their files.</summary>
internal static class ActionSchedule
{
    /// <summary>What is left between one event's last shot and an event that has no planned time.</summary>
    private const double BreatherS = 30;

    public static PlacedAction[] Of(
        DirectorMission[] missions, List<DirectorEvent> events, Func<DirectorPoint, Flat> place, List<string> remarks)
    {
        var firstS = missions.Min(mission => EventOf(mission)?.PlannedStartS);
        var slots = new List<PlacedAction>();
        foreach (var mission in missions.OrderBy(mission => EventOf(mission)?.PlannedStartS is null))
        {
            var cue = EventOf(mission);
            var notes = new FileNotes(mission.FileName);
            var eventS = cue?.PlannedStartS - firstS
                ?? (slots.Count > 0 ? Math.Ceiling(slots.Max(slot => slot.Path.EndS)) + BreatherS : 0);
            if (cue?.PlannedStartS is null && slots.Count > 0)
            {
                notes.Add($"no event file gives a time for {ValueParser.Quoted(mission.EventId)}, "
                    + $"so it is put {BreatherS} s after the shots before it");
            }

            foreach (var sequence in mission.Sequences)
            {
                var delayS = 0.0;
                foreach (var action in sequence.Actions)
                {
                    var durationS = action.DurationS ?? cue?.DurationS - delayS;
                    slots.Add(durationS is > 0 and <= MissionLimits.ShotS
                        ? PlacedAction.Of(mission, action, eventS, delayS, durationS.Value, place)
                        : throw new BadInputException($"{mission.FileName}:{action.Line}: "
                            + (durationS is null
                                ? "the action has no duration, so it needs the file of the event "
                                    + $"{ValueParser.Quoted(mission.EventId)} with a plannedDuration."
                                : $"the action would last {durationS:0.#} s. "
                                    + $"It must last more than 0 and at most {MissionLimits.ShotS} s.")));
                    delayS += durationS.Value;
                    if (Math.Abs((action.FormationMps - slots[^1].SpeedMps) ?? 0)
                        > Math.Max(0.15 * slots[^1].SpeedMps, 2 / durationS.Value)
                        && slots[^1].SpeedMps > 0)
                    {
                        notes.Add("formationSpeed disagrees with the path and the duration, which govern");
                    }
                }
            }

            remarks.AddRange(notes.ToLines());
        }

        return slots.Sum(slot => slot.Action.Cameras.Length) <= MissionLimits.Shots
            ? [.. slots]
            : throw new BadInputException($"More shots than the limit of {MissionLimits.Shots}.");

        DirectorEvent? EventOf(DirectorMission mission) => events.Find(each => each.Id == mission.EventId);
    }
}
