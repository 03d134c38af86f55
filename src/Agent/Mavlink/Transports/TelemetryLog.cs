using System.Buffers;
using System.Buffers.Binary;
using System.Globalization;

namespace Cinefleet.Agent.Mavlink.Transports;

/// <summary>
/// Writes .tlog files as ground stations do: each frame after its Unix time in big-endian microseconds. The disk is touched
/// only from a timer, so a slow or full one costs log and never a control tick.
/// </summary>
internal sealed class TelemetryLog : IDisposable
{
    private const string Prefix = "flight-";
    private const int MostWaitingBytes = 512 * 1024;

    private readonly string folder;
    private readonly TimeProvider time;
    private readonly long fileBytes;
    private readonly int filesKept;
    private readonly ITimer timer;
    private readonly Lock gathering = new();
    private readonly Lock saving = new();
    private readonly long startedUs;
    private readonly long startedAt;
    private ArrayBufferWriter<byte> waiting = new();
    private ArrayBufferWriter<byte> spare = new();
    private FileStream? file;

    public TelemetryLog(string folder, TimeProvider time, long fileBytes = 32 << 20, int filesKept = 8)
    {
        this.folder = folder;
        this.time = time;
        this.fileBytes = fileBytes;
        this.filesKept = filesKept;
        startedUs = time.GetUtcNow().ToUnixTimeMilliseconds() * 1000;
        startedAt = time.GetTimestamp();
        timer = time.CreateTimer(_ => Save(), null, TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(1));
    }

    /// <summary>Why the log cannot be written just now, or null.</summary>
    public string? Trouble { get; private set; }

    public void Write(ReadOnlySpan<byte> frame)
    {
        lock (gathering)
        {
            if (waiting.WrittenCount < MostWaitingBytes)
            {
                // Counted from the start, so that a step of the system clock does not break playback.
                BinaryPrimitives.WriteInt64BigEndian(
                    waiting.GetSpan(sizeof(long)), startedUs + (long)time.GetElapsedTime(startedAt).TotalMicroseconds);
                waiting.Advance(sizeof(long));
                waiting.Write(frame);
            }
        }
    }

    public void Dispose()
    {
        timer.Dispose();
        Save();
        lock (saving)
        {
            Close();
        }
    }

    private static int NumberOf(string path) =>
        int.TryParse(
            Path.GetFileNameWithoutExtension(path).AsSpan(Prefix.Length),
            NumberStyles.None,
            CultureInfo.InvariantCulture,
            out var number)
            ? number
            : 0;

    private void Save()
    {
        lock (saving)
        {
            lock (gathering)
            {
                (waiting, spare) = (spare, waiting);
            }

            try
            {
                if (spare.WrittenCount > 0)
                {
                    (file ??= OpenNext()).Write(spare.WrittenSpan);
                    Trouble = null;
                }

                if (file?.Position >= fileBytes)
                {
                    Close();
                }
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                // The file stays open: starting a new one each second would rotate every good log away.
                Trouble = failure.Message;
            }

            spare.ResetWrittenCount();
        }
    }

    private void Close()
    {
        file?.Dispose();
        file = null;
    }

    // Numbered, not dated: a companion computer often starts with no idea of the date.
    private FileStream OpenNext()
    {
        Directory.CreateDirectory(folder);
        var earlier = Directory.GetFiles(folder, $"{Prefix}*.tlog").Where(path => NumberOf(path) > 0).OrderBy(NumberOf).ToList();
        var path = Path.Combine(folder, $"{Prefix}{earlier.Select(NumberOf).LastOrDefault() + 1:00000}.tlog");
        foreach (var old in earlier.SkipLast(filesKept - 1))
        {
            File.Delete(old);
        }

        return new(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
    }
}
