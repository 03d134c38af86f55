using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Printing;

namespace Cinefleet.Coordinator.Export;

/// <summary>Who takes off, films what, lands and swaps when, in order of time.</summary>
internal static class CallSheet
{
    public static string Of(Mission mission, Plan plan)
    {
        using var text = new StringWriter();
        var csv = new CsvWriter(text);
        csv.Row("time", "drone", "action", "shot", "base", "start_s", "end_s", "duration_s", "note");
        IEnumerable<Call> calls =
        [
            .. mission.Events.Select(cue => new Call(cue.PlannedS, cue.PlannedS, "event") { Note = cue.Id }),
            .. plan.Drones.SelectMany(drone => CallsOf(drone, mission)),
            .. plan.Gaps.Select(gap => new Call(gap.FromS, gap.ToS, "not filmed") { Shot = gap.ShotId, Note = gap.Advice }),
        ];
        foreach (var call in calls.OrderBy(call => Math.Round(call.StartS, 1)))
        {
            csv.Row(
                TimeText.WithHours(call.StartS), call.Drone, call.Action, call.Shot, call.Base,
                Math.Round(call.StartS, 1), Math.Round(call.EndS, 1), Math.Round(call.EndS - call.StartS, 1), call.Note);
        }

        return text.ToString();
    }

    // Sorties are told by the stays on the ground, since an ideal plan has no take-off or landing of its own.
    private static IEnumerable<Call> CallsOf(DronePlan drone, Mission mission)
    {
        var segments = drone.Segments;
        foreach (var (i, segment) in segments.Index())
        {
            var path = segment.Path;
            var fliesAgain = i + 1 < segments.Length && segments[i + 1].Kind != SegmentKind.Ground;
            if (segment.Kind == SegmentKind.Film)
            {
                yield return new(path.StartS, path.EndS, "film") { Drone = drone.DroneId, Shot = segment.ShotId };
            }

            if (segment.Kind != SegmentKind.Ground)
            {
                continue;
            }

            var stay = new Call(path.StartS, path.StartS, "land") { Drone = drone.DroneId, Base = segment.BaseId };
            if (i > 0 && segments[i - 1].Kind != SegmentKind.Ground)
            {
                yield return stay;
            }

            var swapS = Array.Find(mission.Bases, home => home.Id == segment.BaseId)?.SwapS ?? 0;
            var needsBattery = i > 0 || Array.Find(mission.Drones, each => each.Id == drone.DroneId)?.Charge < 1;
            if (fliesAgain && needsBattery && path.DurationS >= swapS - 1e-3)
            {
                yield return stay with
                {
                    Action = "swap battery",
                    EndS = path.StartS + swapS,
                    Note = $"flies again at {TimeText.WithHours(path.EndS)}",
                };
            }

            if (fliesAgain)
            {
                yield return stay with { Action = "take off", StartS = path.EndS, EndS = path.EndS };
            }
        }
    }

    private sealed record Call(
        double StartS, double EndS, string Action, string? Drone = null, string? Shot = null, string? Base = null,
        string? Note = null);
}
