using System.Net;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Threading.Channels;
using Cinefleet.Coordinator.Broker;
using Cinefleet.Coordinator.Cli;
using Cinefleet.Coordinator.Hosting;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Tests.Control;
using Cinefleet.Link;
using Cinefleet.Messages;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Logging.Abstractions;

namespace Cinefleet.Coordinator.Tests.Hosting;

public sealed class OsmAndTests : IDisposable
{
    private const string Place = "id=rider&lat=48.1&lon=11.5";

    private readonly CredentialsFolder credentials = new(Directory.CreateTempSubdirectory("cinefleet-test-").FullName);

    public void Dispose() => Directory.Delete(credentials.Root, recursive: true);

    [Theory]
    [InlineData("1800000000", 0, true)]
    [InlineData("1800000000.25", 0.25, false)]
    [InlineData("1800000000250", 0.25, false)]
    [InlineData("2027-01-15T08:00:00Z", 0, true)]
    [InlineData("2027-01-15T10:00:00.250%2B02:00", 0.25, false)]
    [InlineData("2027-01-15+08:00:00", 0, true)]
    [InlineData("", 7, false)]
    public void Timestamp_IsReadInEveryUsualForm(string stamp, double afterS, bool wholeSeconds)
    {
        var fix = Read($"{Place}&timestamp={stamp}");

        Assert.Equal((Bench.UtcAtZeroS + afterS, wholeSeconds), (fix.UtcS, fix.WholeSeconds));
    }

    [Theory]
    [InlineData("speed=19.438&bearing=90&accuracy=3&hdop=9", 10.0, 2)]
    [InlineData("speed_mps=10&heading=90&hdop=1.5&batt=80", 10.0, 4)]
    [InlineData("speed=-1&bearing=-1&accuracy=0", null, 10)]
    public void Readings_AreInOurUnits(string readings, double? eastMps, double sigmaM)
    {
        var fix = Read($"{Place}&{readings}");

        Assert.Equal(eastMps, fix.EastMps is { } mps ? Math.Round(mps, 2) : null);
        Assert.Equal(sigmaM, fix.AccuracyM!.Value, tolerance: 0.05);
    }

    [Theory]
    [InlineData("lat=48.1&lon=11.5", "'id' is missing")]
    [InlineData("id=rider&lat=48.1", "'lon' is missing")]
    [InlineData("id=rider&lat=48,1&lon=11,5", "'lat' is '48,1'")]
    [InlineData("id=rider&lat=91&lon=11.5", "from -90 to 90")]
    [InlineData("id=rider&lat=NaN&lon=11.5", "'lat' is 'NaN'")]
    [InlineData("id=rider&lat=0&lon=0", "no fix")]
    [InlineData(Place + "&lat=48.2", "more than once")]
    [InlineData(Place + "&timestamp=01/02/2027", "'timestamp' is")]
    [InlineData(Place + "&timestamp=Infinity", "'timestamp' is")]
    [InlineData(Place + "&speed={5}", "'speed' is '{5}'")]
    public void BadReport_IsRefusedWithItsCause(string query, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Read(query)).Message);

    [Fact]
    public async Task Fix_NeedsItsOwnLoginAndReachesMissionControlAndTheDrones()
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(TestContext.Current.CancellationToken);
        patience.CancelAfter(TimeSpan.FromMinutes(2));
        var stop = patience.Token;
        var mission = MissionLoader.Parse(Bench.Yaml);
        credentials.Issue(CredentialsCommand.AccountsOf(mission), new("mqtts://127.0.0.1"), new(), [], DateTimeOffset.UtcNow);
        await using var host = await CoordinatorHost.StartAsync(
            mission, new() { Credentials = credentials }, TimeProvider.System, NullLogger.Instance);
        var heard = Channel.CreateUnbounded<Message>();
        var red = CredentialsFolder.Read(credentials.FileOf(new(Role.Drone, "red"))) with { Broker = host.BrokerAddress };
        var role = LinkRole.Guest(red.Topics.Fix(null));
        var drone = new MqttLink(red, role, TimeProvider.System, fix => heard.Writer.TryWrite(fix), NullLogger.Instance);
        var running = drone.RunAsync(stop);
        await Task.WhenAll(host.Ready, drone.Connection.Ready).WaitAsync(stop);
        using var client = ClientOf(host.Address);

        await AssertAsync(HttpStatusCode.Unauthorized, Place);
        await AssertAsync(HttpStatusCode.Unauthorized, $"{Place}&password={PasswordOf("operator")}");
        await AssertAsync(HttpStatusCode.Forbidden, Place, "viewer");
        await AssertAsync(HttpStatusCode.Forbidden, Place, "drone-red");
        await AssertAsync(HttpStatusCode.Forbidden, "id=other&lat=1&lon=1", "beacon-rider");
        await AssertAsync(HttpStatusCode.Forbidden, Place, "operator", site: "cross-site");
        await AssertAsync(HttpStatusCode.NotFound, "id=other&lat=1&lon=1", "operator");
        await AssertAsync(HttpStatusCode.BadRequest, "id=rider&lat=north&lon=1", "operator");
        await AssertAsync(HttpStatusCode.UnsupportedMediaType, "", "operator", new StringContent("{}", null, "application/json"));
        await AssertAsync(HttpStatusCode.RequestEntityTooLarge, Place, "operator", Form($"note={new string('x', 20_000)}"));
        await AssertAsync(HttpStatusCode.OK, $"{Place}&valid=false", "operator");
        Assert.Null(host.Control.Look().Targets[0].FixAgeS);

        await AssertAsync(HttpStatusCode.OK, $"{Place}&timestamp=1800000000&password={PasswordOf("beacon-rider")}");
        Assert.NotNull(host.Control.Look().Targets[0].FixAgeS);
        Assert.Equal(Read($"{Place}&timestamp=1800000000"), await heard.Reader.ReadAsync(stop));
        await AssertAsync(HttpStatusCode.OK, "", "beacon-rider", Form($"{Place}&timestamp=1800000010&gps_time=1"));
        Assert.Equal(Read($"{Place}&timestamp=1800000010") with { GpsTime = true }, await heard.Reader.ReadAsync(stop));
        await patience.CancelAsync();
        await running;

        async Task AssertAsync(
            HttpStatusCode status, string query, string? user = null, HttpContent? body = null, string site = "none")
        {
            using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, $"osmand?{query}");
            request.Content = body;
            request.Headers.Add("Sec-Fetch-Site", site);
            request.Headers.Add("Sec-Fetch-Dest", "document");
            request.Headers.Authorization =
                user is null ? null : new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user}:{PasswordOf(user)}")));
            using var response = await client.SendAsync(request, stop);
            Assert.Equal((query, user, status), (query, user, response.StatusCode));
        }
    }

    private static TargetFix Read(string query) => new OsmAndReport(QueryHelpers.ParseQuery(query)).ToFix(Bench.UtcAtZeroS + 7);

    private static StringContent Form(string text) => new(text, null, "application/x-www-form-urlencoded");

    private string PasswordOf(string user) => credentials.ReadLogins().Single(login => login.User == user).Password;

    private HttpClient ClientOf(Uri address)
    {
        var trust = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            CustomTrustStore = { X509CertificateLoader.LoadCertificateFromFile(credentials.PathOf("ca.crt")) },
        };
        return new(new SocketsHttpHandler { UseProxy = false, SslOptions = { CertificateChainPolicy = trust } })
        {
            BaseAddress = address,
        };
    }
}
