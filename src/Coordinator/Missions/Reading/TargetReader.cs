using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Targets;

namespace Cinefleet.Coordinator.Missions.Reading;

internal static class TargetReader
{
    private const double TurnS = 4;
    private const double ShortestTurnM = 5;
    private const double LongestTurnM = 60;

    public static Target? Read(Fields fields, PositionResolver resolver, IdRegistry eventIds, MissionEvent[] events)
    {
        fields.OneOf(CourseKeys.Start, TargetKeys.Event);
        if (!fields.Has(TargetKeys.Event))
        {
            fields.Refuse("This goes with an 'event'. For a fixed time, use 'start'.", TargetKeys.Delay);
        }

        // A path is in mission time already, so its event only says what it moves with.
        var eventId = eventIds.Find(fields, TargetKeys.Event);
        var timedByPath = fields.Has(CourseKeys.Path) && !fields.Has(TargetKeys.Delay);
        var startS = eventId is null || timedByPath
            ? fields.Find(CourseKeys.Start)
            : Array.Find(events, e => e.Id == eventId)?.PlannedS + fields.Get(TargetKeys.Delay);
        if (TimedRoute.Read(fields, resolver, startS) is not { } course
            || (eventId is not null && !events.Any(e => e.Id == eventId)))
        {
            return null;
        }

        if (!fields.Get(TargetKeys.Virtual))
        {
            resolver.CompareWithTerrain(fields, course.Points, isBase: false);
        }

        var turnM = fields.Find(TargetKeys.TurnDistance)
            ?? Math.Round(Math.Clamp(TurnS * course.SpeedMps, ShortestTurnM, LongestTurnM), 1);
        return new(fields.Get(TargetKeys.Id)!, new(course.Points, turnM), course.Pace, fields.Get(TargetKeys.Virtual), eventId);
    }
}
