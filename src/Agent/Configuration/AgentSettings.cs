using Cinefleet.Agent.Camera;
using Cinefleet.Agent.Devices;
using Cinefleet.Agent.Mavlink;
using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Agent.Mavlink.Transports;
using Cinefleet.Link;
using Cinefleet.Shots;

namespace Cinefleet.Agent.Configuration;

/// <summary>Everything that one drone's agent is told before it starts.</summary>
internal sealed record AgentSettings(string DroneId, LinkSettings Link, PortAddress Autopilot, string StateFolder)
{
    public const string UsualFile = "/etc/cinefleet/agent.conf";

    public ArduPilotOptions ArduPilot { get; init; } = new();

    /// <summary>Null keeps no log.</summary>
    public string? TlogFolder { get; init; }

    public Lens Lens { get; init; } = Lens.Usual;

    public byte CameraComponent { get; init; } = Components.Autopilot;

    /// <summary>Null for the MAVLink gimbal and camera.</summary>
    public ServoGimbal? Servos { get; init; }

    public ReceiverSettings[] Receivers { get; init; } = [];

    /// <exception cref="BadInputException">Lists every setting that is wrong.</exception>
    public static AgentSettings Read(SettingValues values)
    {
        var droneId = values.Require(Setting.Drone, SettingValues.ParseId);
        var autopilot = values.Require(Setting.Autopilot, PortAddress.Parse);
        var stateFolder = values.PathOf(Setting.StateDir) ?? UsualStateFolder(values);
        var logsOff = values.Get(Setting.Tlog, false, text => text.ToLowerInvariant() is "off" or "no");
        var settings = new AgentSettings(droneId!, values.Link()!, autopilot!, stateFolder)
        {
            ArduPilot = new()
            {
                SystemId = values.Get<byte?>(Setting.SystemId, null, text => (byte)SettingValues.ParseWhole(text, 1, 254)),
                SigningKey = values.Get<byte[]?>(Setting.SigningKey, null, _ => ReadKey(values.PathOf(Setting.SigningKey))),
                UploadFence = values.Get(Setting.UploadFence, true, SettingValues.ParseYesNo),
            },
            TlogFolder = logsOff ? null : values.PathOf(Setting.Tlog) ?? Path.Combine(stateFolder, "tlog"),
            Lens = new(
                values.Get(Setting.Fov, Lens.Usual.WideFovDeg, text => SettingValues.ParseNumber(text, 1, 170)),
                values.Get(Setting.MaxZoom, Lens.Usual.MaxZoom, text => SettingValues.ParseNumber(text, 1, 500))),
            CameraComponent =
                values.Get(Setting.CameraComponent, Components.Autopilot, text => (byte)SettingValues.ParseWhole(text, 1, 255)),
            Servos = values.Get(Setting.Camera, false, IsServo) ? ServoSettings.Read(values) : null,
            Receivers = values.Get(Setting.Receivers, [], ReceiverSettings.ParseList),
        };
        values.ThrowIfBad();
        return settings;
    }

    private static bool IsServo(string text) => text.ToLowerInvariant() switch
    {
        "servo" => true,
        "mavlink" => false,
        _ => throw new BadInputException($"'{text}' is neither mavlink nor servo."),
    };

    // The path stays out of the message, in case someone wrote the secret itself there.
    private static byte[] ReadKey(string? path) =>
        !File.Exists(path) ? throw new BadInputException("no such file. It names a file that holds the key, not the key itself.")
        : SettingsFile.ReadText(path).Trim() is { Length: > 0 } secret ? Signing.KeyFrom(secret)
        : throw new BadInputException($"{path} is empty.");

    private static string UsualStateFolder(SettingValues values) =>
        values.Variable("STATE_DIRECTORY")
        ?? Path.Combine(
            values.Variable("XDG_STATE_HOME") ?? Path.Combine(values.Variable("HOME") ?? ".", ".local", "state"), "cinefleet");
}
