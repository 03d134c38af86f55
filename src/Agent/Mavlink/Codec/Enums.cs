namespace Cinefleet.Agent.Mavlink.Codec;

internal enum MessageId
{
    Heartbeat = 0,
    SysStatus = 1,
    SystemTime = 2,
    ParamRequestRead = 20,
    ParamValue = 22,
    GpsRawInt = 24,
    Attitude = 30,
    LocalPositionNed = 32,
    GlobalPositionInt = 33,
    MissionRequest = 40,
    MissionCount = 44,
    MissionAck = 47,
    GpsGlobalOrigin = 49,
    MissionRequestInt = 51,
    MissionItemInt = 73,
    CommandLong = 76,
    CommandAck = 77,
    SetPositionTargetLocalNed = 84,
    PositionTargetLocalNed = 85,
    BatteryStatus = 147,
    EkfStatusReport = 193,
    ExtendedSysState = 245,
    StatusText = 253,
    CameraInformation = 259,
    GimbalManagerInformation = 280,
    GimbalDeviceAttitudeStatus = 285,
    GimbalManagerSetPitchyaw = 287,
}

internal enum MavCommand : ushort
{
    Land = 21,
    TakeOff = 22,
    SetMode = 176,
    EnableFence = 207,
    ArmDisarm = 400,
    SetMessageInterval = 511,
    RequestMessage = 512,
    SetZoom = 531,
    StartVideo = 2500,
    StopVideo = 2501,
    KeepInVertex = 5001,
    KeepOutVertex = 5002,
    KeepInCircle = 5003,
    KeepOutCircle = 5004,
    ResetBattery = 42651,
}

internal static class Components
{
    public const byte Autopilot = 1;
    public const byte Camera = 100;
    public const byte GroundStation = 190;
    public const byte Companion = 191;
}

internal enum MavResult : byte { Accepted, TemporarilyRejected, Denied, Unsupported, Failed, InProgress }

internal enum CopterMode : uint
{
    Stabilize = 0, Acro = 1, AltHold = 2, Auto = 3, Guided = 4, Loiter = 5, Rtl = 6, Circle = 7, Land = 9, Drift = 11, Sport = 13,
    Flip = 14, AutoTune = 15, PosHold = 16, Brake = 17, Throw = 18, AvoidAdsb = 19, GuidedNoGps = 20, SmartRtl = 21,
    FlowHold = 22, Follow = 23, ZigZag = 24, SystemId = 25, Autorotate = 26, AutoRtl = 27, Turtle = 28,
}

internal enum VehicleType : byte
{
    Quadrotor = 2, Coaxial = 3, Helicopter = 4, GroundStation = 6, Hexarotor = 13, Octorotor = 14, Tricopter = 15,
    OnboardController = 18, Dodecarotor = 29, Camera = 30, Decarotor = 35,
}

internal enum AutopilotType : byte { ArduPilot = 3, None = 8 }

internal enum SystemState : byte { Standby = 3, Active = 4, Critical = 5 }

internal enum LandedState : byte { Unknown, OnGround, InAir, TakingOff, Landing }

internal enum TextSeverity : byte { Emergency, Alert, Critical, Error, Warning, Notice, Info, Debug }

internal enum CoordinateFrame : byte { Global, LocalNed }

internal enum MissionType : byte { Mission, Fence }

internal enum MissionResult : byte { Accepted = 0, Error = 1, NoSpace = 4, InvalidSequence = 13, Cancelled = 15 }

[Flags]
internal enum BaseModes : byte { CustomMode = 1, Armed = 128 }

[Flags]
internal enum Sensors : uint { Fence = 1 << 20, PreArm = 1 << 28 }

[Flags]
internal enum EstimatorFlags : ushort { Attitude = 1, Velocity = 2, Position = 16, Height = 32, GpsGlitch = 32768 }

/// <summary>The parts of a setpoint that do not count. Ignoring one axis ignores the whole vector.</summary>
[Flags]
internal enum Ignored : ushort { None = 0, Position = 0x7, Velocity = 0x38, Acceleration = 0x1C0, Yaw = 0x400, YawRate = 0x800 }

[Flags]
internal enum GimbalFlags : ushort { RollLock = 4, PitchLock = 8, YawLock = 16, YawFromNose = 32, YawFromNorth = 64 }

[Flags]
internal enum CameraCapabilities : uint { Video = 1, Zoom = 64 }
