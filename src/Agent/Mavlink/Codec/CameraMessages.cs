using System.Runtime.InteropServices;

namespace Cinefleet.Agent.Mavlink.Codec;

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct GimbalManagerInformation(
    uint BootMs, uint Capabilities, float RollMinRad, float RollMaxRad, float PitchMinRad, float PitchMaxRad, float YawMinRad,
    float YawMaxRad, byte Device) : IPayload
{
    public static MessageId Id => MessageId.GimbalManagerInformation;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct GimbalDeviceAttitudeStatus(
    uint BootMs, WireQuaternion Rotation, WireVector Rates, uint Failures, GimbalFlags Flags) : IPayload
{
    public static MessageId Id => MessageId.GimbalDeviceAttitudeStatus;
}

/// <summary>The protocol marks unused rates with NaN. ArduPilot silently drops the message if they are 0.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct GimbalManagerSetPitchyaw(
    uint Flags, float PitchRad, float YawRad, float PitchRateRadS, float YawRateRadS, byte TargetSystem, byte TargetComponent,
    byte Device) : IPayload
{
    public static MessageId Id => MessageId.GimbalManagerSetPitchyaw;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct CameraInformation(
    uint BootMs, uint Firmware, float FocalLengthMm, float SensorWidthMm, float SensorHeightMm,
    CameraCapabilities Capabilities) : IPayload
{
    public static MessageId Id => MessageId.CameraInformation;
}
