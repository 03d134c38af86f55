using System.Buffers.Binary;
using Cinefleet.Agent.Mavlink.Codec;

namespace Cinefleet.Agent.Tests.Mavlink.Codec;

internal static class Frames
{
    public static byte[] Of<T>(T message, byte system = 1, byte component = Components.Autopilot, Signing? signing = null)
        where T : unmanaged, IPayload
    {
        byte[] frame = [];
        new FrameWriter(system, component, bytes => frame = bytes.ToArray(), signing).Send(message);
        return frame;
    }

    public static List<byte[]> In(params IEnumerable<byte[]> chunks)
    {
        var (reader, frames) = (new FrameReader(), new List<byte[]>());
        foreach (var chunk in chunks)
        {
            ReadOnlySpan<byte> rest = chunk;
            while (reader.TryRead(ref rest, out var frame))
            {
                frames.Add(frame.Bytes.ToArray());
            }
        }

        return frames;
    }

    /// <summary>Cuts a .tlog by its lengths alone, as ground stations do.</summary>
    public static List<(long UnixUs, byte[] Frame)> InLog(string path)
    {
        var (log, records) = (File.ReadAllBytes(path), new List<(long, byte[])>());
        for (var at = 0; at < log.Length;)
        {
            var length = 12 + log[at + 9] + ((log[at + 10] & 1) * 13);
            records.Add((BinaryPrimitives.ReadInt64BigEndian(log.AsSpan(at)), log[(at + 8)..(at + 8 + length)]));
            at += 8 + length;
        }

        return records;
    }
}
