using System.Net;
using Cinefleet.Coordinator.Broker;
using Cinefleet.Coordinator.Control;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Link;
using Cinefleet.Messages;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Cinefleet.Coordinator.Hosting;

/// <summary>
/// A running coordinator: mission control, its links and its ports. With an outside broker the embedded one still serves the
/// dashboard, whose Origin no outside broker would check.
/// </summary>
internal sealed class CoordinatorHost : IOutbox, IAsyncDisposable
{
    private readonly CancellationTokenSource stopping = new();
    private readonly HostSettings settings;
    private readonly Authenticator authenticator;
    private readonly WebServer front;
    private Task running = Task.CompletedTask;
    private MqttLink? fleet;
    private RequestEndpoint[] endpoints = [];

    private CoordinatorHost(Mission mission, HostSettings settings, TimeProvider time, ILogger log)
    {
        this.settings = settings;
        var operatorUser = new Account(Role.Operator).User;
        var logins = settings.Credentials?.ReadLogins() ?? [new(operatorUser, settings.OperatorToken)];
        Operator = Array.Find(logins, login => login.User == operatorUser);
        authenticator = new(logins, admitsStrangers: settings.Credentials is null);
        Broker = new(settings.Topics, authenticator);
        front = new(settings, authenticator, Broker);
        Control = new(mission, settings, this, time, log);
    }

    public MissionControlLoop Control { get; }

    public EmbeddedBroker Broker { get; }

    public Login? Operator { get; }

    /// <summary>The dashboard, for watching.</summary>
    public Uri Address => AddressOf(settings.Credentials is null ? "http" : "https", ListenerKind.Web);

    /// <summary>The dashboard, for commanding. A browser never sends the fragment anywhere.</summary>
    public string OperatorAddress =>
        Operator is null ? $"{Address}" : $"{Address}#user={Operator.User}&token={Uri.EscapeDataString(Operator.Password)}";

    /// <summary>Where drones connect.</summary>
    public Uri BrokerAddress =>
        settings.OutsideBroker?.Broker ?? AddressOf(settings.Credentials is null ? "mqtt" : "mqtts", ListenerKind.Mqtt);

    /// <summary>Ends when every link has first connected.</summary>
    public Task Ready => Task.WhenAll(Connections.Select(connection => connection.Ready));

    private IEnumerable<MqttConnection> Connections =>
        fleet is null ? [] : endpoints.Select(endpoint => endpoint.Connection).Append(fleet.Connection);

    /// <param name="log">Called on any thread.</param>
    /// <exception cref="BadInputException">The mission may not be flown, or the settings are unsafe or unusable.</exception>
    public static async Task<CoordinatorHost> StartAsync(
        Mission mission, HostSettings settings, TimeProvider time, ILogger log)
    {
        MissionControl.CheckFlyable(mission);
        if (settings.Credentials is null && !IPAddress.IsLoopback(settings.Listen))
        {
            throw new BadInputException(
                $"Listening on {settings.Listen} needs credentials. "
                + "Make them with 'cinefleet credentials MISSION --host NAME', and add --credentials FOLDER.");
        }

        var host = new CoordinatorHost(mission, settings, time, log);
        try
        {
            await host.Broker.StartAsync();
            await host.front.StartAsync(host, new(mission, host.authenticator, time, host.Relay));
            host.Connect(time, log);
            return host;
        }
        catch
        {
            await host.DisposeAsync();
            throw;
        }
    }

    /// <summary>What keeps it from doing its job. Empty when it is well.</summary>
    public string[] Troubles()
    {
        (bool Holds, string Text)[] troubles =
        [
            (fleet is null || Connections.Any(connection => !connection.IsConnected), "No link to the broker."),
            (Control.Stalled > TimeSpan.FromSeconds(5), "Mission control has stalled."),
            (settings.Journal.Fault is not null, "The journal has stopped."),
        ];
        return [.. troubles.Where(trouble => trouble.Holds).Select(trouble => trouble.Text)];
    }

    public long Dropped(DropReason reason) =>
        Broker.Dropped[reason] + (fleet?.Dropped[reason] ?? 0) + endpoints.Sum(endpoint => endpoint.Dropped[reason]);

    void IOutbox.Send(Message message) => fleet?.Send(message);

    public async ValueTask DisposeAsync()
    {
        await Control.DisposeAsync();
        await stopping.CancelAsync();
        await running;
        await Broker.DisposeAsync();
        await front.DisposeAsync();
    }

    /// <summary>Mission control does not wait for the broker's echo, which an older access list would withhold.</summary>
    private void Relay(TargetFix fix)
    {
        Control.Receive(fix);
        fleet?.Send(fix);
    }

    private void Connect(TimeProvider time, ILogger log)
    {
        var topics = settings.Topics;
        var inner = new LinkSettings(
            new($"mqtt://{IPAddress.Loopback}:{front.PortOf(ListenerKind.Inner)}"), topics, authenticator.InnerLogin);
        var outside = settings.OutsideBroker;
        var role = new LinkRole("coordinator", [topics.Report(null), topics.Fix(null), Topics.OwnTracks(null)]);
        LinkSettings[] brokers = outside is null ? [inner] : [inner, outside];

        // The desks' news would only repeat the fleet link's, and a link to ourselves has none.
        ILogger unlogged = NullLogger.Instance;
        endpoints = [.. brokers.Select(broker => new RequestEndpoint(broker, Control, settings.Rehearsal, time, unlogged))];
        var fleetSettings = (outside ?? inner) with { Tap = settings.FleetTap };
        fleet = new(fleetSettings, role, time, Control.Receive, outside is null ? unlogged : log);
        var publisher =
            new StatePublisher(Control, topics, view => Array.ForEach(endpoints, endpoint => endpoint.Connection.Publish(view)));
        running =
            Task.WhenAll([.. Connections.Select(link => link.RunAsync(stopping.Token)), publisher.RunAsync(stopping.Token)]);
        Control.Start();
    }

    private Uri AddressOf(string scheme, ListenerKind listenerKind)
    {
        var everywhere = settings.Listen.Equals(IPAddress.Any) || settings.Listen.Equals(IPAddress.IPv6Any);
        var certified = front.Hosts is [] || front.Hosts.Contains($"{settings.Listen}");
        var host = certified && !everywhere
            ? $"{settings.Listen}"
            : Array.Find(front.Hosts, name => !new UriBuilder(scheme, name).Uri.IsLoopback) ?? "localhost";
        return new UriBuilder(scheme, host, front.PortOf(listenerKind)).Uri;
    }
}
