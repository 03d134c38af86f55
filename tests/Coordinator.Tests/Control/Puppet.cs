using Cinefleet.Fleet;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Tests.Control;

/// <summary>A drone that takes every order and is always exactly where its plan says.</summary>
internal sealed class Puppet(Drone drone, Base home)
{
    private Segment[] segments = [];
    private Telemetry held = new(drone.Id, null, FlightPhase.Ready, home.PadAt(drone, 0), default, 1)
    {
        RunId = Bench.Settings.RunId,
        BaseId = home.Id,
    };

    public string Id => drone.Id;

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
        yield return Says(now is null ? held with { ClockS = clockS } : held with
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
    }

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
