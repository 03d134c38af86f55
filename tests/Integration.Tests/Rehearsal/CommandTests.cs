using System.Text.Json.Nodes;
using Cinefleet.Integration.Tests.Support;
using Cinefleet.Link;

namespace Cinefleet.Integration.Tests.Rehearsal;

/// <summary><c>cinefleet-sim</c> as a user runs it.</summary>
public sealed class CommandTests : IAsyncDisposable
{
    private readonly Production production = new();

    private JsonNode Report => JsonNode.Parse(File.ReadAllText(Path.Combine(production.Folder, "report.json")))!;

    public ValueTask DisposeAsync() => production.DisposeAsync();

    [Theory]
    [InlineData("cycling", 0.95)]
    [InlineData("relay", 0.834)]
    public async Task Example_IsFilmedWithSeparationKeptAndEveryDroneLanded(string example, double share)
    {
        using var sim = Sim(example, "--headless", "--speed", "200", "--report", "report.json");

        Assert.True(await sim.ExitAsync() == 0, sim.Errors);
        var report = Report;
        Assert.InRange((double)report["filmed"]! / (double)report["requested"]!, share, 1);
        Assert.InRange((double)report["min_separation"]!, 5, 1000);
        Assert.Equal(0, (double)report["no_fly_seconds"]!);
        Assert.All(
            report["drones"]!.AsArray(), drone => Assert.True((bool)drone!["landed"]! && drone["track"]!.AsArray().Count > 100));
        Assert.Contains("Filmed", sim.Output);
        Assert.DoesNotContain('\e', sim.Errors);
    }

    [Theory]
    [InlineData("Name a mission")]
    [InlineData("absent.yaml", "absent.yaml")]
    [InlineData("--speed", "mission.yaml", "--speed", "0")]
    [InlineData("--speed", "mission.yaml", "--speed", "NaN")]
    [InlineData("It has: red, blue", "mission.yaml", "--fault", "battery:green@5")]
    [InlineData("the mission itself", "mission.yaml", "--report", "./mission.yaml")]
    [InlineData("cannot be written", "mission.yaml", "--report", "mission.yaml/report.json")]
    [InlineData("absent.asc", "mission.yaml", "--ground", "absent.asc")]
    [InlineData("cannot be run", "mission.yaml", "--agent", "./absent")]
    public async Task BadInput_ExitsWith2AndTheCause(string cause, params string[] arguments)
    {
        using var sim = Sim([.. arguments, "--headless"]);

        Assert.Equal(2, await sim.ExitAsync());
        Assert.Contains(cause, sim.Errors);
        Assert.Equal(Production.MissionText, await File.ReadAllTextAsync(production.MissionPath, Eventually.Stop));
    }

    [Fact]
    public async Task ACliffThatOnlyTheTrueGroundHas_IsStruck_AndFailsTheRehearsal()
    {
        // The cliff runs east through the origin, between the pit and the road.
        var rows = Enumerable.Range(0, 100).Select(row => string.Join(' ', Enumerable.Repeat(row < 50 ? 70 : 30, 100)));
        await File.WriteAllLinesAsync(
            Path.Combine(production.Folder, "cliff.asc"),
            ["ncols 100", "nrows 100", "xllcorner -5.8819", "yllcorner 37.1994", "cellsize 0.00002", .. rows],
            Eventually.Stop);

        using var sim = Sim("mission.yaml", "--headless", "--speed", "200", "--ground", "cliff.asc", "--report", "report.json");

        Assert.Equal(1, await sim.ExitAsync());
        Assert.Matches(@"Failed: (red|blue) struck the ground at \d+\.\d s, at \[", sim.Errors);
        Assert.Equal(0, (double)Report["least_height"]!);
    }

    [Fact]
    public async Task AgentThatDies_FailsTheRehearsalAndStillGivesAReport()
    {
        using var sim = Sim("mission.yaml", "--headless", "--agent", Child.Installed("false"), "--report", "report.json");

        Assert.Equal(1, await sim.ExitAsync());
        Assert.Contains("exited with status 1", sim.Errors);
        Assert.Equal(0, (double)Report["filmed"]!);
    }

    [Fact]
    public async Task AgentsAsProcesses_ConnectAndTakeOffAndAStopIsAFailure()
    {
        using var sim = Sim("mission.yaml", "--headless", "--agent", Child.Ours("cinefleet-agent"));
        await sim.SaysAsync("taking off");

        sim.Terminate();

        Assert.Equal(1, await sim.ExitAsync());
        Assert.Contains("stopped before the end", sim.Errors);
    }

    [Fact]
    public async Task Manual_WaitsForTheOperatorTakesThrownFaultsAndStaysUpAfterwards()
    {
        var topics = new Topics();
        using var sim = Sim("mission.yaml", "--manual", "--speed", "10", "--journal", "kept.journal", "--report", "report.json");
        var broker = (await sim.LineAsync("Broker:")).Split(',')[0];
        using var desk = await (await (await Peer.ConnectAsync(new(new(broker), topics))).SubscribeAsync(topics.Json("#")))
            .SubscribeAsync(topics.Reply(null));
        await Eventually.TrueAsync(() => (string?)desk.Latest(topics.Json("state"))?["phase"] == "ready");
        Assert.True((bool)desk.Latest(topics.Json("state"))!["rehearsal"]!);

        await desk.PublishAsync(topics.RehearsalFault, """{"kind": "gps", "id": "nobody"}""");
        await desk.PublishAsync(topics.RehearsalFault, """{"kind": "gps", "id": "leader", "at_s": 3}""");
        await sim.SaysAsync("no real target 'nobody'");
        Assert.True((bool)(await desk.RequestAsync(topics, "start"))["accepted"]!);

        await sim.SaysAsync("stays up");
        Assert.Contains("Fault gps:leader@3", sim.Errors);
        Assert.True((double)Report["filmed"]! > 10);
        sim.Terminate();
        Assert.Equal(0, await sim.ExitAsync());
        using var review = new Child(production.Folder, Child.Ours("cinefleet"), "report", "kept.journal");
        Assert.True(await review.ExitAsync() == 0, review.Errors);
        Assert.Contains("Test ride", review.Output);
        Assert.DoesNotContain("unfinished", review.Output, StringComparison.OrdinalIgnoreCase);
    }

    private Child Sim(params string[] arguments) => new(production.Folder, Child.Ours("cinefleet-sim"), arguments);
}
