using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Simulator.Rehearsal;
using Cinefleet.Simulator.Scoring;
using Cinefleet.Simulator.Tests.Chaos;
using Cinefleet.Zones;

namespace Cinefleet.Simulator.Tests.Scoring;

public sealed class PeopleScoreTests
{
    [Theory]
    [InlineData(1.9, 3.9, true)]
    [InlineData(2.1, 1, false)]
    [InlineData(0, 4.1, false)]
    [InlineData(0, -4.1, false)]
    public void ADroneIsTooNear_WithinBothMarginsLessTheNavigationError_EvenBetweenSamples(
        double asideM, double upM, bool tooNear)
    {
        var people = Passing(new(new(0, asideM, 100 + upM), true, 1, default, false)).People;

        Assert.Equal(tooNear, people.Worst is not null);
        Assert.Equal(double.Hypot(asideM, upM), people.NearestM, 0.001);
    }

    [Fact]
    public void ARehearsal_SaysWhoWasTooNear_WhereAndWhen() => Assert.Equal(
        "red was 1.0 m from rider on the map and 2.0 m above, at 0.1 s, at [0.0, 1.0, 102.0]. 2 m away or 4 m above passes.",
        RehearsalResult.Dangers(Passing(new(new(0, 1, 102), true, 1, default, false)), Scenarios.Of(Scenarios.LineAstern).Mission)
            .Single());

    [Fact]
    public void ADroneOnTheGround_IsNoDanger() =>
        Assert.Null(Passing(new(new(0, 0, 100), false, 1, default, false)).People.Worst);

    [Fact]
    public void AVirtualTarget_IsNobody() =>
        Assert.Null(Passing(new(new(0, 0, 101), true, 1, default, false), isReal: false).People.Worst);

    /// <summary>A rider passes the drone between two samples, each of which is clear of it.</summary>
    private static SafetyScore Passing(DroneSample drone, bool isReal = true)
    {
        var score = new SafetyScore(Margins.Safe);
        foreach (var t in (double[])[0, 0.1])
        {
            score.Add(new(t, [drone], [new() { Feet = isReal ? new Enu((60 * t) - 3, 0, 100) : null }]), Airspace.Open);
        }

        return score;
    }
}
