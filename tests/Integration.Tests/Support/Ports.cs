using System.Net;
using System.Net.Sockets;

namespace Cinefleet.Integration.Tests.Support;

internal static class Ports
{
    private static int lastPort = Random.Shared.Next(20_000, 30_000);

    /// <summary>Below the range that the system hands out, so that it stays free while a server restarts on it.</summary>
    public static int Free()
    {
        while (true)
        {
            using var probe = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            try
            {
                probe.Bind(new IPEndPoint(IPAddress.Loopback, Interlocked.Increment(ref lastPort)));
                return ((IPEndPoint)probe.LocalEndPoint!).Port;
            }
            catch (SocketException taken) when (taken.SocketErrorCode == SocketError.AddressAlreadyInUse)
            {
                continue;
            }
        }
    }
}
