using Cinefleet.Agent.Mavlink.Transports;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Devices;

/// <summary>A GNSS receiver on a serial port or the network. Poll it from one thread: it never waits.</summary>
internal sealed class NmeaReceiver : IDisposable
{
    private const int MostReadsPerPoll = 4;

    private static readonly TimeSpan FixHolds = TimeSpan.FromSeconds(3);

    private readonly string targetId;
    private readonly TimeProvider time;
    private readonly BytePort port;
    private readonly NmeaDecoder decoder;
    private long? fixedAt;
    private bool heard;

    public NmeaReceiver(string targetId, PortAddress address, TimeProvider time, Action<TargetFix> found)
    {
        this.targetId = targetId;
        this.time = time;
        port = new(address, time);
        decoder = new(targetId, time, fix =>
        {
            fixedAt = time.GetTimestamp();
            found(fix);
        });
    }

    public void Poll()
    {
        // Bounded, so that a sender that never pauses cannot hold up the loop.
        for (var reads = 0; reads < MostReadsPerPoll && port.Read() is { IsEmpty: false } bytes; reads++)
        {
            heard = true;
            decoder.Push(bytes);
        }
    }

    public PreflightCheck Check()
    {
        var (grade, text) = (port.Trouble, decoder.Framer.Sentences, fixedAt) switch
        {
            ({ } trouble, _, _) => (Grade.Fail, $"cannot be read. {trouble}"),
            (_, 0, _) when decoder.Framer.Refused > 0 => (Grade.Fail, "sends sentences whose checksums are wrong or missing."),
            (_, 0, _) when heard => (Grade.Fail, "sends no NMEA. Check the baud rate."),
            (_, 0, _) => (Grade.Fail, "has not been heard yet."),
            (_, _, { } at) when time.GetElapsedTime(at) < FixHolds => (Grade.Pass, "has a fix."),
            _ => (Grade.Warning, "has no fix."),
        };
        return new("receiver", grade, $"The receiver of {targetId} {text}");
    }

    public void Dispose() => port.Dispose();
}
