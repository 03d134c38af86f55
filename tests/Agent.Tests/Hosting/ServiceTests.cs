using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Cinefleet.Agent.Tests.Devices;
using Cinefleet.Link;
using Cinefleet.Messages;
using MQTTnet.Server;

namespace Cinefleet.Agent.Tests.Hosting;

/// <summary>
/// The program in a process of its own, with this test as its systemd, broker and receiver.
/// <c>CINEFLEET_TEST_AGENT</c> names a native agent to try in place of the managed one.
/// </summary>
public sealed class ServiceTests : IAsyncLifetime
{
    private static readonly string Program = Environment.GetEnvironmentVariable("CINEFLEET_TEST_AGENT")
        ?? Path.Combine(AppContext.BaseDirectory, "cinefleet-agent");

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("cinefleet-service-");
    private readonly Socket systemd = new(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
    private readonly TcpListener device = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource patience = new(TimeSpan.FromMinutes(3));
    private readonly TaskCompletionSource<MqttEnvelope> firstFix = new();
    private MqttServer broker = null!;
    private Process? process;

    private string NotifySocket => Path.Combine(folder.FullName, "notify");

    private string Config => Path.Combine(folder.FullName, "settings.conf");

    private string Device => $"tcp:{device.LocalEndpoint}";

    public async ValueTask InitializeAsync()
    {
        systemd.Bind(new UnixDomainSocketEndPoint(NotifySocket));
        device.Start();
        var options = new MqttServerOptionsBuilder().WithDefaultEndpoint().WithDefaultEndpointPort(0)
            .WithDefaultEndpointBoundIPAddress(IPAddress.Loopback).WithDefaultEndpointBoundIPV6Address(IPAddress.None).Build();
        broker = new MqttServerFactory().CreateMqttServer(options);
        broker.InterceptingPublishAsync += published =>
        {
            var message = published.ApplicationMessage;
            _ = message.Topic.Contains("/fix/")
                && firstFix.TrySetResult(new(message.Topic, System.Buffers.BuffersExtensions.ToArray(message.Payload)));
            return Task.CompletedTask;
        };
        await broker.StartAsync();
        await File.WriteAllTextAsync(Config, $"broker = mqtt://127.0.0.1:{options.DefaultEndpointOptions.Port}\nprefix = test\n");
    }

    public async ValueTask DisposeAsync()
    {
        process?.Kill();
        await (process?.WaitForExitAsync() ?? Task.CompletedTask);
        await broker.StopAsync();
        Array.ForEach<IDisposable?>([process, broker, device, systemd, patience], each => each?.Dispose());
        folder.Delete(recursive: true);
    }

    [Fact]
    public async Task UnderSystemd_ItIsReadyThenFeedsTheWatchdogThenStopsCleanly()
    {
        Start("--drone", "red", "--autopilot", Device, "--state-dir", folder.FullName, "--tlog", "off");

        await HearAsync("READY=1");
        await HearAsync("WATCHDOG=1");
        await HearAsync("WATCHDOG=1");
        using var signal = Process.Start("sh", ["-c", $"kill -TERM {process!.Id}"]);
        await HearAsync("STOPPING=1");

        Assert.Equal(ExitStatus.Success, await ExitAsync());
    }

    [Fact]
    public async Task WrongSettings_ExitWithTheStatusThatStopsRestartsAndNeverSayReady()
    {
        Start("--drone", "red", "--autopilot", "nonsense");

        Assert.Equal(ExitStatus.BadInput, await ExitAsync());
        Assert.Equal(0, systemd.Available);
        Assert.Contains(
            $"RestartPreventExitStatus={ExitStatus.BadInput}",
            File.ReadLines(Repository.PathOf("systemd/cinefleet-agent.service")));
    }

    [Theory]
    [InlineData("$(stat -L -c %d:%i /proc/self/fd/2)", "<6>", "<4>")]
    [InlineData("8:1", "", "")]
    public async Task TheLog_HasPrioritiesOnlyOnTheStreamThatSystemdNames(string journalStream, string info, string warning)
    {
        string[] arguments =
            ["--drone", "red", "--autopilot", Device, "--state-dir", folder.FullName, "--clock-rate", "2", "--config", Config];
        var script = $"export JOURNAL_STREAM={journalStream}; exec \"$0\" \"$@\"";
        process = Process.Start(new ProcessStartInfo("sh", ["-c", script, Program, .. arguments])
        {
            RedirectStandardError = true,
        })!;

        Assert.StartsWith($"{info}cinefleet-agent ", await process.StandardError.ReadLineAsync(patience.Token));
        Assert.StartsWith($"{warning}Its clock runs at 2 times", await process.StandardError.ReadLineAsync(patience.Token));
    }

    [Fact]
    public async Task BenchCheckWithASilentAutopilot_FailsThatCheck()
    {
        Start("check", "--wait", "1", "--drone", "red", "--autopilot", Device, "--state-dir", folder.FullName);

        Assert.Matches(@"(?m)^Fail +autopilot", await process!.StandardOutput.ReadToEndAsync(patience.Token));
        Assert.Equal(ExitStatus.Failed, await ExitAsync());
    }

    [Fact]
    public async Task Beacon_PublishesWhatItsReceiverSays()
    {
        Start("beacon", "--target", "leader", "--receiver", Device);

        using var receiver = await device.AcceptSocketAsync(patience.Token);
        for (var now = new TimeOnly(12, 0); !firstFix.Task.IsCompleted; now = now.Add(TimeSpan.FromSeconds(1)))
        {
            await receiver.SendAsync(
                Encoding.ASCII.GetBytes(
                    NmeaDecoderTests.Gga($"{now:HHmmss}", quality: 4) + NmeaDecoderTests.Rmc($"{now:HHmmss}")),
                patience.Token);
            await Task.Delay(100, patience.Token);
        }

        var fix = Assert.IsType<TargetFix>(new MessageCodec(new("test")).Decode(await firstFix.Task));
        Assert.Equal(
            ("leader", 37.2004, -5.8809, 31.25, true),
            (fix.TargetId, Math.Round(fix.LatDeg, 7), Math.Round(fix.LonDeg, 7), fix.AmslM, fix.Rtk));
        Assert.Equal(5.144, fix.EastMps!.Value, 3);
    }

    private void Start(params string[] arguments)
    {
        var start = new ProcessStartInfo(Program, [.. arguments, "--config", Config])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("CINEFLEET_", StringComparison.Ordinal))
            .ToArray())
        {
            start.Environment.Remove(name);
        }

        start.Environment["NOTIFY_SOCKET"] = NotifySocket;
        process = Process.Start(start)!;
        process.BeginErrorReadLine();
    }

    private async Task HearAsync(string state)
    {
        var datagram = new byte[256];
        for (var heard = ""; heard != state;)
        {
            heard = Encoding.ASCII.GetString(datagram, 0, await systemd.ReceiveAsync(datagram, patience.Token));
        }
    }

    private async Task<int> ExitAsync()
    {
        await process!.WaitForExitAsync(patience.Token);
        return process.ExitCode;
    }
}
