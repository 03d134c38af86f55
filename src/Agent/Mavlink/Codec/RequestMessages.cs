using System.Runtime.InteropServices;

namespace Cinefleet.Agent.Mavlink.Codec;

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct CommandLong(
    float P1, float P2, float P3, float P4, float P5, float P6, float P7, MavCommand Command, byte TargetSystem,
    byte TargetComponent, byte Confirmation) : IPayload
{
    public static MessageId Id => MessageId.CommandLong;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct CommandAck(
    MavCommand Command, MavResult Result, byte Progress, int Detail, byte TargetSystem, byte TargetComponent) : IPayload
{
    public static MessageId Id => MessageId.CommandAck;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct SetPositionTargetLocalNed(
    uint BootMs, WireVector Position, WireVector Velocity, WireVector Acceleration, float YawRad, float YawRateRadS,
    Ignored Ignored, byte TargetSystem, byte TargetComponent, CoordinateFrame Frame) : IPayload
{
    public static MessageId Id => MessageId.SetPositionTargetLocalNed;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct ParamRequestRead(
    short Index, byte TargetSystem, byte TargetComponent, ParamName Name) : IPayload
{
    public static MessageId Id => MessageId.ParamRequestRead;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct ParamValue(float Value, ushort Count, ushort Index, ParamName Name, byte Type) : IPayload
{
    public static MessageId Id => MessageId.ParamValue;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct MissionCount(ushort Count, byte TargetSystem, byte TargetComponent, MissionType Type) : IPayload
{
    public static MessageId Id => MessageId.MissionCount;
}

/// <summary>MISSION_REQUEST_INT has the same layout.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct MissionRequest(
    ushort Sequence, byte TargetSystem, byte TargetComponent, MissionType Type) : IPayload
{
    public static MessageId Id => MessageId.MissionRequest;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct MissionItemInt(
    float P1, float P2, float P3, float P4, int LatE7, int LonE7, float Z, ushort Sequence, MavCommand Command,
    byte TargetSystem, byte TargetComponent, CoordinateFrame Frame, byte Current, byte AutoContinue,
    MissionType Type) : IPayload
{
    public static MessageId Id => MessageId.MissionItemInt;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct MissionAck(
    byte TargetSystem, byte TargetComponent, MissionResult Result, MissionType Type) : IPayload
{
    public static MessageId Id => MessageId.MissionAck;
}
