using System.Text.Json;
using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Journal;
using Cinefleet.Link;
using Cinefleet.Messages;
using Cinefleet.Terrain;

namespace Cinefleet.Coordinator.Tests.Control;

public sealed class BriefingTests
{
    [Fact]
    public void LappedRoute_GoesAsOneLapToAnAgentThatKnowsOfLapsAndWholeToOneThatDoesNot()
    {
        var bench = new Bench(Bench.Yaml.Replace("[[0, 0], [900, 0]]", "[[0, 0], [400, 0], [400, 90], [0, 90]], laps: 6"));
        bench.Puppets["blue"].Features = null;
        var whole = bench.Run(1).Control.Schedule.Targets[0].Route.Points;
        var codec = new MessageCodec(new());

        var (red, blue) = (RouteOf("red"), RouteOf("blue"));

        Assert.Equal((5, 6), (red.Points.Length, red.Laps));
        Assert.Equal(whole, red.Unrolled());
        Assert.Equal(whole, blue.Points);

        TargetRoute RouteOf(string id) =>
            Assert.IsType<Briefing>(codec.Decode(codec.Encode(bench.Puppets[id].Obeyed[0]))).Routes[0];
    }

    [Theory]
    [InlineData(0)]
    [InlineData(int.MaxValue)]
    public void BriefingWithAWildCountOfLaps_IsDropped(int laps)
    {
        var briefing = new Bench().Run(1).Sent.OfType<Briefing>().First();

        Assert.False(MessageValidation.Of(briefing with { Routes = [briefing.Routes[0] with { Laps = laps }] }));
    }

    [Fact]
    public void LandingSpots_AreInTheBriefing()
    {
        var bench = new Bench(Bench.Yaml + "landing_spots: [{id: meadow, position: [300, 60, 0]}]").Run(1);

        Assert.Equal("meadow", Assert.Single(bench.Sent.OfType<Briefing>().First().LandingSpots).Id);
    }

    [Fact]
    public void Terrain_ReachesAnAgentThatCanUseItAndAnOlderAgentIsNotLaunchedOverIt()
    {
        var grid = TerrainGrid.Of(new(-300, -300), new(1200, 300), 20, place => Math.Max(0, place.North - 100) / 2, errorM: 1);
        var bench = new Bench(grid: grid);
        bench.Puppets["red"].Features = null;
        var codec = new MessageCodec(new());

        var start = bench.Run(1).Ask(OperatorAction.Start);

        var briefing = Assert.IsType<Briefing>(codec.Decode(codec.Encode(bench.Puppets["blue"].Obeyed[0])));
        Assert.Equal(50, new GridSurface(briefing.Terrain!).HeightAt(new(400, 200)), tolerance: 0.1);
        Assert.False(start.Accepted);
        Assert.Contains("red lacks 'terrain'", start.Text);
    }

    [Fact]
    public void HillsWithNoTerrainFile_AreWarnedOfBeforeTheStartAndAtPreflight()
    {
        var bench = new Bench(Bench.Yaml.Replace("[[0, 0], [900, 0]]", "[[0, 0, 0], [900, 0, 60]]")).Run(1);

        Assert.Contains("no terrain file", Assert.Single(bench.View.Alerts, alert => alert.Code == "mission_warning").Text);
        Assert.Contains("no terrain file", bench.Ask(OperatorAction.Preflight).Text);
    }

    [Fact]
    public void NewZone_ReachesEveryDroneBeforeItsPlanAndIsNotSentAgainAfterARestart()
    {
        var bench = new Bench().To(40);
        Array.ForEach([.. bench.Puppets.Values], puppet => puppet.Obeyed.Clear());

        AddZone(bench, "crash");
        bench.Run(3).Restart().Run(5);

        Assert.All(bench.Puppets.Values, puppet =>
        {
            var briefing = Assert.IsType<Briefing>(puppet.Obeyed[0]);
            Assert.Equal(("crash", true), (Assert.Single(briefing.Airspace.NoFly).Id, briefing.Revision > 1));
            Assert.Equal(briefing.Revision, Assert.IsType<FlightPlan>(puppet.Obeyed[1]).BriefingRevision);
            Assert.Single(puppet.Obeyed.OfType<Briefing>());
        });
    }

    [Fact]
    public void BriefingThatWasNeverSaved_IsNotMistakenForALaterOne()
    {
        var bench = new Bench().To(40);
        var old = ((MemoryJournal)bench.Journal).Checkpoint!;
        var idle = bench.Other(bench.On("chase"));
        AddZone(bench, "forgotten");
        bench.Run(1);
        idle.Silent = true;

        bench.Restart(old);
        AddZone(bench.Run(1), "kept");
        idle.Silent = false;

        Assert.Equal(
            "kept", Assert.Single(bench.Run(2).Sent.OfType<Briefing>().Last(b => b.DroneId == idle.Id).Airspace.NoFly).Id);
    }

    [Fact]
    public void PlanInTheMakingWhenAZoneIsAdded_IsDropped()
    {
        var bench = new Bench().To(40);
        bench.Ask(OperatorAction.Replan);
        var job = bench.TakeJob();

        AddZone(bench, "crash");
        bench.Control.Complete(bench.NowS, job, job.Run(TestContext.Current.CancellationToken));

        Assert.Equal(0, bench.Control.Replans);
    }

    private static void AddZone(Bench bench, string id)
    {
        var zone = JsonElement.Parse($$"""{"id": "{{id}}", "center": [500, 200], "radius": 30}""");
        Assert.True(bench.Ask(bench.Request(OperatorAction.AddZone) with { Zone = zone }).Accepted);
    }
}
