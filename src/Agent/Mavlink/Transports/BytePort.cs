using System.Net.Sockets;

namespace Cinefleet.Agent.Mavlink.Transports;

/// <summary>
/// The bytes to and from a device, for one control loop: read until empty, tick, then flush. Nothing waits or throws.
/// A link that fails or falls silent is opened again in the background.
/// </summary>
internal sealed class BytePort(PortAddress address, TimeProvider time) : IDisposable
{
    // Under the usual MTU, so that a datagram is never fragmented.
    private const int BatchBytes = 1200;

    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan SilenceLimit = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan OpenLimit = TimeSpan.FromSeconds(5);

    private readonly byte[] incoming = new byte[16 * 1024];
    private readonly byte[] outgoing = new byte[BatchBytes];
    private int outgoingCount;
    private IConnection? connection;
    private Task<IConnection>? opening;
    private long? failedAt;
    private long heardAt;

    /// <summary>Why the link last failed. Null once bytes come again.</summary>
    public string? Trouble { get; private set; }

    /// <summary>Bytes that have come, valid until the next call. Empty when there are no more.</summary>
    public ReadOnlySpan<byte> Read()
    {
        try
        {
            var count = Connect()?.Read(incoming) ?? 0;
            if (count > 0)
            {
                heardAt = time.GetTimestamp();
                Trouble = null;
            }
            else if (connection is not null
                && address.Kind != TransportKind.UdpListen
                && time.GetElapsedTime(heardAt) > SilenceLimit)
            {
                // A peer that lost power never closes its connection.
                Drop("Nothing comes from the other end.");
            }

            return incoming.AsSpan(0, count);
        }
        catch (Exception failure) when (IsLinkFailure(failure))
        {
            Drop(failure is OperationCanceledException ? "The other end does not answer." : failure.Message);
            return [];
        }
    }

    /// <summary>Gathers a frame, to go at the next <see cref="Flush"/>.</summary>
    public void Write(ReadOnlySpan<byte> frame)
    {
        if (outgoingCount + frame.Length > BatchBytes)
        {
            Flush();
        }

        frame.CopyTo(outgoing.AsSpan(outgoingCount));
        outgoingCount += frame.Length;
    }

    public void Flush()
    {
        try
        {
            if (outgoingCount > 0)
            {
                connection?.Write(outgoing, outgoingCount);
            }
        }
        catch (Exception failure) when (IsLinkFailure(failure))
        {
            Drop(failure.Message);
        }

        outgoingCount = 0;
    }

    public void Dispose()
    {
        Flush();
        connection?.Dispose();
        opening?.ContinueWith(
            late => late.Result.Dispose(), default, TaskContinuationOptions.OnlyOnRanToCompletion, TaskScheduler.Default);
    }

    private static bool IsLinkFailure(Exception failure) =>
        failure is IOException or SocketException or UnauthorizedAccessException
            or InvalidOperationException or TimeoutException or ArgumentException or OperationCanceledException;

    private IConnection? Connect()
    {
        if (opening is { IsCompleted: true } opened)
        {
            opening = null;
            connection = opened.GetAwaiter().GetResult();
            heardAt = time.GetTimestamp();
        }
        else if (connection is null
            && opening is null
            && (failedAt is not { } failed || time.GetElapsedTime(failed) >= RetryAfter))
        {
            opening = Task.Run(OpenAsync);
        }

        return connection;
    }

    private async Task<IConnection> OpenAsync()
    {
        using var limit = new CancellationTokenSource(OpenLimit, time);
        return address.Kind == TransportKind.Serial
            ? new SerialConnection(address)
            : await SocketConnection.OpenAsync(address, limit.Token);
    }

    private void Drop(string why)
    {
        // Closing a serial port waits for its output to drain.
        if (connection is { } dead)
        {
            _ = Task.Run(dead.Dispose);
        }

        connection = null;
        failedAt = time.GetTimestamp();
        Trouble = why;
    }
}
