namespace Cinefleet.Agent.Mavlink.Codec;

/// <summary>MAVLink's CRC-16/MCRF4XX, which also covers a seed that stands for the message's layout.</summary>
internal static class Checksum
{
    private static readonly ushort[] Table = [.. Enumerable.Range(0, 256).Select(Entry)];

    public static ushort Of(ReadOnlySpan<byte> bytes, byte seed)
    {
        var table = Table;
        var crc = 0xFFFF;
        foreach (var next in bytes)
        {
            crc = (crc >> 8) ^ table[(byte)(crc ^ next)];
        }

        return (ushort)((crc >> 8) ^ table[(byte)(crc ^ seed)]);
    }

    private static ushort Entry(int value)
    {
        for (var bit = 0; bit < 8; bit++)
        {
            value = (value >> 1) ^ ((value & 1) * 0x8408);
        }

        return (ushort)value;
    }
}
