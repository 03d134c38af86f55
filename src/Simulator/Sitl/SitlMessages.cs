using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cinefleet.Agent.Mavlink.Codec;

namespace Cinefleet.Simulator.Sitl;

/// <summary>The true state of SITL's airframe. It has no time of its own.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct SimState(
    WireQuaternion Rotation, float RollRad, float PitchRad, float YawRad, WireVector Acceleration, WireVector Rates,
    float CoarseLat, float CoarseLon, float AmslM, float HorizontalSigmaM, float VerticalSigmaM, WireVector Velocity,
    int LatE7, int LonE7) : IPayload
{
    public static MessageId Id => (MessageId)108;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct ServoOutputRaw(uint BootUs, InlineArray6<ushort> MotorsUs, ushort TiltUs, ushort PanUs) : IPayload
{
    public static MessageId Id => (MessageId)36;
}

/// <summary>A pulse of 0 leaves that channel to the radio.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct RcChannelsOverride(
    ushort RollUs, ushort PitchUs, ushort ThrottleUs, ushort YawUs, ushort ModeUs, InlineArray3<ushort> OthersUs,
    byte TargetSystem, byte TargetComponent) : IPayload
{
    public static MessageId Id => (MessageId)70;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct ParamSet(float Value, byte TargetSystem, byte TargetComponent, ParamName Name, byte Type)
    : IPayload
{
    public static MessageId Id => (MessageId)23;
}
