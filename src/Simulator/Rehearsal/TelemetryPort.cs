using System.Buffers;
using System.Net;
using System.Net.Sockets;
using Cinefleet.Simulator.Autopilots;

namespace Cinefleet.Simulator.Rehearsal;

/// <summary>An aircraft's MAVLink port: TCP on loopback, for one companion computer at a time. Nothing here waits.</summary>
internal sealed class TelemetryPort : IDisposable
{
    private readonly Socket listener = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
    private readonly ArrayBufferWriter<byte> outgoing = new();
    private readonly byte[] incoming = new byte[16 << 10];
    private Socket? companion;

    public TelemetryPort()
    {
        listener.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        listener.Listen();
    }

    /// <summary>As an agent's <c>--autopilot</c>.</summary>
    public string Address => $"tcp:{listener.LocalEndPoint}";

    public bool IsConnected => companion is not null;

    /// <summary>As with a cut serial cable, the port stays open and no byte passes.</summary>
    public bool IsUnplugged { get; set; }

    public void Write(ReadOnlySpan<byte> bytes) => outgoing.Write(bytes);

    /// <summary>Gives the aircraft what has come, steps it, and sends what it says.</summary>
    public void Step(IAircraft aircraft, double nowS)
    {
        while (companion?.Poll(0, SelectMode.SelectRead) == true)
        {
            var count = companion.Receive(incoming, SocketFlags.None, out _);
            if (count == 0)
            {
                companion.Dispose();
                companion = null;
            }
            else if (!IsUnplugged)
            {
                aircraft.Receive(nowS, incoming.AsSpan(0, count));
            }
        }

        if (companion is null && listener.Poll(0, SelectMode.SelectRead))
        {
            companion = listener.Accept();
            companion.Blocking = false;
            companion.NoDelay = true;
        }

        aircraft.Step(nowS);
        if (outgoing.WrittenCount > 0 && !IsUnplugged)
        {
            // As on a serial line, what nobody reads is lost.
            companion?.Send(outgoing.WrittenSpan, SocketFlags.None, out _);
        }

        outgoing.ResetWrittenCount();
    }

    public void Dispose()
    {
        companion?.Dispose();
        listener.Dispose();
    }
}
