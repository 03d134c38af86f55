using Cinefleet.Coordinator.Control.Replanning;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control;

/// <summary>Takes each message to the parts that it concerns.</summary>
internal sealed class MessageRouter(
    RunState run, IOutbox outbox, Dispatcher dispatcher, Replanner replanner, FootageLog footage, LocalFrame frame)
{
    public void Hear(Message message)
    {
        if (message is TargetFix fix)
        {
            Hear(fix);
        }
        else if (message is DroneReport report && run.Find(report.DroneId) is { } member)
        {
            Hear(member, report);
        }
        else if (message is ClockPing stranger)
        {
            var text = $"A drone '{stranger.DroneId}' is calling, and is not in the mission.";
            run.Alerts.Flash(Severity.Warning, "unknown_drone", stranger.DroneId, text);
        }
    }

    private void Hear(TargetFix fix)
    {
        var index = Array.FindIndex(
            run.Targets, watch => watch.Target is { Virtual: false } target && target.Id == fix.TargetId);
        if (index < 0)
        {
            return;
        }

        var watch = run.Targets[index];
        var place = frame.ToLocal(new(fix.LatDeg, fix.LonDeg, fix.AmslM ?? frame.Origin.AmslM)).Flat;
        if (watch.Hear(run, fix, place, run.Order.Schedule.Targets[index].Pace))
        {
            replanner.Heed(watch);
        }
    }

    private void Hear(FleetMember member, DroneReport report)
    {
        switch (report)
        {
            case Telemetry telemetry:
                Hear(member, telemetry);
                break;
            case ClockPing ping when run.Clock.MayTell(member.Id):
                outbox.Send(new ClockPong(member.Id, ping.SentS, run.RunId, run.ClockS));
                break;

            // An agent that has lost its autopilot still believes that it flies, and would take its air back.
            case ClearanceRequest or Intent when member.Status.IsDown:
                break;
            case ClearanceRequest request:
                Answer(request);
                break;
            case Acknowledgement answer:
                dispatcher.Hear(member, answer);
                break;
            case Intent intent:
                member.Heard.Hear(intent);
                run.Air.Hear(intent);
                replanner.Heed(member);
                break;
            case Presence presence:
                member.Heard.Hear(presence);
                replanner.Heed(member);
                break;
            case Preflight preflight:
                member.Heard.Hear(preflight);
                break;

            // Passing gaps raise this all the time, and its standing alert waits to see if it lasts.
            case Notice { Code: FaultCodes.GroundUnheard }:
                break;
            case Notice notice:
                run.Alerts.Flash(notice.Severity, notice.Code, member.Id, $"{member.Id}: {notice.Text}");
                break;
        }
    }

    private void Answer(ClearanceRequest request)
    {
        run.Unsaved |= request.Need != AirNeed.None && run.Air.IsSavedAsSettled(run.NowS, request.DroneId);
        if (run.Air.Answer(run.NowS, request, run.Mission, run.MissionS) is { } reply)
        {
            outbox.Send(reply);
        }
    }

    private void Hear(FleetMember member, Telemetry report)
    {
        var before = member.Heard.Report;
        var wasAirborne = member.Heard.Airborne;
        run.Clock.Hear(run.NowS, report);
        if (!member.Heard.Hear(report))
        {
            return;
        }

        member.Orders.Hear(report);
        run.Air.Hear(run.NowS, report);
        var ours = report.RunId == run.RunId;

        // A hold that was given just before a crash may not have been saved. Only the operator ends one.
        if (before is null && ours && member.Restraint == Diversion.None && member.Status.InTouch is not DroneStatus.Stranded
            && report is { Diversion: Diversion.Hold or Diversion.Recall, OwnDecision: false, PlanRevision: 0 })
        {
            member.KeepRestrained(report.Diversion);
        }

        if (ours && run.Clock.IsSettled && report.ClockS - run.EpochS is { } missionS)
        {
            footage.Hear(report, missionS);
        }

        if (wasAirborne && !member.Heard.Airborne)
        {
            replanner.HeedLanding(member);
        }

        if (report.Phase != before?.Phase || report.Diversion != before.Diversion || ReferenceEquals(report, member.Heard.Plunge)
            || member.Status is { IsLost: true } or { IsDown: true })
        {
            replanner.Heed(member);
        }
    }
}
