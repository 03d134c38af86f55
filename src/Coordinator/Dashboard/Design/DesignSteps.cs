using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Cinefleet.Coordinator.Dashboard.Ground;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Writing;
using Cinefleet.Coordinator.Planning;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Geometry;
using Cinefleet.Shots;

namespace Cinefleet.Coordinator.Dashboard.Design;

/// <param name="Aims">By shot: the direction in which its camera looks, over time.</param>
internal sealed record DesignScene(
    JsonObject Mission, Dictionary<string, Trajectory> Aims, DraftGround Ground, string[] Warnings);

/// <param name="Step"><c>read</c>, <c>quick</c>, <c>best</c> and <c>spare</c> in turn, or <c>failed</c>.</param>
/// <param name="Filmed">Seconds, with one more drone.</param>
internal sealed record DesignStep(
    string Step, Problem[]? Problems = null, Problem[]? Remarks = null, DesignScene? Scene = null, PlanFile? Plan = null,
    double? Filmed = null, string? Cause = null);

/// <summary>The answer to one edit: what is quick to know comes first.</summary>
internal static class DesignSteps
{
    public static readonly PlannerOptions Quick = new(Effort: 0.002);

    private const int AimSamples = 60;
    private const double AimTolerance = 0.003;

    private static readonly PlannerOptions Spare = new(Effort: 0.2);

    /// <summary>Edits come in bursts, and only the last is worth both cores.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(0.3);

    public static async IAsyncEnumerable<DesignStep> OfAsync(
        MissionDraft draft, RecentTerrains terrains, Func<bool> isFlying, [EnumeratorCancellation] CancellationToken stop)
    {
        var reading = draft.Read();
        var schedule = reading.Mission is null ? null : Schedule.Of(reading.Mission);
        yield return new("read", reading.Problems, reading.Remarks, schedule is null ? null : SceneOf(schedule, terrains));
        if (schedule is null)
        {
            yield break;
        }

        var step = await WorkAsync(() => Planned("quick", Quick), stop);
        yield return step;
        if (step.Plan is null)
        {
            yield break;
        }

        // The command line's own options, so that the figure which stays on the screen is the one that it prints.
        await Task.Delay(Pause, stop);
        yield return step = isFlying() ? step with { Step = "best" } : await WorkAsync(() => Planned("best", new()), stop);
        if (step.Plan is { Gaps.Length: > 0 })
        {
            yield return await WorkAsync(
                () =>
                    new("spare", Filmed: FleetSizes.WithOneMoreDrone(schedule, isFlying() ? Quick : Spare, stop).Seconds.Filmed),
                stop);
        }

        DesignStep Planned(string name, PlannerOptions options) =>
            new(name, Plan: PlanFile.Of(Planner.Plan(PlanningProblem.Of(schedule), options, stop)));
    }

    /// <summary>
    /// On a thread of its own, so that the pool stays free for the broker and for the news that the page has moved on.
    /// </summary>
    private static async Task<DesignStep> WorkAsync(Func<DesignStep> work, CancellationToken stop)
    {
        try
        {
            return await Task.Factory.StartNew(work, stop, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            return new("failed", Cause: fault is BadInputException ? fault.Message : $"The planner failed: {fault.Message}");
        }
    }

    private static DesignScene SceneOf(Schedule schedule, RecentTerrains terrains) => new(
        MissionWriter.Tree(schedule.Mission),
        schedule.Shots.ToDictionary(shot => shot.Id, shot => AimOf(shot, schedule)),
        DraftGround.Keep(schedule.Mission.Terrain, terrains),
        schedule.Mission.Warnings);

    private static Trajectory AimOf(TimedShot timed, Schedule schedule)
    {
        var shot = timed.Shot;
        var target = Array.Find(schedule.Targets, each => each.Id == shot.TargetId);
        var subject = Array.Find(schedule.Targets, each => each.Id == shot.LookAtTarget);
        var points = Enumerable.Range(0, AimSamples + 1).Select(i =>
        {
            var elapsedS = shot.DurationS * i / AimSamples;
            var t = timed.StartS + elapsedS;
            var bearing = shot.BearingAt(
                elapsedS, timed.Path.At(t), target?.FrameAt(t) ?? default, subject?.FrameAt(t).Position ?? default);
            return new TimedPoint(t, bearing.Direction());
        });
        return new Trajectory([.. points]).Simplified(AimTolerance);
    }
}
