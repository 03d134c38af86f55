using System.Text;
using Cinefleet.Agent.Devices;
using Cinefleet.Agent.Tracking;
using Cinefleet.Geometry;
using Cinefleet.Link;
using Cinefleet.Messages;
using Microsoft.Extensions.Time.Testing;

namespace Cinefleet.Agent.Tests.Devices;

public sealed class NmeaDecoderTests
{
    private static readonly DateTimeOffset Noon = new(2026, 6, 1, 12, 0, 0, TimeSpan.Zero);

    private readonly List<TargetFix> fixes = [];
    private readonly NmeaDecoder decoder;

    public NmeaDecoderTests() => decoder = new("rider", new FakeTimeProvider(Noon), fixes.Add);

    internal static string Gga(string time, int quality = 1, int satellites = 12, string talker = "GN") =>
        Sentence($"{talker}GGA,{time},3712.02400000,N,00552.85400000,W,{quality},{satellites:00},0.8,31.250,M,47.0,M,,");

    internal static string Rmc(string time, string motion = "10.0,90.0", string date = "010626", string talker = "GN") =>
        Sentence($"{talker}RMC,{time},A,3712.02400000,N,00552.85400000,W,{motion},{date},,,A");

    [Theory]
    [InlineData("GN", true)]
    [InlineData("GP", false)]
    [InlineData("BD", true)]
    public void AnyTalkerInEitherOrder_GivesOneWholeFixAtOnce(string talker, bool ggaFirst)
    {
        var (gga, rmc) = (Gga("120000.25", quality: 4, talker: talker), Rmc("120000.25", talker: talker));

        Push(ggaFirst ? gga + rmc : rmc + gga);

        var fix = Assert.Single(fixes);
        Assert.Equal(Noon.ToUnixTimeSeconds() + 0.25, fix.UtcS, 1e-6);
        Assert.Equal(37.2004, fix.LatDeg, 1e-9);
        Assert.Equal(-5.8809, fix.LonDeg, 1e-9);
        Assert.Equal((31.25, true), (fix.AmslM, fix.Rtk));
        Assert.Equal(5.144, fix.EastMps!.Value, 0.001);
        Assert.Equal(0, fix.NorthMps!.Value, 1e-9);
    }

    [Fact]
    public void BinaryBetweenSentencesAndSplitReads_LoseNothing()
    {
        var random = new Random(5);
        for (var second = 0; second < 50; second++)
        {
            var binary = new byte[300];
            random.NextBytes(binary);
            byte[] bytes = [.. binary, .. Encoding.ASCII.GetBytes(Gga($"1200{second:00}") + Rmc($"1200{second:00}"))];
            foreach (var piece in bytes.Chunk(random.Next(1, 40)))
            {
                decoder.Push(piece);
            }
        }

        Assert.Equal(50, fixes.Count);
    }

    [Fact]
    public void MissingOrWrongChecksum_IsRefused()
    {
        Push(Gga("120000")[..^5] + "\r\n" + Gga("120001").Replace("3712", "3713") + Gga("120002")[..^5] + "\r\n");

        Assert.Empty(fixes);
        Assert.Equal(3, decoder.Framer.Refused);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(6)]
    [InlineData(7)]
    [InlineData(8)]
    public void PositionNotFromSatellites_IsNoFix(int quality)
    {
        Push(Gga("120000", quality) + Rmc("120000") + Gga("120001", quality));

        Assert.Empty(fixes);
    }

    [Fact]
    public void GgaAlone_TakesItsDateFromTheClock()
    {
        Push(Gga("120000") + Gga("120001") + Gga("120002"));

        Assert.Equal([0, 1, 2], fixes.Select(fix => fix.UtcS - Noon.ToUnixTimeSeconds()));
    }

    [Fact]
    public void RmcAloneWithNoCourse_IsAFixAtRest()
    {
        Push(Rmc("120000", "0.01,") + Rmc("120001", "0.01,"));

        Assert.Equal([0, 0], fixes.Select(fix => fix.EastMps));
    }

    [Fact]
    public void Midnight_KeepsTimeGoingForward()
    {
        Push(Gga("235959") + Rmc("235959", date: "311227") + Gga("000000") + Gga("000001") + Rmc("000001", date: "010128"));

        Assert.Equal([0, 1, 2], fixes.Select(fix => fix.UtcS - fixes[0].UtcS));
    }

    [Fact]
    public void ReceiversOwnErrorEstimate_SetsTheAccuracy()
    {
        Push(Sentence("GNGST,120000,1.0,0.5,0.3,10,0.41,0.37,0.9") + Gga("120001") + Rmc("120001"));

        Assert.Equal(0.41, Assert.Single(fixes).AccuracyM);
    }

    [Fact]
    public void NonsenseUnderARightChecksum_NeverThrowsOrGivesAWildFix()
    {
        var random = new Random(6);
        string[] junk = ["", "x", "-1", "99999999999", "1e999", "NaN", "999999", "0", "9", "."];
        for (var round = 0; round < 3000; round++)
        {
            var time = $"12{round / 60:00}{round % 60:00}";
            var fields = (round % 2 == 0 ? Gga(time) : Rmc(time))[1..^5].Split(',');
            fields[random.Next(1, fields.Length)] = junk[random.Next(junk.Length)];
            Push(Sentence(string.Join(',', fields.Take(random.Next(4) == 0 ? random.Next(2, 15) : 20))));
        }

        Assert.NotEmpty(fixes);
        Assert.All(fixes, fix =>
            Assert.True(MessageValidation.Of(fix) && double.IsFinite(fix.UtcS + (fix.AmslM ?? 0) + (fix.AccuracyM ?? 0))));
    }

