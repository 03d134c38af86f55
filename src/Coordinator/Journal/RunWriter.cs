using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Writing;
using Cinefleet.Coordinator.Planning.Model;

namespace Cinefleet.Coordinator.Journal;

/// <summary>Puts one run's records into a journal, each batch whole or not at all.</summary>
internal sealed class RunWriter(JournalFile file, Mission mission, bool rehearsal)
{
    private PlanFile? savedPlan;
    private bool prepared;

    /// <summary>Tells whether a run was of this mission. Comments and layout in its file do not count.</summary>
    public string MissionHash { get; } =
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(MissionWriter.Expanded(Schedule.AsAsked(mission)))));

    public void Write(Checkpoint checkpoint, IEnumerable<JournalEntry> entries, IEnumerable<JournalScene> scenes)
    {
        if (!prepared)
        {
            file.Prepare();
            prepared = true;
        }

        file.InTransaction(() =>
        {
            var run = Save(checkpoint);
            foreach (var entry in entries)
            {
                var kind = JournalFile.NameOf(entry.Kind);
                file.Execute(
                    "INSERT INTO entries VALUES ($1, $2, $3, $4, $5)", run, entry.ClockS, kind, entry.Subject, entry.Text);
            }

            foreach (var (scene, kind, json) in scenes.SelectMany(FramesOf))
            {
                file.Execute("INSERT INTO frames VALUES ($1, $2, $3, $4)", run, JournalFile.NameOf(kind), scene.ClockS, json);
            }
        });
        savedPlan = checkpoint.Plan;
    }

    private static IEnumerable<(JournalScene Scene, ReplayFrameKind Kind, string Json)> FramesOf(JournalScene scene)
    {
        yield return (scene, ReplayFrameKind.Drones, JsonSerializer.Serialize(scene.Drones, ControlJson.Default.DroneViewArray));
        yield return (
            scene, ReplayFrameKind.Targets, JsonSerializer.Serialize(scene.Targets, ControlJson.Default.TargetViewArray));
        if (scene.State is { } state)
        {
            yield return (scene, ReplayFrameKind.State, JsonSerializer.Serialize(state, ControlJson.Default.MissionView));
        }

        if (scene.Plan is { } plan)
        {
            yield return (scene, ReplayFrameKind.Plan, PlanFile.Of(plan).ToJson());
        }

        if (scene.Mission is { } edited)
        {
            yield return (scene, ReplayFrameKind.Mission, MissionWriter.Tree(edited).ToJsonString());
        }
    }

    /// <summary>The plan is large and seldom changes, so it has a table of its own.</summary>
    private long Save(Checkpoint checkpoint)
    {
        var run = file.Number(
            """
            INSERT INTO runs VALUES (NULL, $1, $2, $3, $4, $5, $5, $6, $7, $8)
            ON CONFLICT (run_id) DO UPDATE SET to_clock = $5, epoch = $6, finished = $7, checkpoint = $8 RETURNING id
            """,
            checkpoint.RunId,
            mission.Name,
            MissionHash,
            rehearsal,
            checkpoint.ClockS,
            checkpoint.EpochS,
            checkpoint.Finished,
            JsonSerializer.Serialize(checkpoint with { Plan = null }, JournalJson.Default.Checkpoint));
        if (checkpoint.Plan is { } plan && !ReferenceEquals(plan, savedPlan))
        {
            file.Execute("REPLACE INTO plans VALUES ($1, $2)", run, plan.ToJson());
        }

        return run;
    }
}
