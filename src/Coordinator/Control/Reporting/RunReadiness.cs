using Cinefleet.Coordinator.Control.Replanning;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.Reporting;

/// <summary>Where the run stands: what the start waits for, and when it is over.</summary>
internal sealed class RunReadiness(RunState run, PlanDistributor book, Replanner replanner)
{
    public MissionPhase Phase
    {
        get
        {
            var serving = run.Fleet.Where(member => member.InService).Select(member => member.Restraint);
            return run switch
            {
                { Finished: true } => MissionPhase.Finished,
                { Finishing: true } => MissionPhase.Recalled,
                { Started: false } when book.Revision == 0 => MissionPhase.Planning,
                { Started: false } => WaitingFor().Any() ? MissionPhase.Preparing : MissionPhase.Ready,
                _ when serving.DefaultIfEmpty().Contains(Diversion.None) => MissionPhase.Running,
                _ => serving.Contains(Diversion.Hold) ? MissionPhase.Holding : MissionPhase.Recalled,
            };
        }
    }

    /// <summary>Never while a drone is lost, however long ago its battery must have run out.</summary>
    public bool IsOver => (run.Finishing || (run.Started && run.MissionS > run.Order.EndS))
        && !Array.Exists(run.Fleet, member => ContactWatch.MayBeUp(member, run));

    /// <summary>What not even a forced start gets round.</summary>
    public string? PlanLacking => replanner.Failure is { } failure ? $"No plan could be made: {failure.TrimEnd('.')}"
        : !Array.Exists(run.Fleet, member => member.InService) ? "No drone is in service"
        : !Array.Exists(run.Fleet, member => member.MayStart(run)) ? "No drone is free to fly"
        : book.Revision == 0 || replanner.Wanted is not null ? "The plan is being made"
        : null;

    public IEnumerable<string> WaitingFor()
    {
        if (run.Started || run.Finished)
        {
            yield break;
        }

        if (PlanLacking is { } lacking)
        {
            yield return lacking;
        }

        foreach (var member in run.Fleet)
        {
            if (member.InService && member.Unreadiness(run) is { } why)
            {
                yield return $"{member.Id} {why}";
            }
        }
    }
}