    [Fact]
    public void ColdStartOnFourSatellites_GivesNoEstimate()
    {
        Push(string.Concat(Enumerable.Range(10, 20).Select(s => Gga($"1200{s}", satellites: 4) + Rmc($"1200{s}", "0.1,0"))));

        Assert.Equal(20, fixes.Count);
        Assert.All(Replay(), Assert.Null);
    }

    [Theory]
    [InlineData("trimble-rtk-10hz", 244, 122, 18, 41.5749659, -93.7505719, 278.161, 16.2, 1.7)]
    [InlineData("ublox-f9r-rtk-float-mixed", 871, 30, 0, 45.0657720, 7.6590613, 257.4, 0.9, 0.0)]
    [InlineData("pinephone-cold-start", 861, 23, 0, 36.7646054, 31.4111713, -6.7, 701.2, 3.3)]
    [InlineData("car-bt451", 144, 13, 0, 55.7970188, 23.5690217, 37.0, 1964.0, 16.6)]
    public void RealLog_ReadsAsListed(
        string name, int sentences, int count, int rtk, double latDeg, double lonDeg, double amslM, double pathM, double topMps)
    {
        decoder.Push(File.ReadAllBytes(Repository.Reference($"files/nmea/{name}.nmea")));

        Assert.Equal((sentences, 0), (decoder.Framer.Sentences, decoder.Framer.Refused));
        Assert.Equal((count, rtk), (fixes.Count, fixes.Count(fix => fix.Rtk)));
        Assert.Equal(latDeg, fixes[0].LatDeg, 1e-7);
        Assert.Equal(lonDeg, fixes[0].LonDeg, 1e-7);
        Assert.Equal(amslM, fixes[0].AmslM);
        var frame = new LocalFrame(new(latDeg, lonDeg));
        var places = fixes.ConvertAll(fix => frame.ToLocal(new(fix.LatDeg, fix.LonDeg)).Flat);
        Assert.Equal(pathM, places.Zip(places.Skip(1), (a, b) => a.DistanceTo(b)).Sum(), 0.05 + (pathM * 0.006));

        // A log may stop in the middle of an instant, which the next one closes.
        Push(Gga("000000", quality: 0));
        Assert.Equal(topMps, fixes.Max(fix => new Flat(fix.EastMps ?? 0, fix.NorthMps ?? 0).Length), 0.051);
    }

    // The fixes themselves jump by up to 200 m. The second case hides the receiver's low satellite count from the tracker.
    [Theory]
    [InlineData(false, 5)]
    [InlineData(true, 15)]
    public void RealColdStart_NeverMakesTheEstimateJump(bool hideAccuracy, double mostStepM)
    {
        decoder.Push(File.ReadAllBytes(Repository.Reference("files/nmea/pinephone-cold-start.nmea")));

        var estimates = Replay(fix => hideAccuracy ? fix with { AccuracyM = null, SpeedAccuracyMps = null } : fix);

        Assert.Contains(estimates, estimate => estimate is not null);
        Assert.All(estimates.Zip(estimates.Skip(1)), pair =>
            Assert.InRange(pair is ({ } a, { } b) ? a.Position.DistanceTo(b.Position) : 0, 0, mostStepM));
        Assert.All(estimates, estimate => Assert.InRange(estimate?.Position.Length ?? 0, 0, 80));
    }

    [Fact]
    public void RealRtkWalk_IsTrackedWithoutABreak()
    {
        decoder.Push(File.ReadAllBytes(Repository.Reference("files/nmea/trimble-rtk-10hz.nmea")));
        var secondWalkS = fixes[0].UtcS + 30;
        fixes.RemoveAll(fix => fix.UtcS > secondWalkS);

        Assert.All(Replay().Skip(40), estimate => Assert.NotNull(estimate));
    }

    private static string Sentence(string body) => $"${body}*{body.Aggregate(0, (sum, character) => sum ^ character):X2}\r\n";

    private void Push(string text) => decoder.Push(Encoding.ASCII.GetBytes(text));

    private List<TargetEstimate?> Replay(Func<TargetFix, TargetFix>? change = null)
    {
        var trackers = new TargetTrackers(new(new(fixes[0].LatDeg, fixes[0].LonDeg)), ["rider"]);
        var waiting = new Queue<TargetFix>(fixes.Select(change ?? (fix => fix)));
        List<TargetEstimate?> estimates = [];
        for (var nowS = fixes[0].UtcS; waiting.Count > 0; nowS += 0.05)
        {
            while (waiting.TryPeek(out var next) && next.UtcS <= nowS)
            {
                trackers.Add(nowS, nowS, waiting.Dequeue());
            }

            estimates.Add(trackers.Estimate("rider", nowS));
        }

        return estimates;
    }
}
