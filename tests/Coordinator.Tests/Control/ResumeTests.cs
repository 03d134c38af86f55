using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Journal;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Tests.Control;

public sealed class ResumeTests
{
    [Fact]
    public void SteppedSystemClock_IsToldToNoDroneAndDecidesNothing()
    {
        var bench = Restarted(clockErrorS: 86_400, silent: true);

        bench.Run(30).Hear(new ClockPing("red", 1));

        Assert.Empty(bench.Sent);
        Assert.Equal(MissionPhase.Running, bench.Control.Phase);
        Assert.False(bench.Ask(bench.Request(OperatorAction.Trigger) with { Event = "gun" }).Accepted);
        bench.Puppets["red"].Silent = false;
        Assert.Equal(70.1, bench.Run(0.1).View.MissionS!.Value, tolerance: 0.01);
    }

    [Fact]
    public void RecallBeforeAnyDroneIsHeard_StillGoesOutUnderAHigherNumber()
    {
        var bench = Restarted(clockErrorS: 0, silent: true);
        var flying = bench.On("chase");

        bench.Ask(OperatorAction.Recall);

        var order = Assert.IsType<DroneCommand>(Assert.Single(bench.Sent));
        Assert.Equal((flying.Id, CommandKind.Recall), (order.DroneId, order.Kind));
        Assert.True(order.Stamp.Sequence > flying.Obeyed[^1].Stamp.Sequence);
    }

    [Fact]
    public void DronesThatHaveLostTheTimeToo_GetTheSystemClockAfterAWait()
    {
        var bench = Restarted(clockErrorS: 2, silent: false);
        Array.ForEach([.. bench.Puppets.Values], puppet => puppet.Says = report => report with { ClockS = null });

        bench.Run(3.5).Hear(new ClockPing("red", 1));

        Assert.Equal(45.5, bench.Sent.OfType<ClockPong>().Single().ClockS - bench.Control.EpochS!.Value, tolerance: 0.01);
    }

    [Fact]
    public void HoldThatWasNeverSaved_IsKept()
    {
        var bench = Restarted(clockErrorS: 0, silent: false);
        var held = bench.On("chase");
        held.Says = report => report with { Diversion = Diversion.Hold, PlanRevision = 0 };

        bench.Run(5);

        Assert.DoesNotContain(bench.Sent, message => message is FlightPlan plan && plan.DroneId == held.Id);
        Assert.True(bench.Ask(OperatorAction.Resume, held.Id).Accepted);
    }

    [Fact]
    public void PlanThatWasNeverSaved_IsReplacedUnderAHigherRevision()
    {
        var bench = new Bench().To(40);
        var old = ((MemoryJournal)bench.Journal).Checkpoint!;
        bench.Ask(OperatorAction.Replan);

        bench.Run(2).Restart(old);

        Assert.Equal(3, bench.Run(1).View.PlanRevision);
        Assert.All(bench.Control.ViewDrones(bench.NowS), drone => Assert.True(drone.HasPlan));
    }

    private static Bench Restarted(double clockErrorS, bool silent)
    {
        var bench = new Bench().To(40);
        Array.ForEach([.. bench.Puppets.Values], puppet => puppet.Silent = silent);
        bench.Restart(((MemoryJournal)bench.Journal).Checkpoint!, clockErrorS);
        bench.Sent.Clear();
        return bench;
    }
}
