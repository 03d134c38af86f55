using Cinefleet.Coordinator.Control.Replanning;
using Cinefleet.Coordinator.Control.Reporting;
using Cinefleet.Coordinator.Control.Requests;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control;

/// <summary>Hands the journal a checkpoint whenever something has changed, and scenes for the replay at a steady rate.</summary>
internal sealed class Scribe(
    Situation situation, IJournal journal, PlanBook book, Replanner replanner, Footage footage, RequestGate gate, Viewer viewer)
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
        if (situation.Unsaved || (situation is { Started: true, Finished: false } && situation.NowS - savedS >= CheckpointS))
        {
            Save();
        }

        var everyS = situation.Started ? SceneS : IdleSceneS;
        var due = situation.Finished ? !shown.Finished : situation.NowS - sceneS >= everyS - 0.01;
        if (due && journal.KeepsScenes && situation.Clock.IsSettled)
        {
            WriteScene();
        }
    }

    public void Save()
    {
        var plan = book.Plan;
        filed = ReferenceEquals(plan, filed.Plan) ? filed : (plan, PlanFile.Of(plan!));
        (situation.Unsaved, savedS) = (false, situation.NowS);
        journal.Save(new(
            situation.RunId,
            situation.ClockS,
            situation.Finished,
            situation.Finishing,
            situation.Clock.LessUtcS,
            situation.EpochS,
            book.Revision,
            book.Replans,
            book.LastReplan,
            replanner.Wanted,
            filed.File,
            situation.Order.Save(),
            Array.ConvertAll(situation.Fleet, member => member.Save()),
            [.. footage.Recorded.Takes],
            [.. footage.Filmed.Takes],
            gate.Clients));
    }

    /// <summary>They would be half of the journal.</summary>
    private static DroneView WithoutPassedChecks(DroneView drone) =>
        drone with { Preflight = Array.FindAll(drone.Preflight, check => check.Grade != Grade.Pass) };

    private void WriteScene()
    {
        var (plan, mission, last) = (book.Plan, situation.Mission, situation.Finished);
        var withState = last || !shown.State || !situation.Started;
        journal.Write(new JournalScene(
            situation.ClockS,
            situation.Started ? Array.ConvertAll(viewer.Drones(), WithoutPassedChecks) : viewer.Drones(),
            viewer.Targets(),
            withState ? viewer.Mission() : null,
            ReferenceEquals(plan, shown.Plan) ? null : plan,
            ReferenceEquals(mission, shown.Mission) ? null : mission));
        (sceneS, shown) = (situation.NowS, (plan, mission, withState, last));
    }
}
