using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Tests.Control;

public sealed class ReplannerTests
{
    [Fact]
    public void SoundPlan_IsReviewedAtTheSetRateAndKept()
    {
        var bench = new Bench().To(85);

        Assert.Equal(3, bench.Jobs.Count);
        Assert.Equal((0, 1), (bench.Control.Replans, bench.View.PlanRevision));
    }

    [Fact]
    public void ReviewThatFindsClearlyMore_IsAdopted()
    {
        var bench = new Bench(Bench.Yaml.Replace("start: 30", "start: 70")) { Plans = false };
        var job = bench.Run(1).TakeJob();
        var idle = job.Problem with { Schedule = job.Problem.Schedule with { Shots = job.Problem.Schedule.Shots[..1] } };
        bench.Control.Complete(bench.NowS, job, (job with { Problem = idle }).Run(TestContext.Current.CancellationToken));
        bench.Plans = true;

        Assert.Equal(30, bench.To(20).View.PlannedS, tolerance: 0.01);
        Assert.Equal(50, bench.To(35).View.PlannedS, tolerance: 0.01);
        Assert.Equal("a better plan was found", bench.View.LastReplan);
    }

    [Theory]
    [InlineData(1.2, true)]
    [InlineData(5, false)]
    public void ShotOnAir_IsBrokenIntoOnlyForALargeGain(double priority, bool kept)
    {
        var bench = new Bench(Bench.Yaml.Replace(", {id: blue, speed: 12, endurance: 600}", "")).To(35);

        bench.Edit(OperatorAction.AddShot, FormattableString.Invariant(
            $"{{id: rival, type: chase, target: rider, start: 40, duration: 20, behind: 18, priority: {priority}}}"));

        Assert.Equal(kept, bench.Run(1).View.Shots[0].Planned is [{ ToS: 60 }]);
        Assert.Equal(kept, bench.View.Shots[2].Planned is []);
    }

    [Fact]
    public void PlanForAFlyingDrone_JoinsItsOldOneAtTheAgreedInstantAndLapsesThen()
    {
        var bench = new Bench().To(40);
        var flying = bench.On("chase");

        bench.Ask(OperatorAction.Replan);
        bench.Run(0.1);

        var plan = Assert.IsType<FlightPlan>(flying.Obeyed[^1]);
        Assert.Equal((SegmentKind.Film, 41.6), (plan.Segments[0].Kind, Math.Round(plan.Segments[0].Path.StartS, 2)));
        Assert.Equal(41.6, plan.Stamp.DeadlineS - bench.Control.EpochS!.Value, tolerance: 0.01);
        var whole = bench.Control.Plan!.Drones.Single(drone => drone.DroneId == flying.Id).Segments;
        Assert.Equal(0, whole[0].Path.StartS);
        Assert.All(whole.Zip(whole[1..]), join => Assert.Equal(join.First.Path.EndS, join.Second.Path.StartS, tolerance: 1e-3));
        Assert.All(
            whole.Zip(whole[1..]), join => Assert.InRange(join.First.Path.Last.DistanceTo(join.Second.Path.First), 0, 0.05));
    }

    [Theory]
    [InlineData("battery")]
    [InlineData("pilot")]
    [InlineData("last will")]
    public void WordOfAFault_StartsAPlanWithoutWaitingForATick(string fault)
    {
        var bench = new Bench().To(40);
        var flying = bench.On("chase");
        var report = flying.Speak(Bench.UtcAtZeroS + bench.TrueS).OfType<Telemetry>().Single();
        Assert.False(bench.Control.TryTakeJob(bench.NowS, out _));

        bench.Hear(fault switch
        {
            "battery" => report with { Battery = 0.22 },
            "pilot" => report with { Phase = FlightPhase.Manual },
            _ => new Presence(flying.Id, Online: false, "1.0.0"),
        });

        Assert.True(bench.Control.TryTakeJob(bench.NowS, out _));
    }

    [Fact]
    public void DroneThatMissesAPlan_HasItsAirReservedUntilItAnswers()
    {
        var bench = new Bench().To(40);
        var deaf = bench.On("chase");
        deaf.Misses = _ => true;

        bench.Ask(OperatorAction.Replan);
        var problem = bench.Run(2).Jobs[^1].Problem;

        Assert.DoesNotContain(problem.Starts, start => start.Drone.Id == deaf.Id);
        Assert.Contains(problem.Schedule.Mission.Airspace.NoFly, zone => zone.Id == $"the air kept for {deaf.Id}");
        Assert.Contains(bench.View.Alerts, alert => alert.Code == "orders_lost");
        deaf.Misses = _ => false;
        Assert.Contains(bench.Run(4).Jobs[^1].Problem.Starts, start => start.Drone.Id == deaf.Id);
    }

