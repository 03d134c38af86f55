using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Cinefleet.Agent.Mavlink.Codec;

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct WireVector(float X, float Y, float Z)
{
    public bool IsFinite => float.IsFinite(X) && float.IsFinite(Y) && float.IsFinite(Z);
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct WireQuaternion(float W, float X, float Y, float Z)
{
    public double PitchRad => Math.Asin(Math.Clamp(2.0 * ((W * Y) - (X * Z)), -1, 1));

    /// <summary>Taken from the sideways axis, which stays level when a stabilised camera looks straight down.</summary>
    public double YawRad => Math.Atan2(2.0 * ((W * Z) - (X * Y)), 1 - (2.0 * ((X * X) + (Z * Z))));

    public static WireQuaternion From(double yawRad, double pitchRad)
    {
        var (sinYaw, cosYaw) = MathF.SinCos((float)yawRad / 2);
        var (sinPitch, cosPitch) = MathF.SinCos((float)pitchRad / 2);
        return new(cosYaw * cosPitch, -sinYaw * sinPitch, cosYaw * sinPitch, sinYaw * cosPitch);
    }
}

/// <summary>A parameter's name: 16 bytes, padded with zeros.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct ParamName(ulong First, ulong Second)
{
    public static ParamName Of(string name)
    {
        var packed = default(ParamName);
        Encoding.ASCII.GetBytes(name, MemoryMarshal.AsBytes(new Span<ParamName>(ref packed)));
        return packed;
    }

    public override string ToString() =>
        Encoding.ASCII.GetString(MemoryMarshal.AsBytes(new ReadOnlySpan<ParamName>(in this)).TrimEnd((byte)0));
}

[InlineArray(Length)]
internal struct TextChunk
{
    public const int Length = 50;

    private byte first;
}
