using Cinefleet.Coordinator.Control.Replanning;
using Cinefleet.Coordinator.Control.Reporting;
using Cinefleet.Coordinator.Control.Requests;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control;

/// <summary>Hands the journal a checkpoint whenever something has changed, and scenes for the replay at a steady rate.</summary>
internal sealed class CheckpointWriter(
    RunState run, IJournal journal, PlanDistributor book, Replanner replanner, FootageLog footage, RequestGate gate,
    ViewBuilder viewBuilder)
{
    private const double CheckpointS = 2;
    private const double SceneS = 0.5;

    /// <summary>Before the start and after the end there is little to see, perhaps for hours.</summary>
    private const double IdleSceneS = 10;

    private double savedS = double.NegativeInfinity;
    private double sceneS = double.NegativeInfinity;
    private (Plan? Plan, PlanFile? File) filed;
    private (Plan? Plan, Mission? Mission, bool State, bool Finished) shown;

    public void Tick()
    {
        if (run.Unsaved || (run is { Started: true, Finished: false } && run.NowS - savedS >= CheckpointS))
        {
            Save();
        }

        var everyS = run.Started ? SceneS : IdleSceneS;
        var due = run.Finished ? !shown.Finished : run.NowS - sceneS >= everyS - 0.01;
        if (due && journal.KeepsScenes && run.Clock.IsSettled)
        {
            WriteScene();
        }
    }

    public void Save()
    {
        var plan = book.Plan;
        filed = ReferenceEquals(plan, filed.Plan) ? filed : (plan, PlanFile.Of(plan!));
        run.Unsaved = false;
        savedS = run.NowS;
        journal.Save(new(
            run.RunId,
            run.ClockS,
            run.Finished,
            run.Finishing,
            run.Clock.LessUtcS,
            run.EpochS,
            book.Revision,
            book.Replans,
            book.LastReplan,
            replanner.Wanted,
            filed.File,
            run.Order.Save(),
            Array.ConvertAll(run.Fleet, member => member.Save()),
            [.. footage.Recorded.Takes],
            [.. footage.Filmed.Takes],
            gate.Clients,
            run.Air.Save(run.NowS),
            run.Briefings.Current));
    }

    /// <summary>They would be half of the journal.</summary>
    private static DroneView WithoutPassedChecks(DroneView drone) =>
        drone with { Preflight = Array.FindAll(drone.Preflight, check => check.Grade != Grade.Pass) };

    private void WriteScene()
    {
        var plan = book.Plan;
        var mission = run.Mission;
        var last = run.Finished;
        var withState = last || !shown.State || !run.Started;
        journal.Write(new JournalScene(
            run.ClockS,
            run.Started ? Array.ConvertAll(viewBuilder.Drones(), WithoutPassedChecks) : viewBuilder.Drones(),
            viewBuilder.Targets(),
            withState ? viewBuilder.Mission() : null,
            ReferenceEquals(plan, shown.Plan) ? null : plan,
            ReferenceEquals(mission, shown.Mission) ? null : mission));
        sceneS = run.NowS;
        shown = (plan, mission, withState, last);
    }
}
