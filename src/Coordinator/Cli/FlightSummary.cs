using System.Text.Json;
using Cinefleet.Coordinator.Control.Programme;
using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Export;
using Cinefleet.Coordinator.Journal;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Cli;

/// <summary>A run on one page, for the operator: what was filmed, every flight, and everything that went wrong.</summary>
internal sealed class FlightSummary(JournalReader journal, RunSummary run, TextWriter output)
{
    private const string Day = "yyyy-MM-dd HH:mm:ss 'UTC'";
    private const string Hour = "HH:mm:ss";

    /// <summary>The word to start comes just before mission time 0.</summary>
    private const double PreludeS = 2;

    private static readonly JournalEntryKind[] Notable =
        [JournalEntryKind.Request, JournalEntryKind.Plan, JournalEntryKind.Alert, JournalEntryKind.Run];

    public static void WriteRuns(JournalReader journal, TextWriter output) => Columns.Write(
        output,
        [["Run", "Mission", "Began", "Outcome"], .. journal.Runs()
            .Select(run => new[] { run.RunId, TitleOf(run), ShotLog.Utc(run.FromClockS, Day), OutcomeOf(run) })]);

    public void Write()
    {
        var saved = journal.Checkpoint(run.RunId);
        var state = journal.Frames(run.RunId, ReplayFrameKind.State, double.MaxValue, double.MaxValue, (_, json) =>
            JsonSerializer.Deserialize(json, ControlJson.Default.MissionView)).FirstOrDefault();
        var sorties = FlownSortie.Among(
            journal.Frames(run.RunId, ReplayFrameKind.Drones, double.MinValue, double.MaxValue, (_, json) =>
                JsonSerializer.Deserialize(json, ControlJson.Default.DroneViewArray) ?? []));
        var share = state?.RequestedS > 0 ? $" ({state.FilmedS / state.RequestedS:0%})" : "";
        Columns.Write(
            output,
            [
                ["Mission", TitleOf(run)],
                ["Run", $"{run.RunId}, {OutcomeOf(run)}"],
                [
                    "Start",
                    run.EpochS is { } epochS
                        ? $"{ShotLog.Utc(epochS, Day)}, and ran for {CrewWording.Span(run.ToClockS - epochS)}"
                        : "none",
                ],
                ["Filmed", $"{state?.FilmedS ?? 0:0} of {state?.RequestedS ?? 0:0} s{share}, by the drones' own measure"],
                [
                    "Flights",
                    $"{sorties.Count}, "
                        + $"with {CrewWording.Span(sorties.Sum(sortie => sortie.Last.ClockS - sortie.First.ClockS))} in the air",
                ],
                ["New plans", $"{saved.Replans}"],
            ]);
        Columns.Section(output, ["Shot", "Start", "Length", "Filmed", "By"], (state?.Shots ?? []).Select(RowOf));
        Columns.Section(
            output, ["Drone", "Take-off", "Landing", "Time", "Battery", "Distance", "Highest", "Silent"], sorties.Select(RowOf));
        WriteEntries(entry => Notable.Contains(entry.Kind) && entry.ClockS >= run.EpochS - PreludeS, headed: true);
    }

    public void WriteLog() => WriteEntries(_ => true, headed: false);

    private static string TitleOf(RunSummary run) => run.Rehearsal ? $"{run.Name} (rehearsal)" : run.Name;

    private static string OutcomeOf(RunSummary run) =>
        run.Finished ? "finished" : run.EpochS is null ? "not started" : "unfinished";

    private static string[] RowOf(ShotView shot) =>
    [
        shot.Id,
        CrewWording.Span(shot.StartS),
        $"{shot.EndS - shot.StartS:0} s",
        $"{TakeLog.Covered(shot.Filmed.Select(take => (take.FromS, take.ToS)), shot.StartS, shot.EndS):0} s",
        CrewWording.List(shot.Filmed.Select(take => take.Drone).Distinct()),
    ];

    private static string[] RowOf(FlownSortie sortie) =>
    [
        sortie.First.Id,
        ShotLog.Utc(sortie.First.ClockS, Hour),
        sortie.Landed ? $"{ShotLog.Utc(sortie.Last.ClockS, Hour)} {PlaceOf(sortie.Last)}" : "not seen",
        CrewWording.Span(sortie.Last.ClockS - sortie.First.ClockS),
        $"{sortie.First.Battery:0%} to {sortie.Last.Battery:0%}",
        $"{sortie.DistanceM:0} m",
        $"{sortie.HighestM:0} m",
        sortie.SilentS > 0 ? CrewWording.Span(sortie.SilentS) : "",
    ];

    private static string PlaceOf(DroneView landed) =>
        landed.Phase == FlightPhase.Manual ? "by its pilot" : landed.Base is { } home ? $"at {home}" : "away from base";

    private void WriteEntries(Func<JournalEntry, bool> wanted, bool headed)
    {
        var rows = journal.Entries(run.RunId).Where(wanted).Select(entry => new[]
        {
            ShotLog.Utc(entry.ClockS, headed ? Hour : $"{Hour}.f"),
            entry.ClockS - run.EpochS is >= 0 and var missionS ? CrewWording.Span(missionS) : "",
            CrewWording.Of(entry.Kind),
            entry.Text,
        });
        if (headed)
        {
            Columns.Section(output, ["UTC", "Mission", "Kind", "What happened"], rows);
        }
        else
        {
            Columns.Write(output, rows);
        }
    }
}
