using System.CommandLine;
using System.Text.Json.Nodes;
using Cinefleet.Coordinator.Broker;
using Cinefleet.Integration.Tests.Support;

namespace Cinefleet.Integration.Tests.Control;

/// <summary><c>cinefleet ctl</c> and <c>cinefleet report</c> against real brokers.</summary>
public sealed class CtlTests : IAsyncDisposable
{
    private readonly Production production = new();

    public ValueTask DisposeAsync() => production.DisposeAsync();

    [Theory]
    [InlineData(BrokerKind.Embedded)]
    [InlineData(BrokerKind.Mosquitto)]
    public async Task Operator_IsObeyedOrToldWhyNot(BrokerKind broker)
    {
        await production.StartAsync(broker);
        var file = Path.Combine(production.Folder, "shot.yaml");
        await File.WriteAllTextAsync(file, "id: extra\ntype: lead\ntarget: leader\nstart: 1:00\nduration: 10\n", Eventually.Stop);

        Assert.Equal(
            (0, "extra was added. It runs from 0:40 to 1:00."),
            await CtlAsync("add-shot", "{id: extra, type: orbit, target: leader, start: 40, duration: 20}"));
        Assert.Equal((0, "extra was changed. It runs from 1:00 to 1:10."), await CtlAsync("change-shot", file));
        Assert.Equal((0, "opening was dropped."), await CtlAsync("drop-shot", "opening"));
        Assert.Equal((0, "blue is out of service."), await CtlAsync("out-of-service", "blue"));
        Assert.Equal((1, "There is no drone 'green'. The fleet is: red, blue."), await CtlAsync("hold", "green"));
        Assert.Contains("red has not been heard", (await CtlAsync("start")).Text);

        Assert.Equal(
            (0, "crash is closed from now until 5:00."),
            await CtlAsync("add-zone", "{id: crash, center: [900, 900], radius: 40, until: 5m}"));
        Assert.Equal(0, (await CtlAsync("lift-zone", "crash")).Status);
        Assert.Equal((1, "red is known to be on the ground, and holds no air."), await CtlAsync("confirm-down", "red"));
        Assert.StartsWith("The sky is clear.", (await CtlAsync("clear-sky")).Text);

        var state = JsonNode.Parse((await CtlAsync("status", "--json")).Text)!;
        Assert.True((bool)state["sky"]!["clear"]!);
        Assert.Equal("crash", (string?)state["lifted_zones"]![0]!["id"]);
        Assert.Equal("extra", (string?)Assert.Single(state["shots"]!.AsArray())!["id"]);
        Assert.Equal(
            [("blue", false), ("red", true)],
            state["drones"]!.AsArray().Select(drone => ((string)drone!["id"]!, (bool)drone["in_service"]!)));

        Task<(int Status, string Text)> CtlAsync(params string[] words) =>
            RunAsync(
                [
                    "ctl", .. words, "--credentials", Path.Combine(production.Folder, "credentials"), "--broker",
                    $"{production.Broker}", "--timeout", "60",
                ]);
    }

    [Fact]
    public async Task Viewer_SeesTheStatusAndCannotCommand()
    {
        await production.StartAsync(BrokerKind.Embedded);
        string[] login =
            ["--credentials", production.Credentials.FileOf(new Account(Role.Viewer)), "--broker", $"{production.Broker}"];

        Assert.Contains("Test ride", (await RunAsync(["ctl", "status", "--timeout", "60", .. login])).Text);
        Assert.Equal(1, (await RunAsync(["ctl", "out-of-service", "red", "--timeout", "2", .. login])).Status);
        Assert.All(production.Host.Control.Look().Drones, drone => Assert.True(drone.InService));
    }

    [Fact]
    public async Task NoBroker_FailsAndSaysThatNothingWasSent()
    {
        var (status, text) =
            await RunAsync(["ctl", "recall", "--broker", $"mqtt://127.0.0.1:{production.Broker.Port}", "--timeout", "1"]);

        Assert.Equal(1, status);
        Assert.EndsWith("Nothing was sent.", text);
    }

    [Fact]
    public async Task Rehearsal_IsRunFromTheCommandLineAndReported()
    {
        var (port, journal) = (Ports.Free(), Path.Combine(production.Folder, "run.journal"));
        using var sim = new Child(
            production.Folder, Child.Ours("cinefleet-sim"), "mission.yaml", "--manual", "--headless", "--speed", "10",
            "--mqtt-port", $"{port}", "--journal", journal);
        for (var looks = 0; (await CtlAsync("status")).Text is var page && !page.Contains("Phase    ready"); looks++)
        {
            Assert.True(looks < 300, page);
        }

        var preflight = await CtlAsync("preflight", "red");
        Assert.Equal(0, preflight.Status);
        Assert.Matches(@"red +pad +pass", preflight.Text);
        Assert.Equal((0, "The mission has started."), await CtlAsync("start"));
        Assert.True(await sim.ExitAsync() == 0, sim.Errors);

        Assert.Matches(@"\r\nopening,(red|blue),20\d\d-", (await RunAsync(["report", journal, "--shots"])).Text);

        async Task<(int Status, string Text)> CtlAsync(params string[] words)
        {
            var result = await RunAsync(["ctl", .. words, "--broker", $"mqtt://127.0.0.1:{port}", "--timeout", "60"]);
            Assert.False(result.Text.EndsWith("Nothing was sent.", StringComparison.Ordinal), sim.Errors);
            return result;
        }
    }

    private static async Task<(int Status, string Text)> RunAsync(string[] words)
    {
        using var text = new StringWriter();
        var status = await Coordinator.Program.Commands().Parse(words).InvokeAsync(
            new InvocationConfiguration
            {
                Output = text,
                Error = text,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            },
            Eventually.Stop).InTime();
        return (status, text.ToString().Trim());
    }
}
