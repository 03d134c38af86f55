using Cinefleet.Coordinator.Control.Programme;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Shots;

namespace Cinefleet.Coordinator.Control.Replanning;

/// <summary>
/// Keeps drones waiting in the air for an event that may come at any moment. Each wait goes to the planner as a hover of
/// little worth just before the real shot, so it is kept clear of the others and paid for from the battery like any flying.
/// </summary>
internal sealed class StandbyPlanner(RunState run)
{
    /// <summary>No id in a mission file has a line break.</summary>
    private const string Mark = "\nwait";

    private const double WorthShare = 0.02;
    private const double HorizonS = 30;

    /// <summary>A wait ends this long before its shot, so that the drone can join at speed.</summary>
    private const double RunUpS = 8;

    /// <summary>A shot later than this after its event can be reached from the ground.</summary>
    private const double SoonS = 60;

    private RunningOrder Order => run.Order;

    /// <summary>The agent hovers through a wait without recording.</summary>
    public static Segment Unmarked(Segment segment) => IsWait(segment.ShotId) ? new(SegmentKind.Transit, segment.Path) : segment;

    public static bool IsWait(string? shotId) => shotId?.EndsWith(Mark, StringComparison.Ordinal) == true;

    /// <summary>
    /// Sends drones up for their first shots. With an event, those are the shots that hang on it, and it is expected soon.
    /// </summary>
    /// <returns>False if no drone has such a shot.</returns>
    public bool Begin(string? eventId)
    {
        var nowS = run.MissionS;
        var approachS = 0.0;
        List<string> shots = [];
        foreach (var member in run.Fleet.Where(member => member.Assignment is not null))
        {
            var film = member.Timeline.Films.FirstOrDefault(
                film => film.Path.StartS > nowS && Order.Find(film.ShotId) is { } shot && Waits(shot));
            if (film is not null)
            {
                shots.Add(film.ShotId!);
                var flight = member.Heard.Airborne ? null : member.Timeline.FlightAt(film.Path.StartS);
                approachS = Math.Max(approachS, film.Path.StartS - (flight?.StartS ?? film.Path.StartS));
            }
        }

        Order.Standby = [.. shots.Union(Order.Standby.Where(IsAhead))];
        if (eventId is not null)
        {
            Order.Expect(eventId, nowS + HorizonS + Math.Min(approachS, 4 * HorizonS), nowS);
        }

        return Order.Standby.Length > 0;

        bool Waits(TimedShot shot) => eventId is null
            ? shot.StartS > nowS
            : shot.StartS < Order.TimeOf(eventId) + SoonS && (Order.EventOf(shot.Request) ?? StartEventOf(shot.Shot)) == eventId;
    }

    /// <summary>Puts off an event that is about to be due and has not come, before any drone sets off on its shots.</summary>
    /// <returns>That event.</returns>
    public string? PostponeOverdue(double leadS)
    {
        foreach (var id in Order.Awaited)
        {
            var noticeS = leadS + (Array.Exists(Order.Standby, IsAhead) ? RunUpS : 0);
            if (run.MissionS >= Math.Max(0, Order.TimeOf(id) - noticeS))
            {
                Begin(id);
                return id;
            }
        }

        return null;
    }

    public IEnumerable<TimedShot> Waits(double fromS)
    {
        foreach (var shot in Order.Standby.Select(Order.Find).OfType<TimedShot>())
        {
            var forS = shot.StartS - RunUpS - fromS;
            if (forS > run.Mission.Margins.MinClipS)
            {
                var hover = new Shot(shot.Id + Mark, ShotType.Static, forS)
                {
                    Track = Trajectory.Still(shot.Path.First, 0, forS),
                    PanTilt = new(default, default, FromNorth: true),
                };
                yield return new(
                    new(hover, new ShotStart.AtTime(fromS), shot.Request.Priority * WorthShare), hover.Track.Delayed(fromS));
            }
        }
    }

    private bool IsAhead(string shotId) => Order.Find(shotId)?.StartS > run.MissionS;

    private string? StartEventOf(Shot shot) =>
        Array.Find(run.Mission.Targets, target => target.Id == shot.TargetId)?.StartEvent;
}
