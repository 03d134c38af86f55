using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Simulator.Chaos;

namespace Cinefleet.Simulator.Tests.Control;

public sealed class FaultFreeTests
{
    [Theory]
    [InlineData("cycling")]
    [InlineData("descent")]
    [InlineData("relay")]
    public void Example_IsFilmedOnItsFirstPlan(string name)
    {
        var show = new Show(MissionLoader.Load(Repository.PathOf($"examples/{name}.yaml"), TextWriter.Null));

        var report = show.ToEnd();

        Assert.Equal(0, report.Replans);
        Assert.InRange(report.Filmed, 0.95 * report.Planned, report.Requested);

        // Mission control counts planned clips alone. The truth also holds what a camera caught as it rolled in and out.
        Assert.Equal(Math.Min(report.Filmed, report.Planned), show.View.FilmedS, tolerance: 0.02 * report.Requested);
        Assert.DoesNotContain(show.Journal, entry => entry.Kind is JournalEntryKind.Alert or JournalEntryKind.Refusal);
    }

    [Fact]
    public void PoorLink_CostsNoNewPlan()
    {
        var show = new Show(Show.Road + Show.Rider + Show.TwoDrones + Show.LongChase, usual =>
            usual with { Link = new LinkQuality(0.1, 0.15, 0.05) });

        var report = show.ToEnd();

        Assert.Equal(0, report.Replans);
        Assert.InRange(report.Filmed, 67, 70.1);
    }

    [Fact]
    public void PlannedSwap_IsAnnouncedAndFlownWithNoNewPlan()
    {
        var show = new Show(Show.Road + Show.Rider + """
            drones: [{id: red, speed: 12, endurance: 110}]
            shots:
              - {id: first, type: chase, target: rider, start: 30, duration: 25}
              - {id: second, type: static, position: [130, 10, 10], target: rider, start: 135, duration: 25}
            """);

        Assert.Matches(@"^red lands in 0:\d\d at pit for a battery$", show.To(40).View.Tasks.Single().Text);
        show.Until(() => !show.Drone("red").Airborne);
        Assert.Equal([CrewTaskKind.Swap, CrewTaskKind.Launch], show.View.Tasks.Select(task => task.Kind));
        var report = show.ToEnd();

        Assert.Equal(0, report.Replans);
        Assert.InRange(report.Filmed, 48, 50.1);
    }
}
