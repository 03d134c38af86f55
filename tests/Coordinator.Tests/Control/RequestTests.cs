using System.Text;
using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Journal;

namespace Cinefleet.Coordinator.Tests.Control;

public sealed class RequestTests
{
    [Fact]
    public void RepeatedRequest_GetsTheSameAnswerAndDoesNothing()
    {
        var bench = new Bench().To(1);
        var hold = bench.Request(OperatorAction.Hold);
        var first = bench.Ask(hold);
        bench.Ask(bench.Request(OperatorAction.Resume) with { Client = "other" });

        Assert.Equal(first, bench.Ask(hold));
        Assert.Equal(MissionPhase.Running, bench.Control.Phase);
    }

    [Fact]
    public void ReorderedLateOrForeignRequest_DoesNothing()
    {
        var bench = new Bench().To(1);
        var (overtaken, clockS) = (bench.Request(OperatorAction.Hold), bench.View.ClockS);
        bench.Ask(OperatorAction.Replan);
        OperatorRequest[] bad =
        [
            overtaken,
            bench.Request(OperatorAction.Hold) with { DeadlineS = clockS - 0.1 },
            bench.Request(OperatorAction.Hold) with { DeadlineS = clockS + 61 },
            bench.Request(OperatorAction.Hold) with { DeadlineS = double.NaN },
            bench.Request(OperatorAction.Hold) with { RunId = "yesterday" },
        ];

        Assert.All(bad, request => Assert.False(bench.Ask(request).Accepted));
        Assert.Equal(MissionPhase.Running, bench.Control.Phase);
    }

    [Fact]
    public void RequestRepeatedAfterARestart_DoesNothing()
    {
        var bench = new Bench().To(1);
        var hold = bench.Request(OperatorAction.Hold);
        bench.Ask(hold);
        bench.Ask(OperatorAction.Resume);

        bench.Restart(((MemoryJournal)bench.Journal).Checkpoint!);

        Assert.False(bench.Run(0.5).Ask(hold).Accepted);
    }

    [Theory]
    [InlineData("Hold", "green", "There is no drone 'green'. The fleet is: red, blue.")]
    [InlineData("ConfirmSwap", null, "Name a drone. The fleet is: red, blue.")]
    [InlineData("Resume", null, "Nothing is held or recalled.")]
    [InlineData("HandBack", "red", "red is not with its pilot.")]
    [InlineData("InService", "red", "red is in service.")]
    [InlineData("Start", null, "The mission has started.")]
    [InlineData("Trigger", null, "Name an event. The events are: gun.")]
    [InlineData("AddShot", null, "Give the shot, as in a mission file.")]
    [InlineData("DropShot", null, "Name the shot to drop.")]
    public void RequestThatMakesNoSense_IsRefusedInPlainWords(string action, string? drone, string text)
    {
        var reply = new Bench().To(1).Ask(Enum.Parse<OperatorAction>(action), drone);

        Assert.Equal((false, text), (reply.Accepted, reply.Text));
    }

    [Fact]
    public void SwapOnAFlyingDrone_IsNotConfirmed()
    {
        var bench = new Bench().To(40);

        Assert.False(bench.Ask(OperatorAction.ConfirmSwap, bench.On("chase").Id).Accepted);
    }

    [Fact]
    public void DronePutBackInServiceDuringAHold_WaitsWithTheFleet()
    {
        var bench = new Bench().To(1);
        bench.Ask(OperatorAction.OutOfService, "red");
        bench.Ask(OperatorAction.Hold);

        bench.Ask(OperatorAction.InService, "red");

        Assert.Equal(MissionPhase.Holding, bench.Run(3).Control.Phase);
        Assert.All(bench.View.Shots, shot => Assert.Empty(shot.Planned));
    }

    [Fact]
    public void Countdown_CanBeCorrectedUntilTheEventHasCome()
    {
        var bench = new Bench().To(1);

        Assert.True(Trigger(inS: 20).Accepted);
        Assert.True(Trigger(inS: 2).Accepted);
        Assert.False(Trigger(inS: -1).Accepted);
        bench.Run(3);

        Assert.Equal("gun came at 0:03.", Trigger(inS: 0).Text);
        Assert.Equal(3, bench.View.Events[0].AtS, tolerance: 0.01);

        OperatorReply Trigger(double inS) => bench.Ask(bench.Request(OperatorAction.Trigger) with { Event = "gun", InS = inS });
    }

    [Theory]
    [InlineData("AddShot", "{id: chase, type: chase, target: rider, start: 90, duration: 10}", "There is a shot 'chase' already")]
    [InlineData("ChangeShot", "{id: new, type: chase, target: rider, start: 90, duration: 10}", "There is no shot 'new'")]
    [InlineData("AddShot", "{id: new, type: chase, target: ridr, start: 90, duration: 10}", "rider")]
    [InlineData("ChangeShot", "{id: chase, type: chase, target: rider, after: side, duration: 10}", "side")]
    [InlineData("AddShot", "[1, 2", "")]
    public void BadEdit_IsRefusedAndChangesNothing(string action, string shot, string cause)
    {
        var bench = new Bench().To(1);
        var before = bench.Control.Schedule;

        var reply = bench.Edit(Enum.Parse<OperatorAction>(action), shot);

        Assert.False(reply.Accepted);
        Assert.Contains(cause, reply.Text);
        Assert.Same(before, bench.Control.Schedule);
    }

    [Fact]
    public void ShotThatFollowedADroppedOne_KeepsItsTime()
    {
        var bench = new Bench().To(1);

        bench.Ask(bench.Request(OperatorAction.DropShot) with { ShotId = "chase" });

        Assert.Equal(("side", 70), bench.View.Shots.Select(shot => (shot.Id, shot.StartS)).Single());
    }

    [Theory]
    [InlineData("""{"client": "a/b", "sequence": 1, "deadline_s": 5, "action": "hold"}""")]
    [InlineData("""{"client": "a", "sequence": 1, "action": "hold"}""")]
    [InlineData("""{"client": "a", "sequence": 1, "deadline_s": 5, "action": "explode"}""")]
    [InlineData("""{"client": "a", "sequence": 1, "deadline_s": 5, "action": 3}""")]
    [InlineData("""{"client": "a", "sequence": 1, "deadline_s": 5, "action": "start, hold"}""")]
    [InlineData("""{"client": null, "sequence": 1, "deadline_s": 5, "action": "hold"}""")]
    [InlineData("""{"client": "a", "sequence": 1, "deadline_s": 5, "action": "add_shot", "shot": {"id": "\ud800"}}""")]
    [InlineData("""{"client": "a", "sequence": 1, "deadline_s": 5, "action": "add_shot", "shot": {"\u00ff": "ÿ"}}""")]
    [InlineData("[]")]
    [InlineData("")]
    public void MalformedRequest_IsNotRead(string json) => Assert.Null(RequestReader.Read(Encoding.Latin1.GetBytes(json)));

    [Fact]
    public void StoredRequestWithANewerField_IsRead()
    {
        var request = RequestReader.Read(File.ReadAllBytes(Repository.PathOf("tests/Fixtures/v1/request.json")));

        Assert.Equal(
            new OperatorRequest("desk", 7, 1_800_000_005, OperatorAction.Trigger)
            {
                Event = "gun",
                InS = 10,
                RunId = "20270115-080000-1a2b",
            },
            request);
    }
}
