using System.Text.Json;
using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Export;
using Cinefleet.Coordinator.Journal;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Tests.Control;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Tests.Journal;

public sealed class JournalTests : IDisposable
{
    private static readonly Mission Mission = MissionLoader.Parse(Bench.Yaml);

    private readonly string folder = Directory.CreateTempSubdirectory("cinefleet-journal-").FullName;

    private string JournalPath => Path.Combine(folder, "run; 'one'.journal");

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void UnfinishedRun_IsResumedAsItStoodWithNoNewPlan()
    {
        var bench = Fly(untilS: 35, bench =>
        {
            bench.Edit(
                OperatorAction.AddShot,
                "{id: \"x'); DROP TABLE runs; --\", type: orbit, target: rider, event: gun, duration: 20}");
            bench.Ask(bench.Request(OperatorAction.Trigger) with { Event = "gun", InS = 90 });
            bench.Run(5).Ask(OperatorAction.Preflight);
        });
        var before = bench.View;

        using var journal = SqliteJournal.Open(JournalPath, Mission);
        bench.Restart(journal.Resume!, journal: journal);

        Assert.Equal(Essence(before), Essence(bench.View));
        Assert.Equal(3, before.Shots.Length);
        Assert.Equal((before.PlanRevision, before.Replans), (bench.Run(5).View.PlanRevision, bench.View.Replans));
        Assert.Contains("Resuming run bench", journal.Remark);

        static string Essence(MissionView view) =>
            JsonSerializer.Serialize(
                view with { Tasks = [], Alerts = [], MissionRevision = 0, ClockS = 0, MissionS = 0, PlannedS = 0 },
                ControlJson.Default.MissionView);
    }

    [Fact]
    public void RunThatIsFinishedOrOfAnotherMission_IsNotResumed()
    {
        var bench = Fly(untilS: 35);

        Assert.Null(ResumeOf(SqliteJournal.Open(JournalPath, Mission, fresh: true)));
        Assert.Null(ResumeOf(SqliteJournal.Open(JournalPath, Mission, rehearsal: true)));
        Assert.Null(ResumeOf(SqliteJournal.Open(JournalPath, Mission with { Shots = Mission.Shots[..1] })));
        using (var journal = SqliteJournal.Open(JournalPath, Mission))
        {
            bench.Restart(journal.Resume!, journal: journal);
            Assert.Equal(MissionPhase.Finished, bench.To(150).Control.Phase);
        }

        Assert.Null(ResumeOf(SqliteJournal.Open(JournalPath, Mission)));

        static Checkpoint? ResumeOf(SqliteJournal journal)
        {
            using (journal)
            {
                return journal.Resume;
            }
        }
    }

    [Fact]
    public void Frames_BeginWithTheLastOneBeforeTheTimeAskedFor()
    {
        var epochS = Fly(untilS: 45).Control.EpochS!.Value;
        using var reader = JournalReader.Open(JournalPath);

        var drones = reader.Frames("bench", ReplayFrameKind.Drones, epochS + 40.05, epochS + 42).ToList();

        Assert.InRange(drones[0].ClockS - epochS, 39.5, 40.05);
        Assert.InRange(drones.Count, 4, 5);
        Assert.Contains(
            JsonSerializer.Deserialize(drones[0].Json, ControlJson.Default.DroneViewArray)!, drone => drone.Shot == "chase");
        Assert.Equal(50, PlanFile.Parse(reader.Frames("bench", ReplayFrameKind.Plan, epochS + 40).Single().Json, "plan").Filmed);
        Assert.Equal(
            "Bench", MissionLoader.Parse(reader.Frames("bench", ReplayFrameKind.Mission, epochS + 40).Single().Json).Name);
    }