    [Fact]
    public void LastWillOfADroneWithTheAirToItself_GivesAJobAtOnceWithItsFlightReserved()
    {
        var bench = new Bench().To(30);
        bench.On("chase").Announces = true;
        var gone = bench.To(40).On("chase").Id;

        bench.Hear(new Presence(gone, Online: false, "1.0.0"));

        var problem = bench.TakeJob().Problem;
        Assert.Equal(gone, Assert.Single(problem.Reserved).DroneId);
        Assert.Equal(new Clip(0, problem.FromS, 60), problem.Taken[0]);
    }

    [Fact]
    public void DroneThatIsTakingOff_KeepsItsPlanAndGetsTheEditWhenItIsUp()
    {
        var bench = new Bench().To(0);
        var launching = bench.On("chase");
        bench.To(bench.View.Tasks.First(task => task.Drone == launching.Id).AtS + 1);

        bench.Ask(bench.Request(OperatorAction.DropShot) with { ShotId = "chase" });

        Assert.Equal(launching.Id, bench.Run(0.1).Jobs[^1].Problem.Reserved[0].DroneId);
        Assert.DoesNotContain(
            bench.Run(12).Control.Plan!.Drones.SelectMany(drone => drone.Segments), segment => segment.ShotId == "chase");
    }

    [Fact]
    public void PlanThatIsReadyTooLate_IsDiscardedAndTheNextGetsLonger()
    {
        var bench = new Bench().To(40);
        bench.Plans = false;
        bench.Ask(OperatorAction.Replan);
        var slow = bench.TakeJob();

        bench.Run(1.4).Control.Complete(bench.NowS, slow, slow.Run(TestContext.Current.CancellationToken));

        Assert.Equal(0, bench.Control.Replans);
        Assert.Equal(41.4 + 2.25, bench.TakeJob().Problem.FromS, tolerance: 0.01);
    }

    [Fact]
    public void HoldWhileAPlanIsBeingMade_IsNotUndoneByThatPlan()
    {
        var bench = new Bench().To(40);
        bench.Plans = false;
        bench.Ask(OperatorAction.Replan);
        var job = bench.TakeJob();
        bench.Ask(OperatorAction.Hold);
        bench.Sent.Clear();

        bench.Control.Complete(bench.NowS, job, job.Run(TestContext.Current.CancellationToken));

        Assert.DoesNotContain(bench.Run(2).Sent, message => message is FlightPlan { Release: true });
    }

    [Fact]
    public void PlannerThatFails_RaisesAnAlarmAndIsTriedAgain()
    {
        var bench = new Bench().To(40);
        bench.Ask(OperatorAction.Replan);

        bench.Control.Fail(bench.NowS, bench.TakeJob(), "Out of memory.");

        Assert.Contains(bench.Run(1).View.Alerts, alert => alert is { Code: "planning_failed", Severity: Severity.Alarm });
        Assert.Equal(50, bench.View.PlannedS, tolerance: 0.3);
        Assert.DoesNotContain(bench.Run(3).View.Alerts, alert => alert.Code == "planning_failed");
        Assert.Equal(1, bench.Control.Replans);
    }

    [Fact]
    public void FlyingDroneThatThePlannerCannotBringHome_IsRecalled()
    {
        var bench = new Bench().To(40);
        var flying = bench.On("chase");
        bench.Ask(OperatorAction.Replan);
        var job = bench.TakeJob();
        var plan = job.Run(TestContext.Current.CancellationToken);

        bench.Control.Complete(bench.NowS, job, plan with
        {
            Drones = [.. plan.Drones.Select(part => part.DroneId == flying.Id ? part with { Segments = [] } : part)],
        });
        bench.Run(0.1);

        Assert.Equal(CommandKind.Recall, Assert.IsType<DroneCommand>(flying.Obeyed[^1]).Kind);
    }

    [Fact]
    public void MissedLaunch_BringsANewPlan()
    {
        var bench = new Bench().To(0);
        var (balker, pad) = (bench.On("chase"), bench.Control.ViewDrones(bench.NowS)[0].Position);
        balker.Says = report => report with { Airborne = false, Phase = FlightPhase.Ready, Position = pad };

        bench.To(bench.View.Tasks.First(task => task.Drone == balker.Id).AtS + 3.6);

        Assert.Equal($"{balker.Id} missed its launch", bench.View.LastReplan);
    }

    [Fact]
    public void BatteryThatFallsOnTheGround_IsPlannedRoundBeforeTheLaunchIsDue()
    {
        var bench = new Bench().To(1);
        var weak = bench.On("chase");

        weak.Says = report => report with { Battery = 0.22 };

        Assert.Equal($"{weak.Id} has less battery than planned", bench.Run(0.2).View.LastReplan);
        Assert.NotSame(weak, bench.On("chase"));
    }
}
