using System.CommandLine;
using Cinefleet.Coordinator.Control;
using Cinefleet.Coordinator.Journal;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Tests.Control;

namespace Cinefleet.Coordinator.Tests.Journal;

/// <summary>A journal of version 1, from a rehearsal with an added shot, an event and a failing battery.</summary>
public sealed class StoredJournalTests : IDisposable
{
    private readonly string path = Path.Combine(Directory.CreateTempSubdirectory("cinefleet-journal-").FullName, "run.journal");

    public StoredJournalTests() => File.Copy(Repository.PathOf("tests/Fixtures/v1/run.journal"), path);

    public void Dispose() => Directory.Delete(Path.GetDirectoryName(path)!, recursive: true);

    [Fact]
    public void Summary_GivesFootageFlightsAndCauses()
    {
        var summary = Report();

        Assert.Contains("Filmed     22 of 48 s (47%)", summary);
        Assert.Matches(@"opening +0:25 +40 s +14 s +red, blue", summary);
        Assert.Matches(@"red +16:54:02 +16:54:53 at pit +0:52 +100% to 19% +128 m +9 m", summary);
        Assert.Contains("Drones take off and wait at opening for gun.", summary);
        Assert.Contains("red drains faster than planned", summary);
    }

    [Fact]
    public void ShotLog_IsAsItWasWhenStored() => Assert.Equal(
        """
        shot,drone,utc_in,utc_out,seconds,on_shot_seconds,mission_in,mission_out
        opening,red,2026-12-21T16:54:26.516Z,2026-12-21T16:54:36.116Z,9.6,9.6,25.25,34.85
        opening,blue,2026-12-21T16:54:56.516Z,2026-12-21T16:55:01.416Z,4.9,4.9,55.25,60.15
        extra,blue,2026-12-21T16:55:09.316Z,2026-12-21T16:55:17.216Z,7.9,7.9,68.05,75.95

        """.ReplaceLineEndings("\r\n"),
        Report("--shots"));

    [Fact]
    public void LogAndRuns_AreListed()
    {
        Assert.Contains("Sent red the briefing.", Report("--log"));
        Assert.Matches(@"20261221-165324-0491 +Club ride \(rehearsal\) .* finished", Report("--runs"));
        Assert.Contains(
            "It holds: 20261221-165324-0491", Assert.Throws<BadInputException>(() => Report("--run", "other")).Message);
    }

    [Fact]
    public void Checkpoint_CanBeResumedFrom()
    {
        using var reader = JournalReader.Open(path);
        var runId = reader.Run(null).RunId;
        var mission = MissionLoader.Parse(reader.Frames(runId, ReplayFrameKind.Mission).First().Json);

        var view = new MissionControl(mission, Bench.Settings, new Bench(), new MemoryJournal(), reader.Checkpoint(runId))
            .ViewMission(0);

        Assert.Equal(["opening", "extra"], view.Shots.Select(shot => shot.Id));
        Assert.Equal((runId, 5, true), (view.RunId, view.PlanRevision, view.Events[0].Triggered));
    }

    [Theory]
    [InlineData("UPDATE runs SET checkpoint = '{\"run_id\": 5}'")]
    [InlineData("UPDATE frames SET json = 'torn'")]
    [InlineData("UPDATE entries SET kind = 'poem'")]
    [InlineData("DROP TABLE frames")]
    public void DamagedJournal_IsRefusedByName(string damage)
    {
        using (var file = new JournalFile(path, create: false))
        {
            file.Execute(damage);
        }

        Assert.StartsWith($"{path}: the journal cannot be read.", Assert.Throws<BadInputException>(() => Report()).Message);
    }

    private string Report(params string[] options)
    {
        using var output = new StringWriter();
        Program.Commands().Parse(["report", path, .. options])
            .Invoke(new InvocationConfiguration { Output = output, EnableDefaultExceptionHandler = false });
        return output.ToString();
    }
}
