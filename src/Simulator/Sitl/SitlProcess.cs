using System.ComponentModel;
using System.Diagnostics;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using Cinefleet.Simulator.Autopilots;

namespace Cinefleet.Simulator.Sitl;

/// <summary>
/// One running SITL, whose first serial port is a Unix socket on its standard input and output. A sped-up SITL stands still
/// while 1 kB of what it wrote is unread, and the kernel counts nearly that for each write. So it runs only while we read.
/// </summary>
internal sealed class SitlProcess : IDisposable
{
    private const int UnixDomain = 1;
    private const int StreamClosedOnExec = 0x80001;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    // While one child's end of its socket can be inherited, no other SITL may be started.
    private static readonly Lock Starting = new();

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("cinefleet-sitl-");
    private readonly byte[] incoming = new byte[16 << 10];
    private readonly string droneId;
    private readonly Socket socket;
    private readonly Process process;
    private volatile string? lastWords;

    public SitlProcess(SitlProgram program, CopterSetup setup, long startUtcS)
    {
        droneId = setup.Drone.Id;
        string[] command = [.. program.Command, .. SitlSetup.Prepare(folder.FullName, setup, startUtcS)];
        var ends = new int[2];
        if (socketpair(UnixDomain, StreamClosedOnExec, 0, ends) != 0)
        {
            throw new Win32Exception();
        }

        socket = new(new SafeSocketHandle(ends[0], ownsHandle: true)) { ReceiveTimeout = (int)Patience.TotalMilliseconds };
        lock (Starting)
        {
            using var theirs = new SafeSocketHandle(ends[1], ownsHandle: true);
            using var inherited = new SafeSocketHandle(dup(ends[1]), ownsHandle: true);
            var number = inherited.DangerousGetHandle();
            process = Process.Start(
                new ProcessStartInfo("bash", ["-c", $"exec \"$@\" <&{number} >&{number} {number}<&-", "sitl", .. command])
                {
                    WorkingDirectory = folder.FullName,
                    RedirectStandardError = true,
                })!;
        }

        process.ErrorDataReceived += (_, line) => lastWords = line.Data is { Length: > 0 } text ? text : lastWords;
        process.BeginErrorReadLine();
    }

    /// <summary>Lets it run until it says something. The bytes are valid until the next call.</summary>
    /// <exception cref="RehearsalFailedException">It has died or is stuck.</exception>
    public ReadOnlySpan<byte> Read()
    {
        var count = socket.Receive(incoming, SocketFlags.None, out var error);
        if (count > 0)
        {
            return incoming.AsSpan(0, count);
        }

        var ended = error != SocketError.TimedOut && process.WaitForExitAsync().Wait(Patience);
        throw new RehearsalFailedException(
            $"SITL for {droneId} {(ended ? $"exited with status {process.ExitCode}" : "has stopped answering")}. {lastWords}");
    }

    /// <summary>A failure shows at the next <see cref="Read"/>.</summary>
    public void Write(ReadOnlySpan<byte> bytes) => socket.Send(bytes, SocketFlags.None, out _);

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit(Patience);
        process.Dispose();
        socket.Dispose();
        folder.Delete(recursive: true);
    }

    [DllImport("libc", SetLastError = true)]
    private static extern int socketpair(int domain, int type, int protocol, [Out] int[] ends);

    [DllImport("libc")]
    private static extern int dup(int descriptor);
}
