using Cinefleet.Coordinator.Broker;
using Cinefleet.Coordinator.Cli;
using Cinefleet.Coordinator.Hosting;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Link;
using Cinefleet.Printing;

namespace Cinefleet.Integration.Tests.Support;

public enum BrokerKind { Embedded, Mosquitto }

/// <summary>A scratch folder with a small mission and its credentials, and the servers that a test starts on them.</summary>
internal sealed class Production : IAsyncDisposable
{
    public const string MissionText = """
        cinefleet: 1
        name: Test ride
        origin: {lat: 37.2004, lon: -5.8809, amsl: 30}
        bases:
          - {id: pit, position: [0, -15, 0]}
        drones:
          - {id: red, base: pit, speed: 10, endurance: 600}
          - {id: blue, base: pit, speed: 10, endurance: 600}
        targets:
          - {id: leader, path: [[0, -30, 5, 0], [100, 120, 5, 0]]}
        shots:
          - {id: opening, type: chase, target: leader, start: 20, duration: 15}
        """;

    private Child? mosquitto;
    private CoordinatorHost? host;

    public Production()
    {
        File.WriteAllText(MissionPath, MissionText);
        Mission = MissionLoader.Load(MissionPath, TextWriter.Null);
        Credentials = new(Path.Combine(Folder, "credentials"));
        Credentials.Issue(CredentialsCommand.AccountsOf(Mission), Broker, Topics, [], DateTimeOffset.UtcNow);
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("cinefleet-test-").FullName;

    public string MissionPath => Path.Combine(Folder, "mission.yaml");

    public Mission Mission { get; }

    public Topics Topics { get; } = new("acme/tour");

    public Uri Broker { get; } = new($"mqtts://127.0.0.1:{Ports.Free()}");

    public CredentialsFolder Credentials { get; }

    public CoordinatorHost Host => host ?? throw new InvalidOperationException("No coordinator was started.");

    public LinkSettings As(string user) => CredentialsFolder.Read(Credentials.FileOf(Account.Named(user)!));

    /// <summary>A coordinator in this process, with TLS and logins.</summary>
    public async Task StartAsync(BrokerKind kind)
    {
        if (kind == BrokerKind.Mosquitto)
        {
            await RestartMosquittoAsync();
        }

        await StartAsync(HostingOn(kind));
    }

    public HostSettings HostingOn(BrokerKind kind) => new()
    {
        Topics = Topics,
        Credentials = Credentials,
        MqttPort = Broker.Port,
        OutsideBroker = kind == BrokerKind.Mosquitto ? As("coordinator") : null,
    };

    public async Task StartAsync(HostSettings settings)
    {
        await StopCoordinatorAsync();
        host = await CoordinatorHost.StartAsync(Mission, settings, TimeProvider.System, new LineLogger(Console.Error.WriteLine))
            .InTime();
        await host.Ready.InTime();
    }

    public void KillMosquitto() => mosquitto?.Dispose();

    /// <summary>On the configuration that we generated, unchanged.</summary>
    public Task RestartMosquittoAsync()
    {
        KillMosquitto();
        mosquitto = new(Folder, Child.Installed("mosquitto"), "-c", Credentials.PathOf("mosquitto.conf"));
        return mosquitto.SaysAsync(" running");
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            await StopCoordinatorAsync();
        }
        finally
        {
            KillMosquitto();
            Directory.Delete(Folder, recursive: true);
        }
    }

    private Task StopCoordinatorAsync() => host is null ? Task.CompletedTask : host.DisposeAsync().InTime();
}
