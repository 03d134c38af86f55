using System.Runtime.InteropServices;
using Cinefleet.Agent.Mavlink.Codec;

namespace Cinefleet.Simulator.Autopilots;

/// <summary>How Mission Planner sets the rates of a whole port, again and again.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct RequestDataStream(ushort RateHz, byte TargetSystem, byte TargetComponent, byte Stream, byte Start)
    : IPayload
{
    public const byte Positions = 6;

    public static MessageId Id => (MessageId)66;
}