    [Fact]
    public async Task FullDisk_RaisesAnAlarmAndNeitherStopsTheFlightNorLosesTheBacklog()
    {
        var file = new JournalFile(JournalPath, create: true);
        file.Prepare();
        file.Execute("CREATE TABLE ballast AS SELECT zeroblob(2000000); PRAGMA max_page_count = 1");
        using var journal = new SqliteJournal(file, new(file, Mission, rehearsal: false));
        var bench = new Bench(journal: journal).To(30);
        await UntilAsync(() => journal.Fault is not null);

        Assert.Contains(bench.Run(1).View.Alerts, alert =>
            alert is { Code: "journal_stopped", Severity: Severity.Alarm } && alert.Text.Contains("the disk is full"));
        bench.Ask(OperatorAction.Replan);
        Assert.Equal(1, bench.Run(1).Control.Replans);

        using var other = new JournalFile(JournalPath, create: false);
        other.Execute("DROP TABLE ballast");
        await UntilAsync(() => journal.Fault is null);
        Assert.DoesNotContain(bench.Run(1).View.Alerts, alert => alert.Code == "journal_stopped");
        Assert.Contains(new JournalReader(other).Entries("bench"), entry => entry.Text.Contains("the operator asked for it"));
    }

    [Fact]
    public void JournalInUse_IsNotOpenedTwice()
    {
        using var first = SqliteJournal.Open(JournalPath, Mission);

        Assert.Contains(
            "another coordinator", Assert.Throws<BadInputException>(() => SqliteJournal.Open(JournalPath, Mission)).Message);
    }

    [Theory]
    [InlineData(null, "not a Cinefleet journal")]
    [InlineData("CREATE TABLE recipes (name)", "not a Cinefleet journal")]
    [InlineData("PRAGMA application_id = 1128680532; PRAGMA user_version = 2", "version 2")]
    public void FileThatIsNotOurJournal_IsRefusedAndLeftAsItWas(string? sql, string cause)
    {
        if (sql is null)
        {
            File.WriteAllText(JournalPath, Bench.Yaml);
        }
        else
        {
            using var file = new JournalFile(JournalPath, create: true);
            file.Execute(sql);
        }

        var before = File.ReadAllBytes(JournalPath);

        Assert.Contains(cause, Assert.Throws<BadInputException>(() => SqliteJournal.Open(JournalPath, Mission)).Message);
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => JournalReader.Open(JournalPath)).Message);
        Assert.Equal(before, File.ReadAllBytes(JournalPath));
        Assert.Single(Directory.GetFiles(folder));
    }

    [Fact]
    public void ShotLog_GivesEachTakeInUtcAndMakesNoFormula()
    {
        using (var journal = SqliteJournal.Open(JournalPath, Mission))
        {
            new Bench(Bench.Yaml.Replace("id: side", "id: '=side'"), journal).To(150);
        }

        using var reader = JournalReader.Open(JournalPath);
        using var csv = new StringWriter();

        ShotLog.Write(reader.Checkpoint("bench"), csv);

        var rows = csv.ToString().Split("\r\n", StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal("shot,drone,utc_in,utc_out,seconds,on_shot_seconds,mission_in,mission_out", rows[0]);
        Assert.Matches(
            @"^chase,\w+,2027-01-15T08:00:32\.[01]00Z,2027-01-15T08:01:0(1\.9|2\.0)00Z,(29\.[89]|30),(29\.[89]|30),", rows[1]);
        Assert.StartsWith("'=side,", rows[2]);
        Assert.Equal(3, rows.Length);
    }

    private static async Task UntilAsync(Func<bool> done)
    {
        for (var waits = 0; !done(); waits++)
        {
            Assert.True(waits < 3000, "It did not happen in a minute.");
            await Task.Delay(20, TestContext.Current.CancellationToken);
        }
    }

    private Bench Fly(double untilS, Action<Bench>? then = null)
    {
        using var journal = SqliteJournal.Open(JournalPath, Mission);
        var bench = new Bench(journal: journal).To(untilS);
        then?.Invoke(bench);
        return bench;
    }
}
