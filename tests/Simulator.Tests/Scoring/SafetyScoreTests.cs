using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Simulator.Rehearsal;
using Cinefleet.Simulator.Scoring;
using Cinefleet.Simulator.Tests.Chaos;
using Cinefleet.Zones;

namespace Cinefleet.Simulator.Tests.Scoring;

public sealed class SafetyScoreTests
{
    private const double Never = double.PositiveInfinity;

    private static readonly Zone Stand = new("stand", [new(-10, -10), new(10, -10), new(10, 10), new(-10, 10)], []);

    [Fact]
    public void ThePassMark_IsTheSeparationLessTheNavigationError() => Assert.Equal(4, new SafetyScore(Margins.Safe).PassMarkM);

    /// <summary>The pair is under the pass mark from 6.2 s to 13.8 s, and 1 m apart at 10 s.</summary>
    [Theory]
    [InlineData(0, 0, true)]
    [InlineData(0, Never, false)]
    [InlineData(Never, 0, false)]
    [InlineData(8, 0, false)]
    [InlineData(0, 8, false)]
    public void ABreak_IsSetApart_OnlyIfItBeginsWithAPilotFlyingDuringAnOutage(double pilotS, double outageS, bool setApart)
    {
        var score = new SafetyScore(Margins.Safe);
        foreach (var t in Enumerable.Range(0, 201).Select(step => step * 0.1))
        {
            DroneSample[] pair = [At(t - 10, 1) with { Piloted = t >= pilotS }, At(0, 0) with { InOutage = t >= outageS }];
            score.Add(new(t, pair, []), Airspace.Open);
        }

        Assert.Equal(1, score.Closest!.DistanceM, 0.001);
        Assert.Equal(setApart, score.SetApart is not null);
        Assert.Equal(setApart, score.ClosestCounted!.DistanceM >= score.PassMarkM);
    }

    [Theory]
    [InlineData(3.9, "red and blue were 3.90 m apart at 12.0 s, at [10.0, 2.0, 20.0]. The separation is 5 m, and 4 m passes.")]
    [InlineData(4.1, null)]
    public void ARehearsal_FailsUnderThePassMark_EvenWithAPilot_AndSaysWhereAndWhen(double apartM, string? failure)
    {
        var score = new SafetyScore(Margins.Safe);
        score.Add(new(12, [At(10, 0.05) with { Piloted = true, InOutage = true }, At(10, 0.05 + apartM)], []), Airspace.Open);

        Assert.Equal(failure, RehearsalResult.Dangers(score, Scenarios.Of(Scenarios.HoverAndPass).Mission).SingleOrDefault());
    }

    [Fact]
    public void AZoneWithAWindow_IsForbiddenOnlyWithinIt()
    {
        var zones = new JudgedAirspace(new([Stand with { FromS = 10, UntilS = 20 }], []));

        Assert.Equal([false, true, false], ((double[])[9.9, 10, 20]).Select(t => zones.At(t).RoomM(Enu.Zero) < 0));
    }

    [Fact]
    public void AZoneAddedInFlight_GivesTimeToLeaveIt_AndEndsWhenLifted()
    {
        var zones = new JudgedAirspace(Airspace.Open);
        zones.Update(50, new([Stand with { FromS = 50 }], []));
        Assert.Equal([false, true], ((double[])[69, 70]).Select(t => zones.At(t).RoomM(Enu.Zero) < 0));

        zones.Update(80, Airspace.Open);
        Assert.Empty(zones.At(80).NoFly);
    }

    private static DroneSample At(double eastM, double northM) => new(new(eastM, northM, 20), true, 1, default, false);
}
