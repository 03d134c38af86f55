using Cinefleet.Coordinator.Control.Programme;
using Cinefleet.Coordinator.Control.Replanning;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Targets;

namespace Cinefleet.Coordinator.Control.Reporting;

/// <summary>Makes the views. It changes nothing.</summary>
internal sealed class ViewBuilder(
    RunState run, PlanDistributor book, RunReadiness readiness, FootageLog footage, LocalFrame frame)
{
    private const int Format = 1;

    public MissionView Mission()
    {
        var order = run.Order;
        var t = run.MissionS;
        var planned = run.Fleet.SelectMany(
            m => m.Timeline.Films.Select(film => (film.ShotId, Take: new TakeView(m.Id, film.Path.StartS, film.Path.EndS))))
            .OrderBy(part => part.Take.FromS).ToLookup(part => part.ShotId, part => part.Take);
        var filmed = footage.Filmed.Takes.ToLookup(take => take.Shot, take => new TakeView(take.Drone, take.FromS, take.ToS));
        var shots = Array.ConvertAll(order.Schedule.Shots, shot =>
            new ShotView(shot.Id, shot.StartS, shot.EndS, Joined(planned[shot.Id]), [.. filmed[shot.Id]]));
        var filmedS = shots.Sum(shot => Covered(shot.Filmed, shot.StartS, shot.EndS));
        return new(
            Format,
            run.Mission.Name,
            run.RunId,
            run.Settings.Rehearsal,
            readiness.Phase,
            run.ClockS,
            run.EpochS,
            run.Started ? t : null,
            book.Revision,
            order.Revision,
            book.Replans,
            book.LastReplan,
            order.Schedule.RequestedS,
            filmedS + shots.Sum(shot => Covered(shot.Planned, Math.Max(t, shot.StartS), shot.EndS)),
            filmedS,
            [.. readiness.WaitingFor()],
            Array.ConvertAll(run.Mission.Events, e => new EventView(e.Id, order.TimeOf(e.Id), order.HasCome(e.Id))),
            shots,
            CrewTasks.Of(run),
            run.Alerts.All)
        {
            Sky = SkyOutlook.Of(run),
            LiftedZones = AirspaceViews.Lifted(run),
        };
    }

    public DroneView[] Drones() => Array.ConvertAll(run.Fleet, Of);

    public TargetView[] Targets() => [.. run.Targets.Zip(run.Order.Schedule.Targets, Of)];

    private static double Covered(TakeView[] takes, double fromS, double toS) =>
        takes is [] ? 0 : TakeLog.Covered(takes.Select(take => (take.FromS, take.ToS)), fromS, toS);

    /// <summary>A take that runs through a change of plan is one take.</summary>
    private static TakeView[] Joined(IEnumerable<TakeView> takes)
    {
        List<TakeView> joined = [];
        foreach (var take in takes)
        {
            if (joined is [.., var last] && last.Drone == take.Drone && take.FromS - last.ToS < DroneTimeline.InstantS)
            {
                joined[^1] = last with { ToS = take.ToS };
            }
            else
            {
                joined.Add(take);
            }
        }

        return [.. joined];
    }

    private DroneView Of(FleetMember member)
    {
        var heard = member.Heard;
        var report = heard.Report ?? new(member.Id, null, FlightPhase.Unready, null, default, null);
        GeoPoint? place = report.Position is { } position ? frame.ToGeo(position) : null;
        return new(
            member.Id,
            run.ClockS,
            heard.Online,
            heard.Report is null ? null : heard.AgeS,
            member.InService,
            report.Phase,
            report.Diversion,
            heard.Airborne,
            report.Position,
            place?.LatDeg,
            place?.LonDeg,
            report.Velocity,
            report.HeadingDeg,
            report.Camera,
            report.Battery,
            report.BatteryToHome,
            report.BatteryToHome + run.Mission.Margins.Reserve,
            report.VoltageV,
            heard.Drain.EnduranceS,
            report.BaseId,
            report.ShotId,
            report.Recording,
            report.OnShot,
            member.Orders.HeldPlan,
            member.HasPlan,
            heard.Version,
            heard.Checks)
        {
            Restraint = member.Restraint,
            KeptAir = AirspaceViews.KeptAir(member, run),
            Status = member.Status.Name,
            Faults = report.Faults,
            Guard = report.Guard,
            LimitsUnmet = report.LimitsUnmet,
            Lacks = Array.FindAll(AgentFeatures.All, heard.Lacks),
        };
    }

    private TargetView Of(TargetProgress watch, Target forecast)
    {
        var t = run.MissionS;
        var seen = watch.Passed is [.., var last] ? last : (Milestone?)null;
        var distanceM = seen?.DistanceM ?? forecast.Pace.DistanceAt(t);
        return new(
            forecast.Id,
            run.ClockS,
            forecast.Virtual,
            watch.Position ?? forecast.Route.PositionAt(distanceM),
            run.NowS - watch.HeardS,
            distanceM,
            forecast.Route.LengthM,
            seen is null ? run.Started ? forecast.Pace.DistanceAt(t + 1) - distanceM : 0 : watch.SpeedMps,
            LateS(watch),
            watch.OffRoute);
    }

    /// <summary>On its start line before its time, or over its finish after it, a target is neither early nor late.</summary>
    private double LateS(TargetProgress watch)
    {
        if (watch.Passed is not [.., var fix] || run.Order.StatedPace(watch.Target) is not { } stated)
        {
            return 0;
        }

        var onTime = Math.Abs(stated.DistanceAt(fix.T) - fix.DistanceM) <= Math.Max(watch.AccuracyM, 1);
        return onTime ? 0 : fix.T - stated.TimeAt(fix.DistanceM);
    }
}
