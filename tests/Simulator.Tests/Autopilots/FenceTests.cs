using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Simulator.Autopilots;
using Cinefleet.Zones;

namespace Cinefleet.Simulator.Tests.Autopilots;

public sealed class FenceTests
{
    private static readonly Airspace Stand =
        new([new("stand", [new(60, -50), new(100, -50), new(100, 50), new(60, 50)], [])], []);

    [Fact]
    public void SetpointsInAnUploadedZone_AreDroppedAndTheOperatorIsTold()
    {
        var bench = new Bench(airspace: Stand).Hovering();
        Assert.Equal(new("fence", Grade.Pass, "The autopilot guards 1 outline"), bench.Check("fence"));
        var start = bench.Follow(1, _ => new(20, -10, 10));

        bench.Follow(6, _ => new(80, 0, 10));

        Assert.InRange(bench.Truth.Position.DistanceTo(new(20, -10, 10)), 0, start + 0.5);
        Assert.Contains("The autopilot is ignoring setpoints. They may lie beyond its own fence", bench.Remarks);
    }

    [Fact]
    public void ABreach_TakesTheAircraftFromUs()
    {
        var bench = new Bench(airspace: Stand).Hovering();

        bench.Follow(12, t => new(20 + (8 * t), -10, 10));

        Assert.Equal((ControlMode.Other, "BRAKE"), (bench.State.Mode, bench.State.ModeName));
        Assert.Contains("Polygon fence breached", bench.Remarks);
    }

    [Fact]
    public void AfterABreach_ItCannotBeHandedBackUntilThePilotHasFlownItOut()
    {
        var bench = new Bench(airspace: Stand).Hovering();
        bench.Follow(14, t => new(20 + (8 * t), -10, 10));
        Assert.Equal((FailsafeKind.Fence, CommandResult.HeldBack), (bench.Truth.Failsafe, bench.Driver.EnterGuided()));

        bench.Aircraft.PilotTakesOver();
        bench.Aircraft.PilotFlies(new(-4, 0, 0));
        bench.Until(() => bench.Truth.Position.East < 50);
        bench.Aircraft.PilotHandsBack();

        bench.Until(() => bench.Driver.EnterGuided() == CommandResult.Done, withinS: 1);
    }

    [Fact]
    public void AZoneWithATimeWindow_IsLeftToTheAgent()
    {
        var bench = new Bench(airspace: new([Stand.NoFly[0] with { UntilS = 60 }], [])).Hovering();

        Assert.InRange(bench.Follow(25, _ => new(80, 0, 10), joinS: 20), 0, 1);
        Assert.EndsWith("left out for their time window: stand", bench.Check("fence").Text);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AZoneThatComesDownOnAFlyingDrone_WaitsUntilItHasLanded(bool agentRestarts)
    {
        var bench = new Bench().Hovering();
        bench.Follow(20, _ => new(80, 0, 10));
        if (agentRestarts)
        {
            bench.RestartDriver();
        }

        bench.Driver.Prepare(bench.Site with { Airspace = Stand });
        bench.Follow(5, _ => new(80, 0, 10));
        bench.Follow(20, _ => new(20, 0, 10));
        Assert.Equal((ControlMode.Guided, FailsafeKind.None), (bench.Truth.Mode, bench.Truth.Failsafe));
        Assert.InRange(bench.Truth.Position.East, 19, 21);

        bench.Land();
        bench.Until(() => bench.Check("fence").Text == "The autopilot guards 1 outline", withinS: 3);
    }

    [Fact]
    public void OverALossyLink_TheUploadStillEnds()
    {
        var random = new Random(4);
        var bench = new Bench(airspace: Stand) { LosesReply = _ => random.Next(5) == 0, LosesRequest = _ => random.Next(5) == 0 }
            .Ready();

        bench.Until(() => bench.Check("fence").Grade == Grade.Pass, withinS: 120);

        Assert.Equal("The autopilot guards 1 outline", bench.Check("fence").Text);
    }

    [Fact]
    public void AnAutopilotWithLittleStorage_GetsASimplerOutline()
    {
        Flat[] oval = [.. Enumerable.Range(0, 60)
            .Select(i => new Flat(200 + (80 * Math.Cos(i * Math.Tau / 60)), 30 * Math.Sin(i * Math.Tau / 60)))];
        var bench = new Bench(Bench.Usual with { FenceStorageBytes = 150 }, new([new("lake", oval, [])], [])).Ready();

        Assert.Equal(Grade.Pass, bench.Check("fence").Grade);
        Assert.EndsWith("simplified: lake", bench.Check("fence").Text);
    }

    [Fact]
    public void AfterTheAutopilotRestarts_TheFenceIsSwitchedOnAgain()
    {
        var bench = new Bench(airspace: Stand).Ready();

        bench.Copter.SwapBattery();
        bench.Run(10);

        Assert.Equal(2, bench.Commands.Count(command => command is { Command: MavCommand.EnableFence, P1: 1, P2: 4 }));
    }

    [Fact]
    public void WithoutPolygonsInFenceType_ItWarns()
    {
        var bench = new Bench(Bench.Usual with { Parameters = new Dictionary<string, double> { ["FENCE_TYPE"] = 3 } }, Stand)
            .Ready();

        Assert.Equal(Grade.Warning, bench.Check("fence").Grade);
        Assert.Contains("FENCE_TYPE", bench.Check("fence").Text);
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void WithNoZonesOrNoLeave_TheCrewsFenceIsLeftAlone(bool upload, bool zoned)
    {
        var bench = new Bench(airspace: zoned ? Stand : null, options: new() { UploadFence = upload })
        {
            LosesRequest = frame =>
                frame.Id == MessageId.MissionCount ? throw new InvalidOperationException("It touched the fence.") : false,
        };

        Assert.Equal(Grade.Pass, bench.Ready().Check("fence").Grade);
    }
}
