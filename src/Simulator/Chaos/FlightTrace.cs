using Cinefleet.Coordinator.Control.State;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Simulator.World;

namespace Cinefleet.Simulator.Chaos;

/// <summary>
/// Writes a virtual flight out as it goes: faults, the journal, plans, whatever changes in what each agent says (heard or not),
/// pilots, breaks, and the truth once a second while anything flies.
/// </summary>
internal sealed class FlightTrace(ScenarioFlight traced, TextWriter output)
{
    private const double GuardRestsS = 2;

    private readonly VirtualFlight flight = traced.Flight;

    /// <summary>The last line on each topic of each drone.</summary>
    private readonly Dictionary<(string DroneId, string Topic), string> said = [];
    private readonly Dictionary<string, double> guardedS = [];
    private readonly HashSet<BreakKind> broken = [];
    private double truthDueS;

    public void Attach()
    {
        output.WriteLine($"Truth, for {string.Join(", ", flight.Drones.Select(drone => drone.Id))}: "
            + "east, north, up, speed and charge. Last comes the least distance between two in the air.");
        flight.Network.Sent += Write;
        flight.Coordinator.Journal.Written += Write;
        flight.Scene.Struck += fault => Line("FAULT", $"{fault}");
        flight.Stepped += Look;
    }

    private static string Words(Telemetry report) => string.Join(' ', ((string?[])
    [
        $"{report.Phase}",
        report.ShotId,
        report.Diversion == Diversion.None ? null : $"diverted:{report.Diversion}{(report.OwnDecision ? "(own)" : "")}",
        $"plan:{report.PlanRevision}",
        report.Position is null ? "no-position" : null,
        report.Faults is [] ? null : $"faults:{string.Join(',', report.Faults)}",
    ]).OfType<string>());

    private static string Words(FlightPlan plan) => $"plan {plan.Revision}{(plan.Release ? " (release)" : "")}: " + string.Join(
        ", ",
        plan.Segments.Where(segment => segment.Kind is not (SegmentKind.Ground or SegmentKind.Transit)).Select(segment =>
            $"{segment.Kind} {segment.ShotId ?? segment.BaseId} {segment.Path.StartS:0}-{segment.Path.EndS:0}"));

    private static string Words(Clearance? granted) => granted switch
    {
        null => "no new clearance",
        { IsSole: true } => "cleared for its whole sortie",
        { WayOut: { } way } => $"cleared, with a way out to {way.BaseId ?? "open ground"}",
        _ => "cleared, with no way out",
    };

    private void Line(string who, string text) => output.WriteLine($"{flight.Scene.MissionS,6:0.0} {who}: {text}");

    private void LineIfNew(string droneId, string topic, string text)
    {
        if (said.GetValueOrDefault((droneId, topic), "") != text)
        {
            said[(droneId, topic)] = text;
            Line($"{droneId} {topic}", text is "" ? "no longer" : text);
        }
    }

    /// <summary>Orders are shown as they go over the network.</summary>
    private void Write(JournalEntry entry)
    {
        if (entry.Kind != JournalEntryKind.Order)
        {
            Line("coordinator", entry.Text);
        }
    }

    private void Write(Message message)
    {
        switch (message)
        {
            case Telemetry report:
                LineIfNew(report.DroneId, "is", Words(report));
                WriteGuard(report);
                break;
            case Notice notice:
                LineIfNew(notice.DroneId, "says", notice.Text);
                break;
            case Acknowledgement { Refusal: { } refusal } answer:
                LineIfNew(answer.DroneId, "refuses", refusal);
                break;
            case FlightPlan plan:
                LineIfNew(plan.DroneId, "is sent", Words(plan));
                break;
            case DroneCommand command:
                LineIfNew(command.DroneId, "is told", $"{command.Kind}");
                break;
            case ClearanceRequest request:
                LineIfNew(request.DroneId, "needs air", $"{request.Need}");
                break;
            case ClearanceReply reply:
                LineIfNew(reply.DroneId, "is answered", Words(reply.Granted));
                break;
        }
    }

    /// <summary>A guard may act at every other tick, so it counts as acting until it has rested for a while.</summary>
    private void WriteGuard(Telemetry report)
    {
        if (report.Guard is not null || report.LimitsUnmet)
        {
            guardedS[report.DroneId] = flight.NowS;
            LineIfNew(report.DroneId, "has guard", $"{report.Guard}{(report.LimitsUnmet ? " (limits unmet)" : "")}");
        }
        else if (flight.NowS - guardedS.GetValueOrDefault(report.DroneId) >= GuardRestsS)
        {
            LineIfNew(report.DroneId, "has guard", "");
        }
    }

    private void Look()
    {
        foreach (var (i, drone) in flight.Drones.Index())
        {
            var truth = drone.Copter.Truth;
            var outage = flight.OutageOf(i);
            LineIfNew(drone.Id, "has out", outage == Outage.None ? "" : $"{outage}");
            LineIfNew(drone.Id, "is flown by", flight.Scene.IsPiloted(i) ? "its pilot" : "");
            LineIfNew(drone.Id, "is in mode", truth.Armed ? $"{drone.Copter.Mode}" : "");
        }

        foreach (var fresh in Invariants.Breaks(traced.Scenario.Mission, flight).Where(one => broken.Add(one.Kind)))
        {
            Line("BREAK", $"{fresh}");
        }

        if (flight.Scene.MissionS is { } missionS && missionS >= truthDueS - 1e-6)
        {
            truthDueS = Math.Floor(missionS + 1e-6) + 1;
            WriteTruth();
        }
    }

    private void WriteTruth()
    {
        var truths = Array.ConvertAll(flight.Drones, drone => drone.Copter.Truth);
        if (!Array.Exists(truths, truth => truth.Armed))
        {
            return;
        }

        Enu[] flying = [.. truths.Where(truth => truth.Airborne).Select(truth => truth.Position)];
        var nearestM = flying.SelectMany((one, i) => flying.Take(i).Select(other => (double?)one.DistanceTo(other))).Min();
        var columns = truths.Select(truth => $"{truth.Position.East,7:0.0}{truth.Position.North,7:0.0}{truth.Position.Up,6:0.0}"
            + $"{(truth.Armed ? $"{truth.Velocity.Length:0.0}" : "off"),5}{truth.Battery,5:0%}");
        output.WriteLine($"{flight.Scene.MissionS,6:0.0} {string.Join(" |", columns)} | {nearestM:0.0}");
    }
}
