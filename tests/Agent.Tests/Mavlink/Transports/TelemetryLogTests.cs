using Cinefleet.Agent.Mavlink;
using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Agent.Mavlink.Transports;
using Cinefleet.Agent.Tests.Mavlink.Codec;
using Microsoft.Extensions.Time.Testing;

namespace Cinefleet.Agent.Tests.Mavlink.Transports;

public sealed class TelemetryLogTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("cinefleet-tlog").FullName;
    private readonly FakeTimeProvider time = new(DateTimeOffset.FromUnixTimeSeconds(1_800_000_000));

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void BothDirections_AreKeptWithTheirTimesAndWithoutGarbage()
    {
        var (heard, said) = (Frames.Of(new SystemTime(1, 2)), Array.Empty<byte>());
        using (var log = new TelemetryLog(folder, time))
        {
            var driver = new ArduPilot(bytes => said = bytes.ToArray(), new() { Log = log.Write });
            driver.Receive(0, [.. "boot text"u8, .. heard]);
            time.Advance(TimeSpan.FromSeconds(1.25));
            driver.Tick(1.25);
        }

        var records = Frames.InLog(Path.Combine(folder, "flight-00001.tlog"));
        Assert.Equal([1_800_000_000_000_000, 1_800_000_001_250_000], records.Select(record => record.UnixUs));
        Assert.Equal([heard, said], records.Select(record => record.Frame));
    }

    [Fact]
    public void FullFilesAndRestarts_RotateOutOnlyOurOldest()
    {
        File.WriteAllText(Path.Combine(folder, "flight-keep.tlog"), "");
        for (uint run = 0; run < 2; run++)
        {
            using var log = new TelemetryLog(folder, time, fileBytes: 100, filesKept: 3);
            for (uint second = 1; second <= 12; second++)
            {
                log.Write(Frames.Of(new SystemTime(1, (run * 12) + second)));
                time.Advance(TimeSpan.FromSeconds(1));
            }
        }

        var paths = Directory.GetFiles(folder).Order().ToList();
        Assert.Equal(
            ["flight-00004.tlog", "flight-00005.tlog", "flight-00006.tlog", "flight-keep.tlog"], paths.Select(Path.GetFileName));
        Assert.Equal(
            Enumerable.Range(13, 12),
            paths.SelectMany(Frames.InLog).Select(record => (int)new MavlinkFrame(record.Frame).Read<SystemTime>().BootMs));
    }

    [Fact]
    public void AFolderThatCannotBeWritten_IsReportedAndTriedAgain()
    {
        var blocked = Path.Combine(folder, "logs");
        File.WriteAllText(blocked, "");
        using var log = new TelemetryLog(blocked, time);

        log.Write(Frames.Of(new SystemTime(1, 1)));
        time.Advance(TimeSpan.FromSeconds(1));
        Assert.NotNull(log.Trouble);

        File.Delete(blocked);
        log.Write(Frames.Of(new SystemTime(1, 2)));
        time.Advance(TimeSpan.FromSeconds(1));
        Assert.Null(log.Trouble);
        Assert.Single(Frames.InLog(Assert.Single(Directory.GetFiles(blocked))));
    }
}
