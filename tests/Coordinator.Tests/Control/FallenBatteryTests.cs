using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Tests.Control;

/// <summary>Whenever a battery falls at a stroke, a plan follows that allows for it.</summary>
public sealed class FallenBatteryTests
{
    private const double Fallen = 0.22;

    [Theory]
    [InlineData(40, Fallen)]
    [InlineData(88, 0.19)]
    [InlineData(40, 0.7)]
    public void Fall_BringsAPlanAtOnceThoughTheFilmIsEndingOrTheChargeWouldStillDo(double atS, double charge)
    {
        var bench = new Bench().To(atS);
        var flying = bench.On(atS < 60 ? "chase" : "side");

        flying.Says = report => report with { Battery = charge };

        Assert.Equal($"{flying.Id} has suddenly lost charge", bench.Run(0.1).View.LastReplan);
        Assert.Equal(1, bench.Run(8).Control.Replans);
    }

    [Fact]
    public void FallWhileAPlanIsBeingMade_DropsThatPlanForOneThatKnowsOfIt()
    {
        var bench = new Bench().To(40);
        var flying = bench.On("chase");
        bench.Ask(OperatorAction.Replan);
        var job = bench.TakeJob();
        flying.Says = report => report with { Battery = Fallen };

        bench.Run(0.1).Control.Complete(bench.NowS, job, job.Run(TestContext.Current.CancellationToken));

        Assert.Equal(0, bench.Control.Replans);
        Assert.Equal(1, bench.Run(0.1).Control.Replans);
        Assert.Equal(Fallen, bench.Jobs[^1].Problem.Starts.Single(start => start.Drone.Id == flying.Id).Drone.Charge);
    }

    [Fact]
    public void FallDuringTheClimb_IsPlannedForWhenTheDroneIsUp()
    {
        var bench = new Bench().To(0);
        var launching = bench.On("chase");
        bench.To(bench.View.Tasks.First(task => task.Drone == launching.Id).AtS + 1);

        launching.Says = report => report with { Battery = Fallen };

        Assert.Equal($"{launching.Id} has suddenly lost charge", bench.Run(8).View.LastReplan);
    }

    [Fact]
    public void DroneThatTurnsHomeAsItsNewPlanArrives_IsLeftOutOfASecondAtOnce()
    {
        var bench = new Bench().To(40);
        var flying = bench.On("chase");
        flying.Misses = order => order is FlightPlan;
        flying.Says = report => report with { Battery = Fallen };
        var refused = bench.Run(0.1).Sent.OfType<FlightPlan>().Last(plan => plan.DroneId == flying.Id);

        bench.Hear(new Acknowledgement(flying.Id, refused.Stamp.Sequence, "the drone is coming home for its battery"));
        flying.Announces = true;
        flying.Says = report => report with { Battery = Fallen, Diversion = Diversion.Battery, PlanRevision = 0 };

        var other = bench.Run(0.1).Drone(bench.Other(flying));
        Assert.Equal((refused.Revision + 1, true), (other.PlanRevision, other.HasPlan));
    }
}
