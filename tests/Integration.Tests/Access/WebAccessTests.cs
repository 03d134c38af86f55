using System.Net;
using System.Net.WebSockets;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Cinefleet.Coordinator.Hosting;
using Cinefleet.Integration.Tests.Support;
using Cinefleet.Link;
using MQTTnet;

namespace Cinefleet.Integration.Tests.Access;

public sealed class WebAccessTests : IAsyncDisposable
{
    private readonly Production production = new();

    public ValueTask DisposeAsync() => production.DisposeAsync();

    [Fact]
    public async Task AnotherSiteOnLoopback_CanNeitherFetchNorOpenTheSocket()
    {
        await production.StartAsync(new HostSettings());
        var address = production.Host.Address;
        var own = $"http://{address.Authority}";

        Assert.Equal(HttpStatusCode.OK, (await GetAsync("session", ("Origin", own))).Status);
        Assert.Equal(HttpStatusCode.OK, (await GetAsync("session", ("Host", $"localhost:{address.Port}"))).Status);
        Assert.Equal(HttpStatusCode.SwitchingProtocols, await OpenSocketAsync(("Origin", own)));
        (string, string)[][] foreign =
        [
            [("Origin", "https://other.example")],
            [("Origin", "null")],
            [("Origin", $"http://127.0.0.1:{address.Port + 1}")],
            [("Origin", $"{own}.other.example")],
            [("Host", $"other.example:{address.Port}"), ("Origin", $"http://other.example:{address.Port}")],
            [("Host", "localhost.other.example")],
            [("Sec-Fetch-Site", "cross-site"), ("Sec-Fetch-Dest", "script")],
        ];
        foreach (var headers in foreign)
        {
            Assert.Equal(HttpStatusCode.Forbidden, (await GetAsync("session", headers)).Status);
            Assert.Equal(HttpStatusCode.Forbidden, await OpenSocketAsync(headers));
        }
    }

    [Theory]
    [InlineData(BrokerKind.Embedded)]
    [InlineData(BrokerKind.Mosquitto)]
    public async Task Page_WatchesWithoutTheTokenAndCommandsWithIt(BrokerKind broker)
    {
        var topics = production.Topics;
        if (broker == BrokerKind.Mosquitto)
        {
            await production.RestartMosquittoAsync();
        }

        await production.StartAsync(new HostSettings
        {
            Topics = topics,
            OutsideBroker = broker == BrokerKind.Mosquitto ? production.As("coordinator") : null,
        });
        using var watcher = await (await Peer.OpenPageAsync(production.Host, null)).SubscribeAsync("#");
        using var commander = await (await Peer.OpenPageAsync(production.Host, production.Host.Operator)).SubscribeAsync("#");
        using var guesser = await Peer.OpenPageAsync(production.Host, new("operator", "guess"));

        await watcher.HearsAsync(topics.Json("state"));
        Assert.False(await watcher.PublishAsync(topics.Request("me")));
        Assert.False(await watcher.PublishAsync(topics.RehearsalFault));
        Assert.False(await commander.PublishAsync(topics.Order("red", "command")));
        Assert.Equal(MqttClientConnectResultCode.NotAuthorized, guesser.Answer);
        Assert.NotEmpty((string)(await commander.RequestAsync(topics, "preflight"))["text"]!);
    }

    [Fact]
    public async Task WithCredentials_MetricsNeedALoginAndHealthDoesNot()
    {
        await production.StartAsync(BrokerKind.Embedded);
        using var refused = await Peer.ConnectAsync(production.As("viewer") with { Login = null });

        Assert.Equal((HttpStatusCode.OK, "ok\n"), await GetAsync("healthz"));
        Assert.Equal(HttpStatusCode.Unauthorized, (await GetAsync("metrics")).Status);
        Assert.Equal(HttpStatusCode.Unauthorized, (await GetAsync("metrics", Basic(production.As("drone-red").Login!))).Status);
        var (_, metrics) = await GetAsync("metrics", Basic(production.As("viewer").Login!));
        Assert.Contains("cinefleet_broker_refused_logins_total 1\n", metrics);
        Assert.Contains("cinefleet_drone_online{drone=\"red\"} 0\n", metrics);
    }

    [Fact]
    public async Task OutsideBrokerGone_ShowsInHealth()
    {
        await production.StartAsync(BrokerKind.Mosquitto);

        production.KillMosquitto();

        await Eventually.TrueAsync(() => production.Host.Troubles().Length > 0);
        Assert.Equal((HttpStatusCode.ServiceUnavailable, "No link to the broker.\n"), await GetAsync("healthz"));
    }

    private static (string, string) Basic(Login login) =>
        ("Authorization", $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes($"{login.User}:{login.Password}"))}");

    private async Task<(HttpStatusCode Status, string Text)> GetAsync(string path, params (string Name, string Value)[] headers)
    {
        var trust = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
        };
        trust.CustomTrustStore.AddRange(production.As("viewer").Authority!);
        using var client =
            new HttpClient(new SocketsHttpHandler { UseProxy = false, SslOptions = { CertificateChainPolicy = trust } });
        Array.ForEach(headers, header => client.DefaultRequestHeaders.Add(header.Name, header.Value));
        using var response = await client.GetAsync(new Uri(production.Host.Address, path), Eventually.Stop);
        return (response.StatusCode, await response.Content.ReadAsStringAsync(Eventually.Stop));
    }

    private async Task<HttpStatusCode> OpenSocketAsync(params (string Name, string Value)[] headers)
    {
        using var socket = new ClientWebSocket { Options = { CollectHttpResponseDetails = true, Proxy = null } };
        Array.ForEach(headers, header => socket.Options.SetRequestHeader(header.Name, header.Value));
        await socket.ConnectAsync(new($"ws://{production.Host.Address.Authority}/mqtt"), Eventually.Stop)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        return socket.HttpStatusCode;
    }
}
