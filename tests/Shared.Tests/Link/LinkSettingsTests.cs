using Cinefleet.Link;

namespace Cinefleet.Tests.Link;

public sealed class LinkSettingsTests : IDisposable
{
    private static readonly string Stored = Repository.PathOf("tests/Fixtures/v1/credentials.json");

    private readonly string scratch = Path.GetTempFileName();

    public void Dispose() => File.Delete(scratch);

    [Fact]
    public void StoredCredentials_ReadWholeAndPrintNoPassword()
    {
        var settings = LinkSettings.Resolve(credentialsFile: Stored, environment: _ => null);

        Assert.Equal(
            ("ground.example", 8883, true, "acme/tour"),
            (settings.Broker.Host, settings.Port, settings.UsesTls, settings.Topics.Prefix));
        Assert.Equal(("drone-red", "not-a-secret"), (settings.Login!.User, settings.Login.Password));
        Assert.Single(settings.Authority!);
        Assert.DoesNotContain("not-a-secret", settings.ToString());
    }

    [Fact]
    public void Arguments_BeatTheEnvironmentWhichBeatsTheFile()
    {
        var environment = new Dictionary<string, string?>
        {
            ["CINEFLEET_CREDENTIALS"] = Stored,
            ["CINEFLEET_BROKER"] = "other.example",
            ["CINEFLEET_PASSWORD"] = "fresh",
        };

        var settings = LinkSettings.Resolve("[::1]:1884", environment: environment.GetValueOrDefault);

        Assert.Equal(
            ("::1", 1884, "drone-red", "fresh"),
            (settings.Broker.IdnHost, settings.Port, settings.Login!.User, settings.Login.Password));
    }

    [Theory]
    [InlineData("mqtt://red:hunter2@ground.example")]
    [InlineData("http://ground.example")]
    [InlineData("ground.example:port")]
    [InlineData("")]
    public void BadAddress_IsRefusedWithoutItsPassword(string address) =>
        Assert.DoesNotContain("hunter2", Assert.Throws<BadInputException>(() => LinkSettings.ParseBroker(address)).Message);

    [Theory]
    [InlineData("""{"cinefleet": 1, "user": "viewer", "password": hunter2}""")]
    [InlineData("""{"cinefleet": 2, "user": "viewer", "password": "hunter2"}""")]
    [InlineData("""{"cinefleet": 1, "user": "viewer", "password": "hunter2", "ca": "none"}""")]
    [InlineData("""["hunter2"]""")]
    public void BadFile_IsNamedWithoutItsPassword(string text)
    {
        File.WriteAllText(scratch, text);

        var refusal =
            Assert.Throws<BadInputException>(() => LinkSettings.Resolve(credentialsFile: scratch, environment: _ => null));

        Assert.StartsWith(scratch, refusal.Message);
        Assert.DoesNotContain("hunter2", refusal.ToString());
    }
}
