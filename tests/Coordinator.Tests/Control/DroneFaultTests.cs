using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Journal;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Tests.Control;

/// <summary>What follows on the ground from the faults, guards and decisions that a drone reports.</summary>
public sealed class DroneFaultTests
{
    [Fact]
    public void FaultRaisedDuringAnOutage_ShowsAfterwardsAndGoesWhenItIsCleared()
    {
        var bench = new Bench().To(40);
        var flying = bench.On("chase");
        flying.Silent = true;
        flying.Says = report => report with { Faults = [FaultCodes.TargetLost] };
        bench.Run(2);

        flying.Silent = false;

        Assert.Equal(FaultCodes.TargetLost, Assert.Single(bench.Run(25).AlertsOf(flying)).Code);
        Assert.Equal([FaultCodes.TargetLost], bench.Drone(flying).Faults!);
        flying.Says = report => report;
        Assert.Empty(bench.Run(0.5).AlertsOf(flying));
    }

    [Fact]
    public void NoticeOfAStandingFault_IsNeitherDoubledNorLeftBehind()
    {
        var bench = new Bench().To(40);
        var flying = bench.On("chase");
        List<JournalEntry> entries = [];
        ((MemoryJournal)bench.Journal).Written += entries.Add;
        var notice = new Notice(flying.Id, Severity.Warning, FaultCodes.TargetLost, "No fixes from rider.");

        bench.Hear(notice);
        flying.Says = report => report with { Faults = [FaultCodes.TargetLost] };
        bench.Run(1).Hear(notice);

        Assert.Single(bench.AlertsOf(flying));
        Assert.Single(entries, entry => entry.Kind == JournalEntryKind.Alert);
        flying.Says = report => report;
        Assert.Empty(bench.Run(0.5).AlertsOf(flying));
    }

    [Fact]
    public void LimitsThatCannotBeMet_AreAnAlarmThatNamesTheGuard()
    {
        var bench = new Bench().To(40);
        var flying = bench.On("chase");

        flying.Says = report => report with { Guard = "zones", LimitsUnmet = true };

        var alert = Assert.Single(bench.Run(0.5).AlertsOf(flying));
        Assert.Equal(("limits_unmet", Severity.Alarm), (alert.Code, alert.Severity));
        Assert.Contains("zones", alert.Text);
        Assert.Equal(("zones", true), (bench.Drone(flying).Guard, bench.Drone(flying).LimitsUnmet));
    }

    [Theory]
    [InlineData(FaultCodes.ClearanceLost, true)]
    [InlineData(FaultCodes.CrashLoop, false)]
    [InlineData(FaultCodes.WayBlocked, false)]
    public void DroneThatTurnedHomeByItself_IsPlannedAgainUnlessItsFaultBarsThat(string fault, bool planned)
    {
        var bench = new Bench().To(40);
        var flying = bench.On("chase");
        flying.Obeyed.Clear();

        flying.Says = TurnsHome(bench, fault);

        Assert.Equal(planned, bench.Run(5).Drone(flying).Status == StatusName.Planned);
        Assert.Equal(planned ? 1 : 0, flying.Obeyed.Count(order => order is FlightPlan { Release: true }));
        Assert.Equal(1, bench.Control.Replans);
    }

    [Fact]
    public void CrashLoop_KeepsADroneOutOfPlansOnTheGroundUntilItIsCleared()
    {
        var bench = new Bench().To(1);
        var crashing = bench.On("chase");

        crashing.Says = report => report with { Faults = [FaultCodes.CrashLoop] };
        Assert.NotSame(crashing, bench.Run(1).On("chase"));
        crashing.Says = report => report;

        Assert.Contains(bench.Run(3).Jobs[^1].Problem.Starts, start => start.Drone.Id == crashing.Id);
    }

    [Fact]
    public void RestartedCoordinator_DoesNotTakeADronesOwnRecallForTheOperators()
    {
        var bench = new Bench().To(40);
        var flying = bench.On("chase");
        flying.Says = TurnsHome(bench, FaultCodes.ClearanceLost);

        var drone = bench.Restart().Run(5).Drone(flying);

        Assert.Equal((Diversion.None, StatusName.Planned), (drone.Restraint, drone.Status));
    }

    [Fact]
    public void DroneThatItsClearanceHoldsFarBehind_IsPlannedFromWhereItIsAtACalmRate()
    {
        var bench = new Bench().To(35);
        var flying = bench.On("chase");
        var place = bench.Drone(flying).Position!.Value;

        flying.Says = report => report with { Position = place, Velocity = default, OnShot = false, Guard = "clearance" };

        Assert.Equal(0, bench.To(39).Control.Replans);
        Assert.Equal($"{flying.Id} is held far behind its plan", bench.To(41).View.LastReplan);
        var start = bench.Jobs[^1].Problem.Starts.OfType<DroneStart.InAir>().Single();
        Assert.Equal((place, 0), (start.Position, start.Velocity.Length));
        Assert.InRange(bench.To(60).Control.Replans, 2, 4);
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(10, 3)]
    public void DroneThatIsStoppedBrieflyOrOnlySlowed_CostsNoNewPlan(double forS, double speedMps)
    {
        var bench = new Bench().To(35);
        var flying = bench.On("chase");
        flying.Says = report => report with
        {
            Position = report.Position - new Enu(20, 0, 0),
            Velocity = new(speedMps, 0, 0),
            OnShot = false,
            Guard = "clearance",
        };

        bench.Run(forS);
        flying.Says = report => report;

        Assert.Equal(0, bench.Run(5).Control.Replans);
    }

    [Fact]
    public void DroneThatBrieflyDoesNotHearTheCoordinator_IsNeitherLostNorAnAlert()
    {
        var bench = new Bench().To(35);
        var flying = bench.On("chase");

        flying.Says = report => report with { Faults = [FaultCodes.GroundUnheard] };

        Assert.Empty(bench.Run(2).AlertsOf(flying));
        Assert.Equal((StatusName.Planned, 0), (bench.Drone(flying).Status, bench.Control.Replans));
        Assert.Equal(StatusName.Lost, bench.Run(1).Drone(flying).Status);
    }

    [Fact]
    public void LandNow_CarriesItsSpotThroughARestart()
    {
        var bench = new Bench().To(40);
        var flying = bench.On("chase");
        bench.Ask(OperatorAction.LandNow, flying.Id);
        var saved = ((MemoryJournal)bench.Journal).Checkpoint!;
        var drones =
            Array.ConvertAll(saved.Drones, drone => drone.Id == flying.Id ? drone with { LandingSpot = new(7, 9) } : drone);

        bench.Restart(saved with { Drones = drones });
        bench.Restart().Ask(OperatorAction.OutOfService, flying.Id);

        var order = Assert.IsType<DroneCommand>(bench.Run(0.1).Sent.Last(message => message is DroneCommand));
        Assert.Equal((CommandKind.LandNow, new(7, 9)), (order.Kind, order.Spot));
    }

    /// <summary>It drops its plan, and is on its way home until it takes another.</summary>
    private static Func<Telemetry, Telemetry> TurnsHome(Bench bench, string fault)
    {
        var dropped = bench.View.PlanRevision;
        return report => report.PlanRevision > dropped
            ? report
            : report with { Diversion = Diversion.Recall, OwnDecision = true, PlanRevision = 0, Faults = [fault] };
    }
}
