using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using System.Text;
using Cinefleet.Agent.Mavlink.Transports;
using Microsoft.Extensions.Time.Testing;
using Microsoft.Win32.SafeHandles;

namespace Cinefleet.Agent.Tests.Mavlink.Transports;

public sealed class BytePortTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    // Every value, so that a port left in text mode shows.
    private static readonly byte[] Sample = [.. Enumerable.Range(0, 256).Select(value => (byte)value)];

    private readonly FakeTimeProvider time = new();

    [Fact]
    public void Tcp_WaitsForALateAutopilotAndComesBackAfterADrop()
    {
        using var listener = Bound(SocketType.Stream);
        using var port = Open($"tcp:{listener.LocalEndPoint}");
        Until(port, () => port.Trouble is not null);
        listener.Listen();

        for (var life = 0; life < 2; life++)
        {
            time.Advance(TimeSpan.FromSeconds(1));
            Until(port, () => listener.Poll(0, SelectMode.SelectRead));
            using (var autopilot = new NetworkStream(listener.Accept(), ownsSocket: true))
            {
                Exchange(port, autopilot);
            }

            Until(port, () => port.Trouble == "The other end closed the connection.");
        }
    }

    [Fact]
    public void Tcp_GivesUpAPeerThatFellSilent()
    {
        using var listener = Bound(SocketType.Stream);
        listener.Listen();
        using var port = Open($"tcp:{listener.LocalEndPoint}");
        Until(port, () => listener.Poll(0, SelectMode.SelectRead));
        using var autopilot = new NetworkStream(listener.Accept(), ownsSocket: true);
        Exchange(port, autopilot);

        time.Advance(TimeSpan.FromSeconds(11));
        Until(port, () => port.Trouble == "Nothing comes from the other end.");
        time.Advance(TimeSpan.FromSeconds(1));

        Until(port, () => listener.Poll(0, SelectMode.SelectRead));
    }

    [Fact]
    public void UdpIn_WaitsForItsPortAndFollowsAnAutopilotThatMoves()
    {
        var squatter = Bound(SocketType.Dgram);
        var address = squatter.LocalEndPoint!;
        using var port = Open($"udpin:{address}");
        Until(port, () => port.Trouble is not null);
        squatter.Dispose();

        for (var life = 0; life < 2; life++)
        {
            using var autopilot = Bound(SocketType.Dgram);
            Until(port, () =>
            {
                time.Advance(TimeSpan.FromSeconds(1));
                autopilot.SendTo(Sample, address);
                Send(port, Sample);
                return autopilot.Available > 0;
            });

            var buffer = new byte[2000];
            Assert.Equal(Sample, buffer[..autopilot.Receive(buffer)]);
        }
    }

    [Fact]
    public void UdpOut_SendsWholeFramesInDatagramsUnderTheMtu()
    {
        using var autopilot = Bound(SocketType.Dgram);
        using var port = Open($"udpout:{autopilot.LocalEndPoint}");
        Until(port, () =>
        {
            Send(port, Sample, Sample, Sample, Sample, Sample);
            return autopilot.Available > 0;
        });

        var (buffer, sender) = (new byte[2000], (EndPoint)new IPEndPoint(IPAddress.Any, 0));
        Assert.Equal(4 * Sample.Length, autopilot.ReceiveFrom(buffer, ref sender));
        autopilot.SendTo(Sample, sender);
        Expect(port, Sample);
    }

    [Fact]
    public void Serial_WaitsForItsDeviceAndComesBackAfterItIsUnplugged()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs a Linux pseudo-terminal");
        var folder = Directory.CreateTempSubdirectory("cinefleet-serial");
        var device = Path.Combine(folder.FullName, "autopilot");
        using var port = Open($"serial:{device}:921600");
        Until(port, () => port.Trouble is not null);

        for (var life = 0; life < 2; life++)
        {
            using (var autopilot = PlugIn(device))
            {
                // Until the port has been opened and made raw, the terminal would echo what the autopilot writes.
                time.Advance(TimeSpan.FromSeconds(1));
                var greeting = Task.Run(autopilot.ReadByte);
                Until(port, () =>
                {
                    Send(port, [0xFF]);
                    return greeting.IsCompleted;
                });
                autopilot.Write(Sample);
                Expect(port, Sample);
                Send(port, Sample);
                while (autopilot.ReadByte() != Sample[0])
                {
                }

                Assert.Equal(Sample[1..], new BinaryReader(autopilot).ReadBytes(Sample.Length - 1));
                File.Delete(device);
            }

            Until(port, () => port.Trouble is not null);
        }

        folder.Delete();
    }

    private static FileStream PlugIn(string device)
    {
        var master = new FileStream("/dev/ptmx", FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite, bufferSize: 0);
        var name = new byte[64];
        Assert.Equal((0, 0), (unlockpt(master.SafeFileHandle), ptsname_r(master.SafeFileHandle, name, (nuint)name.Length)));
        File.CreateSymbolicLink(device, Encoding.ASCII.GetString(name).TrimEnd('\0'));
        return master;
    }

    [DllImport("libc")]
    private static extern int unlockpt(SafeFileHandle master);

    [DllImport("libc")]
    private static extern int ptsname_r(SafeFileHandle master, byte[] name, nuint length);

    private static Socket Bound(SocketType type)
    {
        var socket = new Socket(AddressFamily.InterNetwork, type, ProtocolType.Unspecified)
        {
            ReceiveTimeout = (int)Patience.TotalMilliseconds,
        };
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return socket;
    }

    private static void Until(BytePort port, Func<bool> done) =>
        Assert.True(SpinWait.SpinUntil(() => port.Read().IsEmpty && done(), Patience), port.Trouble);

    private static void Send(BytePort port, params byte[][] frames)
    {
        Array.ForEach(frames, frame => port.Write(frame));
        port.Flush();
    }

    private static void Expect(BytePort port, byte[] expected)
    {
        List<byte> heard = [];
        SpinWait.SpinUntil(
            () =>
            {
                heard.AddRange(port.Read());
                return heard.Count >= expected.Length;
            },
            Patience);
        Assert.Equal(expected, heard);
        Assert.Null(port.Trouble);
    }

    private static void Exchange(BytePort port, Stream autopilot)
    {
        autopilot.Write(Sample);
        Expect(port, Sample);
        Send(port, Sample);
        Assert.Equal(Sample, new BinaryReader(autopilot).ReadBytes(Sample.Length));
    }

    private BytePort Open(string address) => new(PortAddress.Parse(address), time);
}
