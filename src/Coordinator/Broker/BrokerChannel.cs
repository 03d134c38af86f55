using System.Buffers;
using System.IO.Pipelines;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using Cinefleet.Link;
using MQTTnet.Adapter;
using MQTTnet.AspNetCore;
using MQTTnet.Exceptions;
using MQTTnet.Formatter;
using MQTTnet.Packets;

namespace Cinefleet.Coordinator.Broker;

/// <summary>
/// One client's bytes as MQTT packets. It stands in for the library's own adapter, which buffers a packet of any size for
/// a client that has not yet logged in.
/// </summary>
/// <param name="abort">Cuts the connection, whatever is still unsent.</param>
/// <param name="mayLinger">Whether a message may wait a moment, to share one write with those that follow it.</param>
internal sealed class BrokerChannel(
    ListenerKind listenerKind, PipeReader input, PipeWriter output, Action abort, DropCounts dropped,
    Func<MqttPublishPacket, bool> mayLinger)
    : IMqttChannelAdapter
{
    private const int MaxConnectBytes = 16 << 10;

    private static readonly TimeSpan Linger = TimeSpan.FromMilliseconds(10);

    private readonly SemaphoreSlim writing = new(1);
    private bool lingering;
    private volatile bool closed;

    public ListenerKind ListenerKind => listenerKind;

    /// <summary>The first packet, once it has come.</summary>
    public MqttConnectPacket? Hello { get; private set; }

    public MqttPacketFormatterAdapter PacketFormatterAdapter { get; } =
        new(new MqttBufferWriter(bufferSize: 4096, maxBufferSize: 65535));

    public long BytesReceived { get; private set; }

    public long BytesSent { get; private set; }

    public X509Certificate2? ClientCertificate => null;

    public EndPoint? RemoteEndPoint => null;

    public EndPoint? LocalEndPoint => null;

    public bool IsSecureConnection => false;

    public void Abort() => abort();

    public async Task<MqttPacket?> ReceivePacketAsync(CancellationToken cancellationToken)
    {
        while (true)
        {
            var read = await input.ReadAsync(cancellationToken);
            var whole =
                PacketFormatterAdapter.TryDecode(read.Buffer, out var packet, out var consumed, out var examined, out var length);
            var tooLong = (whole ? length : read.Buffer.Length) > (Hello is null ? MaxConnectBytes : MqttSession.MaxPacketBytes);
            input.AdvanceTo(consumed, examined);
            if (tooLong)
            {
                dropped.Add(DropReason.Oversized);
                throw new MqttCommunicationException("The packet is too long.");
            }

            if (whole)
            {
                BytesReceived += length;
                if (Hello is null && packet is MqttConnectPacket hello)
                {
                    // MQTT 3.1.1 lets a client leave its id to the broker too, but the library would refuse it.
                    hello.ClientId = string.IsNullOrEmpty(hello.ClientId) ? LinkRole.Guest().Name : hello.ClientId;
                    Hello = hello;
                }

                return packet;
            }

            if (read.IsCompleted)
            {
                return null;
            }
        }
    }

    public async Task SendPacketAsync(MqttPacket packet, CancellationToken cancellationToken)
    {
        if (packet is MqttConnAckPacket welcome)
        {
            welcome.MaximumPacketSize = MqttSession.MaxPacketBytes;
        }

        await writing.WaitAsync(cancellationToken);
        try
        {
            ThrowIfClosed();
            var buffer = PacketFormatterAdapter.Encode(packet);
            output.Write(buffer.Packet);
            foreach (var part in buffer.Payload)
            {
                output.Write(part.Span);
            }

            BytesSent += buffer.Length;
            if (packet is not MqttPublishPacket message || !mayLinger(message))
            {
                await output.FlushAsync(cancellationToken);
            }
            else if (!lingering)
            {
                lingering = true;
                _ = FlushSoonAsync(cancellationToken);
            }
        }
        finally
        {
            PacketFormatterAdapter.Cleanup();
            writing.Release();
        }
    }

    public Task ConnectAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <summary>Kestrel closes the connection once the broker has done with it. Nothing may be written after that.</summary>
    public async Task DisconnectAsync(CancellationToken cancellationToken)
    {
        closed = true;
        await writing.WaitAsync(cancellationToken);
        writing.Release();
    }

    public void ResetStatistics()
    {
        BytesReceived = 0;
        BytesSent = 0;
    }

    /// <summary>
    /// The semaphore is left alone: disposing it strands its waiters for ever, whatever their tokens say. One of them may be
    /// the broker's goodbye, which it awaits before it stops or admits anyone else.
    /// </summary>
    public void Dispose() => closed = true;

    private void ThrowIfClosed()
    {
        if (closed)
        {
            throw new MqttCommunicationException("The connection is closed.");
        }
    }

    /// <summary>It holds the writer while it waits, so a client that does not read still backs up into its own queue.</summary>
    private async Task FlushSoonAsync(CancellationToken stop)
    {
        try
        {
            await Task.Delay(Linger, stop);
            await writing.WaitAsync(stop);
            try
            {
                lingering = false;
                ThrowIfClosed();
                await output.FlushAsync(stop);
            }
            finally
            {
                writing.Release();
            }
        }
        catch (Exception)
        {
            // The connection has gone, which its reader reports.
        }
    }
}
