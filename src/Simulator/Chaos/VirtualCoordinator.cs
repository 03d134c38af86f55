using Cinefleet.Coordinator.Control;
using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.Replanning;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Journal;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Messages;

namespace Cinefleet.Simulator.Chaos;

/// <summary>The real mission controller, with a journal in memory and planning that takes a set virtual time.</summary>
internal sealed class VirtualCoordinator(Mission mission, ControlSettings settings, IOutbox outbox)
{
    private const double PlanningS = 0.1;
    private const double RequestLifeS = 5;

    private (PlanningJob Job, double DoneS)? planning;
    private double nowS;
    private double bootS;
    private double clockErrorS;
    private long sequence;

    public MemoryJournal Journal { get; } = new();

    /// <summary>Null while it is dead.</summary>
    public MissionControl? Control { get; private set; }

    /// <summary>Its own steady clock, which starts again with it.</summary>
    public double OwnS => nowS - bootS;

    /// <param name="clockStepS">How far its system clock is out when it comes back.</param>
    public void Kill(double downForS, double clockStepS)
    {
        Control = null;
        planning = null;
        bootS = Math.Max(bootS, nowS + downForS);
        clockErrorS += clockStepS;
    }

    public void Advance(double toS)
    {
        nowS = toS;
        if (Control is null && nowS >= bootS)
        {
            Control = new(
                mission,
                settings with { UtcAtZeroS = settings.UtcAtZeroS + bootS + clockErrorS },
                outbox,
                Journal,
                Journal.Checkpoint);
        }
    }

    public void Receive(Message message) => Control?.Receive(OwnS, message);

    /// <summary>Fills in the client, the sequence and the deadline.</summary>
    public OperatorReply? Ask(OperatorAction action, Func<OperatorRequest, OperatorRequest>? details = null)
    {
        if (Control is null)
        {
            return null;
        }

        var request = new OperatorRequest("simulation", ++sequence, Control.ClockAt(OwnS) + RequestLifeS, action);
        return Control.Request(OwnS, details?.Invoke(request) ?? request);
    }

    public void Tick()
    {
        if (Control is null)
        {
            return;
        }

        if (planning is var (job, doneS) && nowS >= doneS - 1e-6)
        {
            planning = null;
            Control.Complete(OwnS, job, job.Run());
        }

        Control.Tick(OwnS);
        if (planning is null && Control.TryTakeJob(OwnS, out var next))
        {
            planning = (next, nowS + PlanningS);
        }
    }
}
