using System.Net;
using Cinefleet.Coordinator.Broker;
using Cinefleet.Coordinator.Hosting;
using Cinefleet.Integration.Tests.Support;

namespace Cinefleet.Integration.Tests.Access;

public sealed class CredentialsTests : IAsyncDisposable
{
    private readonly Production production = new();

    public ValueTask DisposeAsync() => production.DisposeAsync();

    [Fact]
    public async Task RunAgainWithANewDroneAndHost_KeepsWhatDevicesAlreadyHold()
    {
        var before = production.As("drone-red");
        var mission = Production.MissionText.Replace("id: blue", "id: green", StringComparison.Ordinal);
        await File.WriteAllTextAsync(production.MissionPath, mission, Eventually.Stop);

        using var command =
            new Child(production.Folder, Child.Ours("cinefleet"), "credentials", "mission.yaml", "--host", "ground.example");

        Assert.Equal(0, await command.ExitAsync());
        var after = production.As("drone-red");
        Assert.Equal(
            (before.Login!.Password, before.Authority![0].Thumbprint), (after.Login!.Password, after.Authority![0].Thumbprint));
        Assert.Equal(("ground.example", before.Port, "acme/tour"), (after.Broker.Host, after.Port, after.Topics.Prefix));
        Assert.Contains(
            "user drone-green\n", await File.ReadAllTextAsync(production.Credentials.PathOf("mosquitto.acl"), Eventually.Stop));
        using var server = production.Credentials.ReadServerCertificate();
        Assert.Contains("ground.example", Certificates.HostsOf(server));
        Assert.All(
            production.Credentials.ReadLogins(), login => Assert.DoesNotContain(login.Password, command.Output + command.Errors));
    }

    [Fact]
    public void EverySecret_IsReadableByItsOwnerOnly() => Assert.All(
        Directory.GetFiles(production.Credentials.Root).Where(file => Path.GetExtension(file) != ".crt"),
        file => Assert.True(
            OperatingSystem.IsWindows() || File.GetUnixFileMode(file) == (UnixFileMode.UserRead | UnixFileMode.UserWrite), file));

    [Fact]
    public void IdWithWildcardsOrLineBreaks_WidensNoRights()
    {
        var account = new Account(Role.Drone, "#\nuser viewer/+");
        production.Credentials.Issue([account], production.Broker, production.Topics, [], DateTimeOffset.UtcNow);

        Assert.Equal(account, Account.Named(account.User));
        Assert.False(TopicRights.Of(account, production.Topics).MayWrite(production.Topics.Report("red", "telemetry")));
        Assert.Single(File.ReadLines(production.Credentials.PathOf("mosquitto.acl")), "user viewer");
    }

    [Fact]
    public async Task ListeningBeyondLoopbackWithNoCredentials_IsRefused()
    {
        // An address for documentation, which no machine has: even a broken check would open nothing.
        var refusal = await Assert.ThrowsAsync<BadInputException>(
            () => production.StartAsync(new HostSettings { Listen = IPAddress.Parse("192.0.2.1") }));
        Assert.Contains("needs credentials", refusal.Message);
    }
}
