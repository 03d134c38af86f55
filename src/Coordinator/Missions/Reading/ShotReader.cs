using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Targets;

namespace Cinefleet.Coordinator.Missions.Reading;

/// <summary>
/// Reads shots into a mission, which may have shots already. Timing comes first, since a camera that stands beside its
/// target cannot be placed until it is known when the shot is.
/// </summary>
internal sealed class ShotReader(Mission mission, PositionResolver resolver, ShotTiming timing, Conditions conditions)
{
    private const double RouteEndSlackM = 1;

    private readonly Dictionary<string, Target> targets = mission.Targets.ToDictionary(target => target.Id);

    /// <summary>The shots that could be read, in order. One with the id of a shot of the mission takes its place.</summary>
    public ShotRequest[] Read(Fields[] entries)
    {
        var drafts = entries.Select(Draft).OfType<ShotDraft>().ToList();
        var requests = mission.Shots.ToDictionary(request => request.Shot.Id);
        drafts.ForEach(draft => requests[draft.Request.Shot.Id] = draft.Request);
        if (requests.Count > MissionLimits.Shots
            || requests.Values.Sum(request => request.Shot.DurationS) > MissionLimits.AllShotsS)
        {
            entries[^1].Fail(
                null, $"The limits are {MissionLimits.Shots:N0} shots, and {MissionLimits.AllShotsS:N0} s of them in all.");
            return [];
        }

        var timed = Timed(drafts, requests);
        var startTimes = new StartTimes(mission with { Shots = [.. timed.Select(id => requests[id])] }, conditions);
        if (mission.Shots.FirstOrDefault(old =>
            old == requests[old.Shot.Id]
            && timed.Contains(old.Shot.Id)
            && old.Start is ShotStart.AfterShot
            && startTimes.StartOf(old) < 0) is { } early)
        {
            entries[0].Fail(
                null, $"With this, '{early.Shot.Id}' would start at {startTimes.StartOf(early):0.#} s, before the mission does.");
        }

        return [.. drafts.Where(draft => timed.Contains(draft.Request.Shot.Id))
            .Select(draft => Finish(draft, startTimes)).OfType<ShotRequest>()];
    }

    private ShotDraft? Draft(Fields fields, int index)
    {
        var type = fields.Find(ShotKeys.Type);
        var id = fields.Get(ShotKeys.Id) is { } typed
            ? timing.ShotIds.Spelt(typed)
            : timing.ShotIds.Coin(Spelling.Of(type ?? default), mission.Shots.Length + index + 1);
        var complete = fields.IsSound;
        var targetId = timing.TargetIds.Find(fields, ShotKeys.Target);
        var lookAtId = fields.Get(ShotKeys.LookAt)?.Name is { } name
            ? timing.TargetIds.Find(fields, ShotKeys.LookAt, name)
            : null;
        var request = timing.Read(fields, id, targetId, complete);
        ShotMoves.Check(fields, complete);
        return request is null ? null : new(fields, request, targetId, lookAtId);
    }

    /// <summary>The shots whose start can be worked out. Follows each chain of <c>after</c> once, and reports rings.</summary>
    private HashSet<string> Timed(List<ShotDraft> drafts, Dictionary<string, ShotRequest> requests)
    {
        var timed = new HashSet<string>();
        var seen = new HashSet<string>();
        foreach (var first in drafts.Select(draft => draft.Request.Shot.Id).Concat(requests.Keys))
        {
            var chain = new List<string>();
            var id = first;
            while (seen.Add(id) && requests.TryGetValue(id, out var request))
            {
                chain.Add(id);
                if (request.Start is ShotStart.AfterShot after)
                {
                    id = after.ShotId;
                }
                else if (HasCue(request.Start))
                {
                    timed.Add(id);
                }
            }

            if (timed.Contains(id))
            {
                timed.UnionWith(chain);
            }
            else if (chain.IndexOf(id) is >= 0 and var start && requests[id].Start is ShotStart.AfterShot)
            {
                var ring = string.Join(" after ", chain[start..].Take(10).Append(id).Select(each => $"'{each}'"));
                drafts.Find(draft => draft.Request.Shot.Id == id)!.Fields.Fail(
                    ShotKeys.After, $"These shots wait for each other, so none can start: {ring}.");
            }
        }

        return timed;
    }

    private bool HasCue(ShotStart start) => start switch
    {
        ShotStart.OnEvent on => mission.Events.Any(e => e.Id == on.EventId),
        ShotStart.AtDistance at => targets.ContainsKey(at.TargetId),
        _ => true,
    };

    private ShotRequest? Finish(ShotDraft draft, StartTimes startTimes)
    {
        var fields = draft.Fields;
        var request = draft.Request;
        var startS = startTimes.StartOf(request);
        if (request.Start is ShotStart.AtDistance at
            && targets[at.TargetId].Route.LengthM is var lengthM
            && at.DistanceM > lengthM + RouteEndSlackM)
        {
            fields.Fail(ShotKeys.AtDistance, $"The route of '{at.TargetId}' ends at {lengthM:0} m.");
        }
        else if (startS is < 0 or > MissionLimits.MissionS)
        {
            var key = Array.Find<Key>([ShotKeys.Delay, ShotKeys.AtDistance, ShotKeys.After, ShotKeys.Path], fields.Has);
            fields.Fail(key, $"The shot would start at {startS:0.#} s. It must start from 0 to {MissionLimits.MissionS:N0} s.");
        }

        var target = Array.Find(startTimes.Targets, each => each.Id == draft.TargetId);
        if (!fields.IsSound || (draft.TargetId is not null && target is null)
            || new ShotMoves(fields, resolver, mission.Margins, target, startS).Move(request.Shot) is not { } moved
            || ShotAim.Read(fields, resolver, moved, draft.TargetId, draft.LookAtId) is not { } shot)
        {
            return null;
        }

        MissionAdvice.OnShot(fields, shot, startS, target);
        return request with { Shot = shot };
    }

    private sealed record ShotDraft(Fields Fields, ShotRequest Request, string? TargetId, string? LookAtId);
}
