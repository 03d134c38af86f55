namespace Cinefleet.Agent.Configuration;

/// <summary>One thing to set. It has the same name as a key in the file, as a flag and as an environment variable.</summary>
internal sealed record Setting(string Key, string ValueName, string Help)
{
    public static readonly Setting Config =
        new("config", "FILE", "The file of settings. Flags win over CINEFLEET_* variables, and those over the file.");
    public static readonly Setting Drone = new("drone", "ID", "This drone's id in the mission.");
    public static readonly Setting Autopilot = new(
        "autopilot",
        "ADDRESS",
        "The autopilot's MAVLink port: serial:DEVICE:BAUD, udpin:HOST:PORT, udpout:HOST:PORT or tcp:HOST:PORT.");
    public static readonly Setting SystemId =
        new("system-id", "N", "The vehicle's MAVLink id. Default: the first autopilot heard.");
    public static readonly Setting UploadFence =
        new("upload-fence", "yes|no", "Whether to give the autopilot the zones and the fence. Default: yes.");
    public static readonly Setting SigningKey =
        new("signing-key", "FILE", "Signs MAVLink with the key or passphrase in this file.");
    public static readonly Setting Broker =
        new("broker", "URL", "mqtt://HOST:PORT or mqtts://HOST:PORT. Default: as in the credentials, or this machine.");
    public static readonly Setting Prefix =
        new("prefix", "NAME", "The production's topic prefix. Default: as in the credentials, or cinefleet.");
    public static readonly Setting Credentials =
        new("credentials", "FILE", "The file that 'cinefleet credentials' made for this drone or beacon.");
    public static readonly Setting StateDir = new(
        "state-dir", "FOLDER", "Where the plan is kept across a restart. Default: the service's, or ~/.local/state/cinefleet.");
    public static readonly Setting Tlog =
        new("tlog", "FOLDER|off", "Where MAVLink is logged. Default: tlog in the state folder.");
    public static readonly Setting Camera = new("camera", "mavlink|servo", "How the gimbal is driven. Default: mavlink.");
    public static readonly Setting CameraComponent =
        new("camera-component", "N", "A MAVLink camera's own component id. Default: 1, the autopilot.");
    public static readonly Setting Fov = new("fov", "DEGREES", "The picture's width at the widest zoom. Default: 80.");
    public static readonly Setting MaxZoom = new("max-zoom", "TIMES", "The lens's greatest magnification. Default: 10.");
    public static readonly Setting ServoBus = new("servo-bus", "N", "The PCA9685 is on /dev/i2c-N. Default: 1.");
    public static readonly Setting ServoAddress = new("servo-address", "HEX", "Its I2C address. Default: 0x40.");
    public static readonly Setting ServoPan =
        new("servo-pan", "SERVO", "CHANNEL FROM_DEG TO_DEG [FROM_US TO_US], clockwise from the nose.");
    public static readonly Setting ServoTilt =
        new("servo-tilt", "SERVO", "CHANNEL FROM_DEG TO_DEG [FROM_US TO_US], above the horizon.");
    public static readonly Setting ServoZoom = new("servo-zoom", "SERVO", "CHANNEL [WIDEST_US NARROWEST_US].");
    public static readonly Setting ServoRecord = new("servo-record", "SERVO", "CHANNEL [STOPPED_US RECORDING_US].");
    public static readonly Setting ServoStabilised =
        new("servo-stabilised", "yes|no", "Whether the gimbal holds the horizon itself. Default: no.");
    public static readonly Setting Receivers =
        new("receivers", "TARGET=ADDRESS,...", "NMEA receivers that this drone hears directly.");
    public static readonly Setting Target = new("target", "ID", "The id of the target or moving base that carries the receiver.");
    public static readonly Setting Receiver =
        new("receiver", "ADDRESS", "The NMEA receiver: serial:DEVICE:BAUD or tcp:HOST:PORT.");

    public static readonly Setting[] OfAgent =
    [
        Drone, Autopilot, SystemId, SigningKey, UploadFence, Broker, Prefix, Credentials, StateDir, Tlog, Receivers, Camera,
        CameraComponent, Fov, MaxZoom, ServoBus, ServoAddress, ServoPan, ServoTilt, ServoZoom, ServoRecord, ServoStabilised,
    ];

    public static readonly Setting[] OfBeacon = [Target, Receiver, Broker, Prefix, Credentials];

    public string Flag => $"--{Key}";

    public string Variable => $"CINEFLEET_{Key.Replace('-', '_').ToUpperInvariant()}";
}
