using Cinefleet.Fleet;
using Cinefleet.Simulator.Scoring;
using Cinefleet.Zones;

namespace Cinefleet.Simulator.Tests.Scoring;

/// <summary>Flights over level ground at zero, with a base at east 0.</summary>
public sealed class GroundScoreTests
{
    private static readonly DroneSample[] Out = [At(0, 0), At(0, 1), At(0, 9), At(30, 7), At(60, 9)];

    [Fact]
    public void TheLeastHeight_LeavesOutTheTakeOffAndTheLanding() =>
        Assert.Equal(7, Score([.. Out, At(0, 9), At(0, 1), At(0, 0)]).LeastHeightM);

    [Fact]
    public void ALowPassOverABase_IsNoLanding() =>
        Assert.Equal(2, Score([.. Out, At(0, 2), At(-30, 9), At(0, 9), At(0, 0)]).LeastHeightM);

    [Fact]
    public void ALandingAwayFromABase_IsNoStrike()
    {
        var score =
            Score([.. Out, At(60, 0.1) with { Velocity = new(0.2, 0, -0.5) }, At(60, 0), At(60, 0) with { Armed = false }]);

        Assert.Null(score.FirstStrike);
        Assert.Equal(7, score.LeastHeightM);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(5, -0.5)]
    public void ATouch_ThatIsLevelOrFast_IsAStrike(double eastMps, double upMps)
    {
        var score = Score([.. Out, At(60, 0.1) with { Velocity = new(eastMps, 0, upMps) }, At(61, 0)]);

        Assert.Equal(new Occurrence(6, 0, new(61, 0, 0)), score.FirstStrike);
        Assert.Equal(0, score.LeastHeightM);
    }

    [Fact]
    public void AGentleTouch_AfterWhichItFliesOn_IsAStrike() => Assert.Equal(
        new Occurrence(6, 0, new(60, 0, 0)),
        Score([.. Out, At(60, 0.1) with { Velocity = new(0, 0, -0.5) }, At(60, 0), At(60, 3)]).FirstStrike);

    [Fact]
    public void FlyingThroughAHill_IsAStrike() => Assert.NotNull(Score([.. Out, At(70, 9) with { HeightM = -2 }]).FirstStrike);

    private static DroneSample At(double eastM, double upM) =>
        new(new(eastM, 0, upM), upM > 0, 1, default, false) { HeightM = upM, OverBase = eastM == 0, Armed = true };

    private static GroundScore Score(DroneSample[] flight)
    {
        var score = new SafetyScore(Margins.Safe);
        foreach (var (t, sample) in flight.Index())
        {
            score.Add(new(t, [sample], []), Airspace.Open);
        }

        return score.Ground;
    }
}
