using Cinefleet.Coordinator.Hosting;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Tests.Control;
using Cinefleet.Messages;
using Microsoft.Extensions.Logging.Abstractions;

namespace Cinefleet.Coordinator.Tests.Hosting;

public sealed class MissionControlLoopTests : IOutbox
{
    [Fact]
    public async Task StepThatThrows_IsAnAlarmAndTheNextStepIsTaken()
    {
        await using var loop =
            new MissionControlLoop(MissionLoader.Parse(Bench.Yaml), new(), this, TimeProvider.System, NullLogger.Instance);

        loop.Receive(new ClockPing("red", 1));
        loop.Receive(new ClockPing("stray", 1));

        var alerts = loop.Look().Mission.Alerts;
        Assert.Equal(["internal_fault", "unknown_drone"], alerts.Select(alert => alert.Code));
        Assert.Equal(Severity.Alarm, alerts[0].Severity);
        Assert.Contains("The link is broken.", alerts[0].Text);
    }

    void IOutbox.Send(Message message) => throw new InvalidOperationException("The link is broken.");
}
