using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Shots;
using static Cinefleet.Coordinator.Missions.Keys.ShotKeys;

namespace Cinefleet.Coordinator.Missions.Reading;

/// <summary>Reads when a shot starts and how long it lasts.</summary>
internal sealed record ShotTiming(IdRegistry ShotIds, IdRegistry EventIds, IdRegistry TargetIds)
{
    /// <summary>The request, as yet with no camera move. Null if a value that it needs is at fault.</summary>
    /// <param name="complete">Every key was understood, so one that is absent is missing and not misspelt.</param>
    public ShotRequest? Read(Fields fields, string id, string? targetId, bool complete)
    {
        var path = fields.Find(ShotKeys.Type) == ShotType.Path ? fields.Get(ShotKeys.Path) : null;
        var durationS = fields.Find(Duration) ?? path?.DurationS;
        if (complete
            && fields.Get(ShotKeys.Type) == ShotType.Path
            && path is not { Points.Length: > 1, DurationS: <= MissionLimits.ShotS })
        {
            fields.Fail(
                ShotKeys.Path,
                "A path shot needs a 'path' of two or more points [t, east, north, up], "
                    + $"over at most {MissionLimits.ShotS:N0} s.");
            return null;
        }

        if (complete && durationS is null)
        {
            fields.Fail(Duration, "This is missing. Say how long the shot lasts.");
        }

        var start = StartOf(fields, targetId);
        if (fields.OneOf(Start, After, Event, AtDistance) is null)
        {
            start = path is null ? null : new ShotStart.AtTime(path.StartS);
            if (complete && start is null)
            {
                fields.Fail(Start, "Say when the shot starts, with 'start', 'after', 'event' or 'at_distance'.");
            }
        }

        return start is null || durationS is null
            ? null
            : new(
                new(id, fields.Get(ShotKeys.Type), durationS.Value) { Tolerance = fields.Get(Tolerance) },
                start,
                fields.Get(Priority),
                fields.Get(Whole));
    }

    private ShotStart? StartOf(Fields fields, string? targetId)
    {
        var delayS = fields.Get(Delay);
        if (fields.Has(Start) || (fields.IsSound && !fields.Has(After) && !fields.Has(Event) && !fields.Has(AtDistance)))
        {
            fields.Refuse("This goes with 'after', 'event' or 'at_distance'.", Delay);
        }

        if (fields.IsSound && !fields.Has(AtDistance))
        {
            fields.Refuse("This goes with 'at_distance'.", DistanceOf);
        }
        else if (fields.IsSound && !fields.Has(DistanceOf) && !fields.Has(ShotKeys.Target))
        {
            fields.Fail(AtDistance, "Say whose distance this is, with 'target' or 'distance_of'.");
        }

        return fields.Find(Start) is { } startS ? new ShotStart.AtTime(startS)
            : ShotIds.Find(fields, After) is { } shotId ? new ShotStart.AfterShot(shotId, delayS)
            : EventIds.Find(fields, Event) is { } eventId ? new ShotStart.OnEvent(eventId, delayS)
            : fields.Find(AtDistance) is { } distanceM && (TargetIds.Find(fields, DistanceOf) ?? targetId) is { } whose
                ? new ShotStart.AtDistance(whose, distanceM, delayS)
            : null;
    }
}
