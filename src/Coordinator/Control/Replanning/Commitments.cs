using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Zones;

namespace Cinefleet.Coordinator.Control.Replanning;

/// <summary>The air and the footage that stay with the drones that a new plan cannot reach.</summary>
internal sealed class Commitments(RunState run, double fromS)
{
    private const double SilentExtraM = 3;
    private const double MostExtraM = 15;
    private const double PilotExtraM = 3;
    private const double PilotCoastS = 1.5;

    /// <summary>A pilot's way is unknown. The place is kept this long, and again with each new plan.</summary>
    private const double PilotS = 20;

    private const double SameStartS = 1;

    public List<CommittedFlight> Paths { get; } = [];

    /// <summary>All the air of the lost drones, with no regard to time.</summary>
    public List<Zone> Zones { get; } = [];

    public List<Clip> Taken { get; } = [];

    /// <summary>
    /// The flight that a drone which has dropped out of the plan is taken to finish, because it knows no better.
    /// </summary>
    public static PlannedSortie? CarriedOn(FleetMember member, RunState run)
    {
        var heard = member.Heard;
        if (member.Status.IsDown || (member.Status.IsLost && !MayFilmOn(member, run)))
        {
            return null;
        }

        var flight = member.Timeline.FlightAt(run.MissionS);
        var launched = heard.Airborne || member.Status.IsLost;
        return launched && heard.Report?.Diversion is null or Diversion.None && heard.Report?.Phase != FlightPhase.Manual
            ? flight
            : null;
    }

    /// <summary>It is taking off or landing, and keeps its whole plan.</summary>
    public void AddBusy(FleetMember member)
    {
        foreach (var flight in member.Timeline.Flights)
        {
            Add(member, flight.Path, 0);
            Take(member, flight);
        }
    }

    public void AddAbsent(FleetMember member)
    {
        var heard = member.Heard;
        if (member.Status.IsLost)
        {
            Zones.AddRange(run.Air.ZonesFor(member.Id, run.Mission.Margins.ClearanceM));
        }

        // A lost drone that does not film on has stopped or is on its way out, and both lie within its zones.
        if (member.Status.IsDown || (member.Status.IsLost && !MayFilmOn(member, run)))
        {
            return;
        }

        if (heard.Report is { Phase: FlightPhase.Manual } report)
        {
            if (report is { Airborne: true, Position: { } position })
            {
                Add(member, Trajectory.Still(position + (report.Velocity * PilotCoastS), fromS, fromS + PilotS), PilotExtraM);
            }

            return;
        }

        // What it last said that it would fly and what it was last told to fly are both kept: either may be true.
        var flight = CarriedOn(member, run);
        var intended = heard.Airborne || flight is not null ? heard.IntendedPath : null;
        var doubted = !heard.Online || member.Orders.Deaf;
        var told = flight is not null
            && (intended is null || !member.HasPlan || heard.Intent!.ClockS - run.EpochS < member.Assignment!.FromS);
        foreach (var path in new[] { intended, told ? flight!.Path : null, member.Orders.Unconfirmed }.OfType<Trajectory>())
        {
            var offM = heard.Airborne ? DroneStarts.OffsetFrom(intended ?? path, member, run).Length : 0;
            Add(member, path, Math.Min(offM + (doubted ? SilentExtraM : 0), MostExtraM));
        }

        if (flight is not null)
        {
            Take(member, flight);
        }
    }

    private static bool MayFilmOn(FleetMember lost, RunState run) =>
        ContactWatch.FaultOf(lost) != ContactFault.NoPosition && run.Air.MayFilmOn(lost.Id);

    private void Add(FleetMember member, Trajectory path, double extraM)
    {
        if (path.EndS > fromS)
        {
            Paths.Add(new(member.Id, path.Slice(Math.Max(fromS, path.StartS), path.EndS), extraM));
        }
    }

    /// <summary>A stretch of a shot that has since been changed or moved is of no use.</summary>
    private void Take(FleetMember member, PlannedSortie flight)
    {
        var shots = run.Order.Schedule.Shots;
        foreach (var film in flight.Segments.Where(segment => segment.Kind == SegmentKind.Film && segment.Path.EndS > fromS))
        {
            var old = Array.Find(member.Assignment?.Schedule.Shots ?? shots, shot => shot.Id == film.ShotId);
            var index = Array.FindIndex(
                shots, shot => ReferenceEquals(shot.Shot, old?.Shot) && Math.Abs(shot.StartS - old!.StartS) < SameStartS);
            if (index >= 0 && Math.Max(fromS, film.Path.StartS) is var startS
                && Math.Min(film.Path.EndS, shots[index].EndS) > startS)
            {
                Taken.Add(new(index, startS, Math.Min(film.Path.EndS, shots[index].EndS)));
            }
        }
    }
}
