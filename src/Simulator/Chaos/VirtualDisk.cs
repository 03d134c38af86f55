using Cinefleet.Agent.Flight;

namespace Cinefleet.Simulator.Chaos;

/// <summary>
/// An agent's stored state. As on an SD card a write takes time, and one that the agent does not outlive is lost.
/// </summary>
internal sealed class VirtualDisk : IStateStore
{
    private byte[]? written;
    private byte[]? newest;
    private (byte[] State, double DoneS)? writing;
    private double nowS;

    public double WriteS { get; set; }

    public bool IsSaved => newest == written;

    public byte[]? Load() => written;

    public void Save(byte[] state)
    {
        newest = state;
        Step(nowS);
    }

    public void Step(double toS)
    {
        nowS = toS;
        while (!IsSaved)
        {
            writing ??= (newest!, nowS + WriteS);
            if (nowS < writing.Value.DoneS)
            {
                return;
            }

            written = writing.Value.State;
            writing = null;
        }
    }

    public void LoseUnwritten()
    {
        newest = written;
        writing = null;
    }
}
