namespace Cinefleet.Simulator.Autopilots;

/// <summary>The pack, and the autopilot's count of it, which a swap does not change until it is reset.</summary>
internal sealed class SimulatedBattery(double share, Dictionary<string, double> tuning)
{
    private const int SmBusMonitor = 7;
    private const int SumMonitor = 10;

    /// <summary>The sum is the first monitor, and its two packs are the second and the third.</summary>
    private const int SummedPacks = 0b110;

    private readonly int monitor = (int)tuning["BATT_MONITOR"];
    private readonly double capacityMah = tuning["BATT_CAPACITY"];
    private double miscount;

    /// <summary>What is truly left. It goes below 0 if the aircraft flies on.</summary>
    public double Share { get; private set; } = share;

    public double Counted => Math.Clamp(Share + miscount, 0, 1);

    public double CountedMah => Counted * capacityMah;

    public int ConsumedMah => (int)(capacityMah - CountedMah);

    public ushort VoltageMv => (ushort)(14_000 + (2_800 * Math.Clamp(Share, 0, 1)));

    public void Drain(double by) => Share -= by;

    public void Set(double share)
    {
        Share = share;
        miscount = 0;
    }

    /// <summary>A pack on SMBus brings its own count.</summary>
    public void Swap()
    {
        miscount = monitor == SmBusMonitor ? 0 : Share + miscount - 1;
        Share = 1;
    }

    /// <returns>False if the monitor refuses.</returns>
    public bool Reset(int monitors, double toShare)
    {
        // A sum accepts a reset, and overwrites it at once from its packs.
        var counting = monitor == SumMonitor ? SummedPacks : 1;
        if (monitor != SmBusMonitor && (monitors & counting) == counting)
        {
            miscount = toShare - Share;
        }

        return monitor != SmBusMonitor || (monitors & 1) == 0;
    }
}
