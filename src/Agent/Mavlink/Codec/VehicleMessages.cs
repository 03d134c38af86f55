using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cinefleet.Agent.Mavlink.Codec;

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct Heartbeat(
    CopterMode CustomMode, VehicleType Type, AutopilotType Autopilot, BaseModes BaseMode, SystemState SystemStatus,
    byte MavlinkVersion = 3) : IPayload
{
    public static MessageId Id => MessageId.Heartbeat;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct SysStatus(
    Sensors Present, Sensors Enabled, Sensors Health, ushort Load, ushort VoltageMv, short CurrentCa, ushort DropRate,
    ushort CommErrors, InlineArray4<ushort> Errors, sbyte BatteryPercent) : IPayload
{
    public static MessageId Id => MessageId.SysStatus;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct SystemTime(ulong UnixUs, uint BootMs) : IPayload
{
    public static MessageId Id => MessageId.SystemTime;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct GpsRawInt(
    ulong TimeUs, int LatE7, int LonE7, int AmslMm, ushort Hdop100, ushort Vdop100, ushort SpeedCmS, ushort CourseCdeg,
    byte FixType, byte Satellites) : IPayload
{
    public static MessageId Id => MessageId.GpsRawInt;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct Attitude(
    uint BootMs, float RollRad, float PitchRad, float YawRad, float RollRateRadS, float PitchRateRadS,
    float YawRateRadS) : IPayload
{
    public static MessageId Id => MessageId.Attitude;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct LocalPositionNed(uint BootMs, WireVector Position, WireVector Velocity) : IPayload
{
    public static MessageId Id => MessageId.LocalPositionNed;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct GlobalPositionInt(
    uint BootMs, int LatE7, int LonE7, int AmslMm, int AboveHomeMm, short NorthCmS, short EastCmS, short DownCmS,
    ushort HeadingCdeg) : IPayload
{
    public static MessageId Id => MessageId.GlobalPositionInt;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct GpsGlobalOrigin(int LatE7, int LonE7, int AmslMm) : IPayload
{
    public static MessageId Id => MessageId.GpsGlobalOrigin;
}

/// <summary>The setpoint that the autopilot is following.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct PositionTargetLocalNed(
    uint BootMs, WireVector Position, WireVector Velocity, WireVector Acceleration, float YawRad, float YawRateRadS,
    Ignored Ignored, CoordinateFrame Frame) : IPayload
{
    public static MessageId Id => MessageId.PositionTargetLocalNed;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct BatteryStatus(
    int ConsumedMah, int ConsumedHj, short TemperatureCdeg, InlineArray10<ushort> VoltagesMv, short CurrentCa, byte Battery,
    byte Function, byte Type, sbyte Percent) : IPayload
{
    public static MessageId Id => MessageId.BatteryStatus;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct EkfStatusReport(
    float VelocityVariance, float PositionVariance, float HeightVariance, float CompassVariance, float TerrainVariance,
    EstimatorFlags Flags) : IPayload
{
    public static MessageId Id => MessageId.EkfStatusReport;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct ExtendedSysState(byte VtolState, LandedState Landed) : IPayload
{
    public static MessageId Id => MessageId.ExtendedSysState;
}

/// <summary>A text of several chunks has an id other than 0, and ends with a chunk that is not full.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct StatusText(TextSeverity Severity, TextChunk Text, ushort TextId, byte Chunk) : IPayload
{
    public static MessageId Id => MessageId.StatusText;
}
