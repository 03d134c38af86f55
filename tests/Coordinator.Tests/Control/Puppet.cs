using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Safety;

namespace Cinefleet.Coordinator.Tests.Control;

/// <summary>A drone that takes every order and is always exactly where its plan says, whatever it is cleared for.</summary>
internal sealed class Puppet(Drone drone, Base home)
{
    private Segment[] segments = [];
    private Clearance? clearance;
    private Telemetry held = new(drone.Id, null, FlightPhase.Ready, home.PadAt(drone, 0), default, 1)
    {
        RunId = Bench.Settings.RunId,
        BaseId = home.Id,
    };

    public string Id => drone.Id;

    /// <summary>Null for an agent of release 1.0, which also asks for no clearances.</summary>
    public string[]? Features { get; set; } = AgentFeatures.All;

    /// <summary>It tells the rest of its flight, without which it is never given the air to itself.</summary>
    public bool Announces { get; set; }

    /// <summary>It neither speaks nor hears.</summary>
    public bool Silent { get; set; }

    /// <summary>The orders that never reach it.</summary>
    public Predicate<Order> Misses { get; set; } = _ => false;

    /// <summary>Changes what it reports.</summary>
    public Func<Telemetry, Telemetry> Says { get; set; } = report => report;

    public List<Order> Obeyed { get; } = [];

    public IEnumerable<Message> Speak(double clockS)
    {
        if (Silent)
        {
            yield break;
        }

        var t = (clockS - held.EpochS) ?? -1;
        var now = Array.Find(
            segments, segment => segment.Kind != SegmentKind.Ground && segment.Path.StartS <= t && t < segment.Path.EndS);
        var filming = now?.Kind == SegmentKind.Film;
        yield return new Preflight(Id, [new("pad", Grade.Pass, "On its pad.")]);
        held = held with { Features = Features };
        var report = Says(now is null ? held with { ClockS = clockS } : held with
        {
            ClockS = clockS,
            Phase = now.Kind switch
            {
                SegmentKind.Takeoff => FlightPhase.TakingOff,
                SegmentKind.Landing => FlightPhase.Landing,
                _ => FlightPhase.Transit,
            },
            Airborne = true,
            Position = now.Path.At(t),
            Velocity = now.Path.VelocityAt(t),
            ShotId = now.ShotId,
            Recording = filming,
            OnShot = filming,
        });
        yield return report;
        if (Announces && now is not null)
        {
            var rest = segments.Where(segment => segment.Path.EndS > t).OrderBy(segment => segment.Path.StartS)
                .TakeWhile(segment => segment.Kind != SegmentKind.Ground);
            var path = new Trajectory([.. rest.SelectMany(segment => segment.Path.Points)]);
            yield return new Intent(Id, clockS, path.Slice(t, path.EndS).Delayed(held.EpochS!.Value));
        }

        if (Features is not null && report.Position is { } position && (report.Airborne || clearance is not null))
        {
            clearance = report.Airborne ? clearance : null;
            var stop = Stopping.Outline(new(position, report.Velocity, default), drone.Agility);
            var need = report.Airborne ? AirNeed.Onward : AirNeed.None;
            yield return new ClearanceRequest(
                Id, clockS, need, clearance is null ? [] : [clearance.Id], clockS - 0.01, stop, stop, [])
            {
                Unanswered = clearance,
            };
        }
    }

    public void Hear(ClearanceReply reply) => clearance = Silent ? clearance : reply.Granted ?? clearance;

    public IEnumerable<Message> Obey(Order order)
    {
        if (Silent || Misses(order) || order.Stamp.Sequence <= held.LastSequence)
        {
            yield break;
        }

        Obeyed.Add(order);
        held = order switch
        {
            Briefing briefing => held with { BriefingRevision = briefing.Revision },
            FlightPlan plan => held with { PlanRevision = plan.Revision },
            DroneCommand { Kind: CommandKind.Start } start => held with { EpochS = start.EpochS },
            _ => held,
        };
        held = held with { LastSequence = order.Stamp.Sequence };
        if (order is FlightPlan { Segments: var next })
        {
            var fromS = next is [{ Kind: SegmentKind.Transit or SegmentKind.Film or SegmentKind.Landing } first, ..]
                ? first.Path.StartS
                : double.NegativeInfinity;
            segments =
            [
                .. next,
                .. segments.Where(old => old.Path.StartS < fromS)
                    .Select(old => old with { Path = old.Path.Slice(old.Path.StartS, Math.Min(fromS, old.Path.EndS)) }),
            ];
        }

        yield return new Acknowledgement(Id, order.Stamp.Sequence, null);
    }
}
