using System.Text.Json;
using Cinefleet.Coordinator.Control.Programme;
using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Export;
using Cinefleet.Coordinator.Journal;
using Cinefleet.Messages;
using Cinefleet.Printing;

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

    public static void WriteRuns(JournalReader journal, TextWriter output) => output.Write(
        new TextTable("Run", "Mission", "Began", "Outcome")
            .AddRows(journal.Runs(), run => [run.RunId, TitleOf(run), ShotLog.Utc(run.FromClockS, Day), OutcomeOf(run)]));

    public void Write()
    {
        var saved = journal.Checkpoint(run.RunId);
        var state = journal.Frames(run.RunId, ReplayFrameKind.State, double.MaxValue, double.MaxValue, (_, json) =>
            JsonSerializer.Deserialize(json, ControlJson.Default.MissionView)).FirstOrDefault();
        var sorties = FlownSortie.Among(
            journal.Frames(run.RunId, ReplayFrameKind.Drones, double.MinValue, double.MaxValue, (_, json) =>
                JsonSerializer.Deserialize(json, ControlJson.Default.DroneViewArray) ?? []));
        var share = state?.RequestedS > 0 ? $" ({state.FilmedS / state.RequestedS:0%})" : "";
        var start = run.EpochS is { } epochS
            ? $"{ShotLog.Utc(epochS, Day)}, and ran for {TimeText.Of(run.ToClockS - epochS)}"
            : "none";
        var airS = sorties.Sum(sortie => sortie.Last.ClockS - sortie.First.ClockS);
        output.Write(new TextTable()
            .Add("Mission", TitleOf(run))
            .Add("Run", $"{run.RunId}, {OutcomeOf(run)}")
            .Add("Start", start)
            .Add("Filmed", $"{state?.FilmedS ?? 0:0} of {state?.RequestedS ?? 0:0} s{share}, by the drones' own measure")
            .Add("Flights", $"{sorties.Count}, with {TimeText.Of(airS)} in the air")
            .Add("New plans", $"{saved.Replans}"));
        output.Write(new TextTable("Shot", "Start", "Length", "Filmed", "By").ToSection(state?.Shots ?? [], RowOf));
        output.Write(new TextTable("Drone", "Take-off", "Landing", "Time", "Battery", "Distance", "Highest", "Silent")
            .ToSection(sorties, RowOf));
        var notable = journal.Entries(run.RunId)
            .Where(entry => Notable.Contains(entry.Kind) && entry.ClockS >= run.EpochS - PreludeS);
        output.Write(new TextTable("UTC", "Mission", "Kind", "What happened").ToSection(notable, entry => RowOf(entry, Hour)));
    }

    public void WriteLog() =>
        output.Write(new TextTable().AddRows(journal.Entries(run.RunId), entry => RowOf(entry, $"{Hour}.f")));

    private static string TitleOf(RunSummary run) => run.Rehearsal ? $"{run.Name} (rehearsal)" : run.Name;

    private static string OutcomeOf(RunSummary run) =>
        run.Finished ? "finished" : run.EpochS is null ? "not started" : "unfinished";

    private static string[] RowOf(ShotView shot) =>
    [
        shot.Id,
        TimeText.Of(shot.StartS),
        $"{shot.EndS - shot.StartS:0} s",
        $"{TakeLog.Covered(shot.Filmed.Select(take => (take.FromS, take.ToS)), shot.StartS, shot.EndS):0} s",
        CrewWording.List(shot.Filmed.Select(take => take.Drone).Distinct()),
    ];

    private static string[] RowOf(FlownSortie sortie) =>
    [
        sortie.First.Id,
        ShotLog.Utc(sortie.First.ClockS, Hour),
        sortie.Landed ? $"{ShotLog.Utc(sortie.Last.ClockS, Hour)} {PlaceOf(sortie.Last)}" : "not seen",
        TimeText.Of(sortie.Last.ClockS - sortie.First.ClockS),
        $"{sortie.First.Battery:0%} to {sortie.Last.Battery:0%}",
        $"{sortie.DistanceM:0} m",
        $"{sortie.HighestM:0} m",
        sortie.SilentS > 0 ? TimeText.Of(sortie.SilentS) : "",
    ];

    private static string PlaceOf(DroneView landed) =>
        landed.Phase == FlightPhase.Manual ? "by its pilot" : landed.Base is { } home ? $"at {home}" : "away from base";

    private string[] RowOf(JournalEntry entry, string utcFormat) =>
    [
        ShotLog.Utc(entry.ClockS, utcFormat),
        entry.ClockS - run.EpochS is >= 0 and var missionS ? TimeText.Of(missionS) : "",
        CrewWording.Of(entry.Kind),
        entry.Text,
    ];
}
