using Cinefleet.Agent.Hosting;

namespace Cinefleet.Agent.Tests.Hosting;

public sealed class HeapTrimmerTests
{
    private readonly HeapTrimmer trimmer;
    private long liveBytes = 1 << 20;
    private long garbageBytes;
    private int collections;

    public HeapTrimmerTests() => trimmer = new(() => liveBytes + garbageBytes, Collect);

    [Fact]
    public void Garbage_IsCollectedOnlyOnceItHasPiledUp()
    {
        garbageBytes = HeapTrimmer.MostGrowthBytes;
        Look(times: 10);
        Assert.Equal(0, collections);

        garbageBytes++;
        Look(times: 10);
        Assert.Equal(1, collections);
    }

    [Fact]
    public void LargeBriefing_CostsOneCollection_AndItsEndLowersTheMark()
    {
        liveBytes += 8 << 20;
        Look(times: 10);
        Assert.Equal(1, collections);

        liveBytes -= 8 << 20;
        Look(times: 1);
        garbageBytes = HeapTrimmer.MostGrowthBytes + 1;
        Look(times: 1);
        Assert.Equal(2, collections);
    }

    [Fact]
    public void Flood_CostsOneCollectionToALook()
    {
        for (var tick = 0; tick < 3 * HeapTrimmer.TicksPerLook; tick++)
        {
            garbageBytes += 8 << 20;
            trimmer.Tick();
        }

        Assert.Equal(3, collections);
    }

    private void Look(int times)
    {
        for (var tick = 0; tick < times * HeapTrimmer.TicksPerLook; tick++)
        {
            trimmer.Tick();
        }
    }

    private void Collect()
    {
        garbageBytes = 0;
        collections++;
    }
}
