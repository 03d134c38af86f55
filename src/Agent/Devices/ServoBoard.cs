using System.Device.I2c;
using Iot.Device.Pwm;

namespace Cinefleet.Agent.Devices;

/// <summary>
/// A PCA9685, written from a thread of its own: a stuck I2C bus can block for a second, and the control loop must not.
/// </summary>
internal sealed class ServoBoard : IDisposable
{
    public const int Channels = 16;

    private const double FrameHz = 50;
    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(1);

    private readonly int[] wantedUs = new int[Channels];
    private readonly AutoResetEvent changed = new(false);
    private readonly Func<I2cDevice> open;
    private volatile bool disposed;
    private volatile string? trouble = "it has not answered yet";

    public ServoBoard(Func<I2cDevice> open)
    {
        this.open = open;
        new Thread(Run) { IsBackground = true, Name = "servos" }.Start();
    }

    /// <summary>Why the board cannot be written, or null while it can.</summary>
    public string? Trouble => trouble;

    public void Set(int channel, int pulseUs)
    {
        if (Interlocked.Exchange(ref wantedUs[channel], pulseUs) != pulseUs)
        {
            changed.Set();
        }
    }

    public void Dispose()
    {
        disposed = true;
        changed.Set();
    }

    private void Run()
    {
        while (!disposed)
        {
            try
            {
                Serve();
            }
            catch (Exception fault) when (fault is SystemException)
            {
                trouble = fault.Message.TrimEnd('.');
                Thread.Sleep(Retry);
            }
        }
    }

    private void Serve()
    {
        using var device = open();
        using var board = new Pca9685(device, FrameHz);
        var frameUs = 1e6 / board.PwmFrequency;
        var writtenUs = new int[Channels];
        trouble = null;
        while (!disposed)
        {
            for (var channel = 0; channel < Channels; channel++)
            {
                if (Volatile.Read(ref wantedUs[channel]) is var pulseUs && pulseUs != writtenUs[channel])
                {
                    board.SetDutyCycle(channel, pulseUs / frameUs);
                    writtenUs[channel] = pulseUs;
                }
            }

            changed.WaitOne();
        }
    }
}
