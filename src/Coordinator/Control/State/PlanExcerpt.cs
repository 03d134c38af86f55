using Cinefleet.Fleet;
using Cinefleet.Messages;
using Cinefleet.Targets;

namespace Cinefleet.Coordinator.Control.State;

/// <summary>
/// The part of a plan that an agent is sent. Its memory follows what it holds, so it gets only what it needs next.
/// </summary>
internal static class PlanExcerpt
{
    /// <summary>The one that it flies or is about to, and the next. The rest follow, one at each landing.</summary>
    private const int SortiesHeld = 2;

    /// <summary>A target's forecast reaches this far beyond the sorties, for a drone that is early or late.</summary>
    private const double PaceMarginS = 120;

    /// <summary>The mission time up to which it should hold its plan now. Infinite for all that is left.</summary>
    public static double UntilS(FleetMember member)
    {
        if (member.Assignment is null || member.Heard.Lacks(AgentFeatures.NextSorties))
        {
            return double.PositiveInfinity;
        }

        var fromS = FromS(member);
        var flights = member.Timeline.Flights;
        var first = Array.FindIndex(flights, flight => flight.EndS > fromS + DroneTimeline.InstantS);
        return first >= 0 && first + SortiesHeld < flights.Length
            ? flights[first + SortiesHeld - 1].EndS
            : double.PositiveInfinity;
    }

    /// <summary>For a drone that no plan counts on, the order to stay down.</summary>
    public static FlightPlan For(FleetMember member, OrderStamp stamp, long briefingRevision, double untilS)
    {
        if (member.Assignment is not { } assignment)
        {
            return new(member.Id, stamp, 0, briefingRevision, [], [], [], Release: false);
        }

        var segments = member.Timeline.From(FromS(member)).TakeWhile(s => s.Path.StartS < untilS - DroneTimeline.InstantS);
        return Of(member.Id, stamp, briefingRevision, assignment, [.. segments]);
    }

    /// <summary>Those segments, with the shots and the forecasts that they need.</summary>
    public static FlightPlan Of(
        string droneId, OrderStamp stamp, long briefingRevision, Assignment assignment, Segment[] segments)
    {
        var schedule = assignment.Schedule;
        var filmed = segments.Where(segment => segment.Kind == SegmentKind.Film).Select(segment => segment.ShotId).ToHashSet();
        var paces = segments is [] ? [] : Array.ConvertAll(schedule.Targets, target => new TargetPace(
            target.Id, Stretch(target.Pace, segments[0].Path.StartS - PaceMarginS, segments[^1].Path.EndS + PaceMarginS)));
        return new(
            droneId,
            stamp,
            assignment.Revision,
            briefingRevision,
            segments,
            [.. schedule.Shots.Where(shot => filmed.Contains(shot.Id)).Select(shot => new ShotCue(shot.Shot, shot.StartS))],
            paces,
            Release: true);
    }

    private static double FromS(FleetMember member) =>
        member.Heard.Airborne ? member.Assignment!.FromS : member.NextFlight?.StartS ?? double.PositiveInfinity;

    /// <summary>With the milestone on either side, so that it gives the same distances between the two times.</summary>
    private static Pace Stretch(Pace pace, double fromS, double toS)
    {
        var milestones = pace.Milestones;
        var first = Math.Max(0, Array.FindLastIndex(milestones, milestone => milestone.T < fromS));
        var last = Array.FindIndex(milestones, milestone => milestone.T > toS);
        return new(last < 0 ? milestones[first..] : milestones[first..(last + 1)]);
    }
}
