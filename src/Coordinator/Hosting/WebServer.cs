using System.IO.Pipelines;
using System.Net;
using System.Net.Sockets;
using System.Net.WebSockets;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using Cinefleet.Coordinator.Broker;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Dashboard;
using Cinefleet.Coordinator.Journal;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Cinefleet.Coordinator.Hosting;

/// <summary>Every port that the coordinator listens on. No configuration file or variable can add one.</summary>
internal sealed class WebServer : IAsyncDisposable
{
    private readonly Dictionary<ListenerKind, ListenOptions> listeners = [];
    private readonly HostSettings settings;
    private readonly Authenticator authenticator;
    private readonly EmbeddedBroker broker;
    private readonly X509Certificate2? certificate;
    private readonly WebApplication app;

    public WebServer(HostSettings settings, Authenticator authenticator, EmbeddedBroker broker)
    {
        this.settings = settings;
        this.authenticator = authenticator;
        this.broker = broker;
        certificate = settings.Credentials?.ReadServerCertificate();
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(OpenDoors);
        builder.Services.AddRoutingCore().AddSingleton(authenticator).AddSingleton<IHostLifetime, EmbeddedLifetime>();
        app = builder.Build();
    }

    /// <summary>The names and addresses in our certificate.</summary>
    public string[] Hosts => certificate is null ? [] : Certificates.HostsOf(certificate);

    public int PortOf(ListenerKind listenerKind) => listeners[listenerKind].IPEndPoint!.Port;

    /// <exception cref="BadInputException">A port cannot be had.</exception>
    public async Task StartAsync(CoordinatorHost host, OsmAndEndpoint osmAnd)
    {
        var sameSite = new SameSiteGuard(Hosts);
        app.Use((context, next) => sameSite.Refusal(context.Request) is { } why ? Say(
            context, HttpStatusCode.Forbidden, why) : next(context));
        app.UseWebSockets();
        app.MapGet("/mqtt", ServeMqttAsync);
        app.MapGet("/session", DescribeSession);
        app.MapGet("/healthz", context => host.Troubles() is [_, ..] troubles
            ? Say(context, HttpStatusCode.ServiceUnavailable, string.Join('\n', troubles))
            : Say(context, HttpStatusCode.OK, "ok"));
        app.MapGet("/metrics", context => ServeMetrics(context, host));
        app.MapMethods(OsmAndEndpoint.Path, [HttpMethods.Get, HttpMethods.Post], osmAnd.ServeAsync);
        DashboardRoutes.Map(app, authenticator, DashboardSettingsOf(settings, host));
        try
        {
            await app.StartAsync();
        }
        catch (Exception fault) when (fault is IOException or SocketException)
        {
            throw new PortUnavailableException(fault);
        }
    }

    public async ValueTask DisposeAsync()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(1));
        await app.StopAsync(patience.Token);
        await app.DisposeAsync();
        certificate?.Dispose();
    }

    private static Task Say(HttpContext context, HttpStatusCode status, string text, string type = "text/plain")
    {
        context.Response.StatusCode = (int)status;
        context.Response.ContentType = $"{type}; charset=utf-8";
        context.Response.Headers.CacheControl = "no-store";
        context.Response.Headers.XContentTypeOptions = "nosniff";
        return context.Response.WriteAsync($"{text}\n");
    }

    private void OpenDoors(KestrelServerOptions kestrel)
    {
        kestrel.AddServerHeader = false;
        Open(ListenerKind.Inner, IPAddress.Loopback, 0);
        Open(ListenerKind.Web, settings.Listen, settings.HttpPort);
        if (settings.OutsideBroker is null)
        {
            Open(ListenerKind.Mqtt, settings.Listen, settings.MqttPort);
        }

        void Open(ListenerKind listenerKind, IPAddress address, int port) => kestrel.Listen(address, port, listener =>
        {
            listeners[listenerKind] = listener;
            listener.Protocols = HttpProtocols.Http1;
            if (certificate is not null && listenerKind != ListenerKind.Inner)
            {
                listener.UseHttps(new HttpsConnectionAdapterOptions { ServerCertificate = certificate });
            }

            if (listenerKind != ListenerKind.Web)
            {
                listener.Run(connection => broker.ServeAsync(
                    listenerKind, connection.Transport.Input, connection.Transport.Output, connection.Abort));
            }
        });
    }

    private async Task ServeMqttAsync(HttpContext context)
    {
        if (!context.WebSockets.IsWebSocketRequest)
        {
            await Say(context, HttpStatusCode.BadRequest, "This address speaks MQTT over WebSocket.");
            return;
        }

        var protocol = context.WebSockets.WebSocketRequestedProtocols.FirstOrDefault(
            name => name.StartsWith("mqtt", StringComparison.Ordinal));
        using var socket = await context.WebSockets.AcceptWebSocketAsync(protocol);
        await using var stream = WebSocketStream.Create(socket, WebSocketMessageType.Binary);
        await broker.ServeAsync(ListenerKind.Web, PipeReader.Create(stream), PipeWriter.Create(stream), socket.Abort);
    }

    private Task DescribeSession(HttpContext context)
    {
        var session = new JsonObject { ["cinefleet"] = 1, ["root"] = settings.Topics.Root, ["rehearsal"] = settings.Rehearsal };
        return Say(context, HttpStatusCode.OK, session.ToJsonString(), "application/json");
    }

    private Task ServeMetrics(HttpContext context, CoordinatorHost host)
    {
        if (authenticator.RoleOf(context) is null)
        {
            context.Response.Headers.WWWAuthenticate = "Basic realm=\"cinefleet\"";
            return Say(context, HttpStatusCode.Unauthorized, "This needs the viewer's or the operator's login.");
        }

        context.Response.ContentType = GroundMetrics.ContentType;
        return GroundMetrics.WriteAsync(host, context.Response.Body, context.RequestAborted);
    }

    private static DashboardSettings DashboardSettingsOf(HostSettings settings, CoordinatorHost host) => new(
        settings.MissionPath is { } path ? new(path, writable: false) : null,
        (settings.Journal as SqliteJournal)?.Path,
        () => !settings.Rehearsal && host.Control.Look().Mission is { EpochS: not null, Phase: not MissionPhase.Finished },
        () => host.Control.Read((control, _) => control.Schedule.Mission).Terrain);

    /// <summary>Leaves signals to whoever owns the process.</summary>
    private sealed class EmbeddedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}

internal sealed class PortUnavailableException(Exception cause)
    : BadInputException($"Cannot listen: {cause.Message.TrimEnd('.')}. Choose others with --http-port and --mqtt-port.", cause);
