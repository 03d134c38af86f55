using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Cinefleet.Integration.Tests.Support;

namespace Cinefleet.Integration.Tests.Release;

/// <summary>One short rehearsal, watched and commanded as a client of release 1.0 would.</summary>
public sealed partial class LiveRunTests : IDisposable
{
    private const string Root = "cinefleet/v1/";
    private const string Shot =
        """ "shot": {"id": "extra", "type": "orbit", "target": "leader", "start": 350, "duration": 10} """;

    // Each kind must be understood. None happens, since the rehearsal ends first.
    private static readonly string[] Faults =
        ["battery:red", "link:red", "restart:red", "pilot:red", "gps:leader", "slow:leader", "detour:leader", "jump:leader"];

    private readonly UserFolder folder = new();
    private int sequence;

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task EveryTopicActionMetricAndReportKey_IsKept()
    {
        var faults = string.Join(' ', Faults.Select(fault => $"--fault {fault}@9000"));
        using var sim = folder.Start($"cinefleet-sim mission.yaml --manual --speed 5 --report report.json {faults}");
        var broker = (await sim.LineAsync("Broker:")).Split(',')[0];
        using var survey = new RouteSurvey(await sim.LineAsync("Dashboard:"));
        using var desk = await Peer.ConnectAsync(new(new(broker), new(), null));
        await desk.SubscribeAsync($"{Root}json/#");
        await desk.SubscribeAsync($"{Root}reply/#");

        await FlyUntilFilmingAsync(desk);
        var metrics = await survey.GetAsync("/metrics");
        foreach (var route in new[] { "/session", "/healthz", "/mqtt", "/api/review/own" })
        {
            await survey.GetAsync(route);
        }

        await AcceptsAsync(desk, "hold", """ "drone": "blue" """);
        await StateAsync(desk, state => state["alerts"]!.AsArray().Any(alert => (string?)alert!["subject"] == "blue"));
        var status = await folder.OutputOfAsync($"cinefleet ctl status --json --broker {broker} --timeout 60");
        await TakeEveryOtherActionAsync(desk);
        await StateAsync(desk, state => (string?)state["phase"] == "finished");
        sim.Terminate();
        await sim.ExitAsync();

        Pinned.AssertKept("topics.txt", desk.Heard.SelectMany(
            message => Pinned.Keys(DroneId().Replace(message.Topic, "/DRONE"), Encoding.UTF8.GetString(message.Payload.Span))));
        Pinned.AssertKept("routes.txt", survey.Facts);
        Pinned.AssertKept("metrics.txt", metrics.Split('\n').Select(NameAndLabels));
        Pinned.AssertKept("status.txt", Pinned.Keys("status", status));
        Pinned.AssertKept("report.txt", Pinned.Keys("report", File.ReadAllText(folder.PathOf("report.json"))));
    }

    /// <summary>A sample without its value, or a metric's type. The help texts may change.</summary>
    private static string NameAndLabels(string line) =>
        line.StartsWith("# TYPE", StringComparison.Ordinal) ? line : line.Split(' ')[0];

    [GeneratedRegex("/(red|blue)$")]
    private static partial Regex DroneId();

    private static Task StateAsync(Peer desk, Func<JsonNode, bool> holds) =>
        Eventually.TrueAsync(() => desk.Latest($"{Root}json/state") is { } state && holds(state));

    private async Task FlyUntilFilmingAsync(Peer desk)
    {
        await StateAsync(desk, state => (string?)state["phase"] == "ready");
        await AcceptsAsync(desk, "start", """ "force": true """);
        await AcceptsAsync(desk, "trigger", """ "event": "go", "in_s": 30 """);
        await StateAsync(desk, state => state["shots"]!.AsArray().Count(shot => shot!["filmed"]!.AsArray().Count > 0) == 2);
    }

    private async Task TakeEveryOtherActionAsync(Peer desk)
    {
        await AcceptsAsync(desk, "add_shot", Shot);
        await Eventually.TrueAsync(
            () => desk.Latest($"{Root}json/mission")!["shots"]!.AsArray().Any(shot => (string?)shot!["id"] == "extra"));
        await AcceptsAsync(desk, "change_shot", Shot);
        await AcceptsAsync(desk, "drop_shot", """ "shot_id": "extra" """);

        // These may be refused as things stand. An action that is not known gets no reply at all.
        string[] actions =
        [
            "preflight", "resume", "get_ready", "replan", "confirm_swap", "hand_back", "out_of_service", "in_service", "recall",
            "land_now",
        ];
        foreach (var action in actions)
        {
            await AskAsync(desk, action, """ "drone": "blue" """);
        }

        await AcceptsAsync(desk, "finish");
    }

    private async Task AcceptsAsync(Peer desk, string action, string keys = "")
    {
        var reply = await AskAsync(desk, action, keys);
        Assert.True((bool)reply["accepted"]!, $"{action}: {reply["text"]}");
    }

    private async Task<JsonNode> AskAsync(Peer desk, string action, string keys)
    {
        var state = desk.Latest($"{Root}json/state")!;
        var request = JsonNode.Parse($"{{{keys}}}")!;
        request["client"] = "desk";
        request["sequence"] = ++sequence;
        request["deadline_s"] = (double)state["clock_s"]! + 55;
        request["run_id"] = (string?)state["run_id"];
        request["action"] = action;
        await desk.PublishAsync($"{Root}request/desk", request.ToJsonString());
        await Eventually.TrueAsync(() => (int?)desk.Latest($"{Root}reply/desk")?["sequence"] == sequence, $"a reply to {action}");
        return desk.Latest($"{Root}reply/desk")!;
    }
}
