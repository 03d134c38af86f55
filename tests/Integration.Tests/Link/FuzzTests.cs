using System.IO.Pipelines;
using System.Text;
using Cinefleet.Coordinator.Broker;
using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Hosting;
using Cinefleet.Integration.Tests.Support;
using Cinefleet.Link;
using Cinefleet.Messages;
using Cinefleet.Simulator.Chaos;
using Cinefleet.Simulator.Rehearsal;

namespace Cinefleet.Integration.Tests.Link;

/// <summary>Damaged input goes past each reader and on into the real code behind it, which must not throw either.</summary>
public sealed class FuzzTests : IAsyncDisposable
{
    private readonly Production production = new();
    private readonly Random random = new(5);

    public ValueTask DisposeAsync() => production.DisposeAsync();

    [Fact]
    public void DamagedReportsAndFixesInFlight_NeverBreakMissionControl()
    {
        var (flight, codec, accepted) = (new VirtualFlight(production.Mission, new()), new MessageCodec(new()), 0);
        List<Message> heard = [];
        flight.Heard += heard.Add;

        while (flight.NowS < 70)
        {
            flight.Step();
            foreach (var envelope in heard.SelectMany(
                message => Enumerable.Repeat(codec.Encode(message), message is Telemetry ? 4 : 40)))
            {
                if (codec.Decode(envelope with { Payload = Damage(envelope.Payload.ToArray()) }) is { } message)
                {
                    accepted++;
                    flight.Coordinator.Receive(message);
                }
            }

            heard.Clear();
        }

        Assert.True(accepted > 1000 && codec.Dropped.Total > 1000, $"{accepted} were accepted and {codec.Dropped.Total} dropped");
    }

    [Fact]
    public async Task DamagedRequests_AreRefusedOrAnsweredAndNeverBreakMissionControl()
    {
        await production.StartAsync(new HostSettings());
        string[] bodies =
        [
            """ "recall", "drone": "red" """,
            """ "trigger", "event": "go", "in_s": 1e3, "force": true """,
            """ "add_shot", "shot": {"id": "x", "type": "orbit", "target": "leader", "start": 60, "duration": 10} """,
            """ "change_shot", "shot": {"id": "opening", "type": "path", "path": [[40, 0, 60, 20], [50, 12, 60, 10]]} """,
            """ "drop_shot", "shot_id": "x" """,
        ];
        var (control, answered) = (production.Host.Control, 0);

        for (var i = 0; i < 10_000; i++)
        {
            var deadlineS = (int)control.Read((mission, nowS) => mission.ClockAt(nowS)) + 30;
            var json = $$"""{"client":"c{{i}}","sequence":1,"deadline_s":{{deadlineS}},"action":{{bodies[i % bodies.Length]}}}""";
            if (RequestReader.Read(Damage(Encoding.UTF8.GetBytes(json))) is { } request)
            {
                answered += control.Request(request).Text.Length > 0 ? 1 : 0;
            }
        }

        Assert.InRange(answered, 200, 9000);
        Assert.Equal(0, control.Faults);
    }

    [Fact]
    public void DamagedFaults_AreReadOrRefusedWithACause()
    {
        var outcomes = Enumerable.Range(0, 3000)
            .Select(_ => Damage("""{"kind": "battery", "id": "red", "at_s": 80}"""u8.ToArray()))
            .Select(bytes => Record.Exception(() => FaultReceiver.Read(new("fault", bytes), production.Mission))?.GetType());

        Assert.Equal([null, typeof(BadInputException)], outcomes.Distinct().OrderBy(type => type is not null));
    }

    [Fact]
    public async Task DamagedMqttSessions_EndAndLeaveTheBrokerServing()
    {
        await production.StartAsync(new HostSettings());
        await using var red = new DroneEnd(new(production.Host.BrokerAddress, new()), "red");
        await red.ReachesCoordinatorAsync();
        var clients = production.Host.Broker.Clients;
        byte[] connect = [0x10, 14, 0, 4, .. "MQTT"u8, 5, 2, 0, 9, 0, 0, 1, .. "v"u8];
        byte[] session =
            [.. connect, 0x82, 9, 0, 1, 0, 0, 3, .. "a/#"u8, 1, 0x32, 10, 0, 3, .. "a/b"u8, 0, 2, 0, .. "hi"u8, 0xc0, 0];

        for (var i = 0; i < 1000; i++)
        {
            var input = PipeReader.Create(new MemoryStream(Damage([.. session])));
            await production.Host.Broker.ServeAsync(ListenerKind.Mqtt, input, PipeWriter.Create(Stream.Null), () => { })
                .InTime();
        }

        await red.ReachesCoordinatorAsync();
        Assert.Equal((clients, null), (production.Host.Broker.Clients, red.Link.Connection.Trouble));
    }

    /// <summary>Digits and small steps keep much of it readable, so that the damage reaches the code behind the reader.</summary>
    private byte[] Damage(byte[] bytes)
    {
        for (var left = random.Next(1, 3); left > 0; left--)
        {
            var at = random.Next(bytes.Length);
            bytes[at] = (byte)(random.Next(
                3) switch
            { 0 => random.Next(256), 1 => '0' + random.Next(10), _ => bytes[at] + random.Next(-2, 3) });
        }

        return bytes;
    }
}
