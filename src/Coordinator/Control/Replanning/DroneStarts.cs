using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.Replanning;

/// <summary>Carries a drone's measured state forward to the instant at which a new plan takes effect.</summary>
internal static class DroneStarts
{
    /// <summary>A drone this near to its path is on it.</summary>
    private const double OnPathM = 2;

    /// <summary>A drone that is to be on a shot and is this near will catch up by itself.</summary>
    private const double NearShotM = 8;

    private const double LeastDelayS = 5;
    private const double MostDelayS = 120;

    /// <summary>No take-off fits into this.</summary>
    private const double NoEnduranceS = 1;

    public static DroneStart Of(FleetMember member, RunState run, double fromS) =>
        member.Heard.Airborne && run.Started ? InAir(member, run, fromS) : OnGround(member, run, fromS);

    /// <summary>The same with no battery to spend, for which the planner can only draw the way home.</summary>
    public static DroneStart HomeOnly(DroneStart start) => start is DroneStart.InAir air
        ? air with { Drone = air.Drone with { EnduranceS = NoEnduranceS }, Charge = 0, ShotId = null }
        : start;

    /// <summary>How far from the path it was when last heard.</summary>
    public static Enu OffsetFrom(Trajectory path, FleetMember member, RunState run) =>
        member.Heard.Report is { Position: { } position, ClockS: { } clockS }
            && position - path.At(clockS - run.EpochS!.Value) is { Length: > OnPathM } offset
            ? offset
            : Enu.Zero;

    private static DroneStart.OnGround OnGround(FleetMember member, RunState run, double fromS)
    {
        var heard = member.Heard;
        var home = heard.Base ?? run.Mission.Bases.First(b => b.Id == member.Drone.BaseId);
        var drone = member.Drone with { EnduranceS = heard.Drain.ForPlanningS, Charge = heard.Charge, BaseId = home.Id };
        if (!run.Started)
        {
            return new(drone, drone.Charge, home.Id, 0, null);
        }

        // A crew that is late already is expected to be as late again.
        var dueS = heard.SwapSinceS + home.SwapS;
        var lateS = run.MissionS - dueS;
        var freshS = lateS > 0 ? fromS + Math.Clamp(lateS.Value, LeastDelayS, MostDelayS) : dueS;
        var balks = !heard.Online || heard.UnfitSinceS is not null || (member.MissedLaunch && !member.NeedsSwap);
        var readyS = heard.AwaitsCrew ? double.PositiveInfinity : fromS + (balks ? LeastDelayS : 0);
        return new(drone, drone.Charge, home.Id, readyS, freshS);
    }

    private static DroneStart.InAir InAir(FleetMember member, RunState run, double fromS)
    {
        var heard = member.Heard;
        var report = member.Heard.Report!;
        var drone = member.Drone with { EnduranceS = heard.Drain.ForPlanningS, Charge = heard.Charge };
        var charge = heard.Charge - ((fromS - run.MissionS) / drone.EnduranceS);
        if (member.IsHeldFarBehind(run))
        {
            var ahead = report.Velocity * (fromS - run.MissionS);
            return new(drone, charge, report.Position!.Value + ahead, report.Velocity, null);
        }

        var planned = member.Assignment is null ? null : member.Timeline.FlightAt(fromS)?.Path;
        var path = planned ?? heard.IntendedPath ?? new([new(fromS, report.Position!.Value)]);
        var position = path.At(fromS) + OffsetFrom(path, member, run);

        // The agent moves a shot with its target, so a drone that is filming stays on the shot wherever the forecast puts it.
        // One that waits at the start of a shot sets off on it at once.
        var shotId = planned is not null ? member.Timeline.FilmAt(fromS)?.ShotId
            : report.Diversion == Diversion.None ? report.ShotId
            : null;
        shotId ??= Array.Find(run.Order.Standby, id => run.Order.Find(id)?.Path.First.DistanceTo(position) < OnPathM);
        if (run.Order.Find(shotId) is { } shot && shot.StartS <= fromS && fromS < shot.EndS)
        {
            var unedited = member.Assignment?.Schedule.Shots.Any(old => ReferenceEquals(old.Shot, shot.Shot)) != false;
            if ((unedited && report.ShotId == shotId && report.OnShot) || shot.Path.At(fromS).DistanceTo(position) < NearShotM)
            {
                return new(drone, charge, shot.Path.At(fromS), shot.Path.VelocityAt(fromS), shotId);
            }
        }

        return new(drone, charge, position, path.VelocityAt(fromS), null);
    }
}
