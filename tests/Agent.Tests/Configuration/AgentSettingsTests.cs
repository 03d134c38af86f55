using System.Text;
using System.Text.RegularExpressions;
using Cinefleet.Agent.Configuration;
using Cinefleet.Agent.Devices;
using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Agent.Mavlink.Transports;

namespace Cinefleet.Agent.Tests.Configuration;

public sealed class AgentSettingsTests : IDisposable
{
    private const string Least = "drone = red\nautopilot = tcp:127.0.0.1:5760\n";

    private readonly string file = Path.GetTempFileName();
    private readonly Dictionary<Setting, string> flags = [];
    private readonly Dictionary<string, string> environment = [];

    public void Dispose() => File.Delete(file);

    [Fact]
    public void StoredFormatOne_OpensWhole()
    {
        var settings = ReadFile(Repository.PathOf("tests/Fixtures/v1/agent.conf"));

        Assert.Equal(
            ("red", new PortAddress(TransportKind.Serial, "/dev/ttyAMA0", 460800)), (settings.DroneId, settings.Autopilot));
        Assert.Equal(((byte?)7, false), (settings.ArduPilot.SystemId, settings.ArduPilot.UploadFence));
        Assert.Equal(Signing.KeyFrom("a passphrase for tests"), settings.ArduPilot.SigningKey);
        Assert.Equal(
            ("ground.example", true, "acme/tour"),
            (settings.Link.Broker.Host, settings.Link.UsesTls, settings.Link.Topics.Prefix));
        Assert.Equal(
            ("/var/lib/cinefleet-agent", Repository.PathOf("tests/Fixtures/v1/logs")),
            (settings.StateFolder, settings.TlogFolder));
        Assert.Equal(
            [("leader", 57600), ("van", 10110)],
            settings.Receivers.Select(receiver => (receiver.TargetId, receiver.Address.Number)));
        Assert.Equal((new(62.5, 30), 100), (settings.Lens, settings.CameraComponent));
        Assert.Equal(
            new ServoGimbal(3, 0x41, new(1, 30, -90), new(0, -135, 135, 500, 2500), new(2, 0, 1, 1100, 1900), new(3, 0, 1), true),
            settings.Servos);
    }

    [Fact]
    public void PackagedFile_WorksOnceItsLinesAreUncommented()
    {
        var settings =
            Read(Regex.Replace(File.ReadAllText(Repository.PathOf("systemd/agent.conf")), "(?m)^#(?! |credentials)", ""));

        Assert.Equal(("red", 1), (settings.DroneId, settings.Servos?.Tilt.Channel));
    }

    [Fact]
    public void EveryKey_IsInTheManual() =>
        Assert.All(Setting.OfAgent, setting =>
            Assert.Contains($"`{setting.Key}`", File.ReadAllText(Repository.PathOf("docs/drone-setup.md"))));

    [Fact]
    public void SameSettingThrice_FlagBeatsVariableBeatsFile()
    {
        environment["CINEFLEET_DRONE"] = "green";
        Assert.Equal("green", Read(Least).DroneId);

        flags[Setting.Drone] = "blue";
        Assert.Equal("blue", Read(Least).DroneId);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void FileAsEditorsSaveIt_ReadsTheSame(string encoding)
    {
        File.WriteAllText(
            file,
            "  Drone=\"red #1\"  # ours\r\n\tAUTOPILOT\t= tcp:127.0.0.1:5760 \r\n\r\nmax_zoom = 2,5 # times\r\nbroker =",
            Encoding.GetEncoding(encoding));

        var settings = ReadFile(file);

        Assert.Equal(("red #1", 5760, 2.5), (settings.DroneId, settings.Autopilot.Number, settings.Lens.MaxZoom));
    }

    [Theory]
    [InlineData("autopliot = x", ":3: unknown key 'autopliot'")]
    [InlineData("drone = blue", ":3: 'drone' is set a second time")]
    [InlineData("drone: blue", ":3: expected 'key = value'")]
    [InlineData("cinefleet = 2", ":3: this agent reads format 1")]
    [InlineData("fov = NaN", ":3: fov: 'NaN' is not a number from 1 to 170")]
    [InlineData("broker = http://x", ":3: broker: 'http://x' is not a broker's address")]
    [InlineData("prefix = a/#", ":3: prefix:")]
    [InlineData("credentials = /absent.json", "/absent.json: cannot be read")]
    [InlineData("receivers = leader=/dev/ttyUSB0", "baud rate")]
    [InlineData("camera = servo", "'servo-tilt' is not set")]
    [InlineData("camera = servo\nservo-tilt = 16 -90 30", ":4: servo-tilt: '16' is not a whole number from 0 to 15")]
    [InlineData("camera = servo\nservo-tilt = 1 -90 30\nservo-record = 1", ":5: servo-record: channel 1 already has")]
    [InlineData("state-dir = /\uFFFDtat", "'state-dir' has letters that are not UTF-8")]
    public void WrongLine_IsNamedWithItsCause(string line, string expected) =>
        Assert.Contains(expected, Assert.Throws<BadInputException>(() => Read(Least + line)).Message);

    [Fact]
    public void SeveralErrors_AreAllListed()
    {
        environment["CINEFLEET_FOV"] = "wide";

        var lines = Assert.Throws<BadInputException>(() => Read("autopilot = usb")).Message.Split('\n');

        Assert.Collection(
            lines,
            line => Assert.Contains("'drone' is not set", line),
            line => Assert.StartsWith($"{file}:1: autopilot:", line),
            line => Assert.StartsWith("CINEFLEET_FOV:", line));
    }

    [Theory]
    [InlineData("signing-key = hunter2")]
    [InlineData("password = hunter2")]
    [InlineData("broker = mqtt://red:hunter2@ground")]
    [InlineData("hunter2")]
    public void SecretInTheWrongPlace_IsNotRepeated(string line) =>
        Assert.DoesNotContain("hunter2", Assert.Throws<BadInputException>(() => Read(Least + line)).Message);

    private AgentSettings Read(string text)
    {
        File.WriteAllText(file, text);
        return ReadFile(file);
    }

    private AgentSettings ReadFile(string path) =>
        AgentSettings.Read(new(Setting.OfAgent, flags.GetValueOrDefault, environment.GetValueOrDefault, path));
}
