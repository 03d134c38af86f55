using System.IO.Ports;
using System.Net;
using System.Net.Sockets;

namespace Cinefleet.Agent.Mavlink.Transports;

/// <summary>One open link. Reading and writing never wait, and throw once the link is dead.</summary>
internal interface IConnection : IDisposable
{
    /// <summary>Returns 0 when nothing has come.</summary>
    int Read(byte[] buffer);

    /// <summary>Drops what does not fit: a late setpoint is worse than a lost one.</summary>
    void Write(byte[] buffer, int count);
}

internal sealed class SocketConnection : IConnection
{
    private readonly Socket socket;
    private readonly SocketAddress? peer;
    private bool peerKnown;

    private SocketConnection(Socket socket, bool listening)
    {
        this.socket = socket;
        socket.Blocking = false;
        peer = listening ? new(socket.AddressFamily) : null;
    }

    public static async Task<IConnection> OpenAsync(PortAddress address, CancellationToken cancel)
    {
        var host = IPAddress.TryParse(address.Place, out var literal)
            ? literal
            : (await Dns.GetHostAddressesAsync(address.Place, cancel)).MinBy(found => found.AddressFamily)
                ?? throw new SocketException((int)SocketError.HostNotFound);
        var socket = address.Kind == TransportKind.Tcp
            ? new Socket(host.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true, SendBufferSize = 8192 }
            : new Socket(host.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        try
        {
            if (address.Kind == TransportKind.UdpListen)
            {
                socket.Bind(new IPEndPoint(host, address.Number));
            }
            else
            {
                await socket.ConnectAsync(host, address.Number, cancel);
            }

            return new SocketConnection(socket, address.Kind == TransportKind.UdpListen);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    public int Read(byte[] buffer)
    {
        if (!socket.Poll(0, SelectMode.SelectRead))
        {
            return 0;
        }

        if (peer is not null)
        {
            // Answers go to whoever spoke last, so an autopilot that comes back on another port is followed.
            peerKnown = true;
            return socket.ReceiveFrom(buffer, SocketFlags.None, peer);
        }

        var count = socket.Receive(buffer);
        return count > 0 || socket.SocketType == SocketType.Dgram
            ? count
            : throw new IOException("The other end closed the connection.");
    }

    public void Write(byte[] buffer, int count)
    {
        if (peer is null)
        {
            socket.Send(buffer.AsSpan(0, count), SocketFlags.None, out var error);
            if (error is not (SocketError.Success or SocketError.WouldBlock))
            {
                throw new SocketException((int)error);
            }
        }
        else if (peerKnown)
        {
            socket.SendTo(buffer.AsSpan(0, count), SocketFlags.None, peer);
        }
    }

    public void Dispose() => socket.Dispose();
}

/// <summary>Reads only what is already there, because a pending read on a serial port costs about 2% of a core.</summary>
internal sealed class SerialConnection : IConnection
{
    private const int MostQueuedBytes = 2048;

    private readonly SerialPort port;
    private Task writing = Task.CompletedTask;

    public SerialConnection(PortAddress address)
    {
        port = new(address.Place, address.Number) { ReadTimeout = 50 };
        port.Open();
    }

    public int Read(byte[] buffer) => port.BytesToRead switch
    {
        < 0 => throw new IOException("The device has gone."),
        0 => 0,
        var waiting => port.Read(buffer, 0, Math.Min(waiting, buffer.Length)),
    };

    public void Write(byte[] buffer, int count)
    {
        if (writing.IsCompleted)
        {
            writing.GetAwaiter().GetResult();
        }

        if (port.BytesToWrite < MostQueuedBytes)
        {
            writing = port.BaseStream.WriteAsync(buffer[..count], 0, count);
        }
    }

    public void Dispose() => port.Dispose();
}
