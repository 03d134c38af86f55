using Cinefleet.Geometry;
using Cinefleet.Targets;

namespace Cinefleet.Coordinator.Tests.Missions;

public sealed class CorneringTests
{
    private const double StraightM = 300;
    private const string Square = "[[0, 0], [300, 0], [300, 300], [0, 300]]";

    [Theory]
    [InlineData(12, 4)]
    [InlineData(30, 4)]
    [InlineData(30, 2)]
    public void Hairpin_IsTakenAtTheSpeedThatItsRadiusAllows(double radiusM, double corneringMps2)
    {
        var pace = PaceOf($"route: {Hairpin(radiusM)}, speed: 15, cornering: {corneringMps2}");

        var apexMps = pace.SpeedAt(pace.TimeAt(StraightM + (Math.PI * radiusM / 2)));

        Assert.InRange(apexMps / Math.Sqrt(corneringMps2 * radiusM), 0.95, 1.12);
        Assert.Equal(15, pace.SpeedAt(5), tolerance: 0.1);
        Assert.Equal(15, pace.SpeedAt(pace.Milestones[^1].T - 1), tolerance: 0.1);
    }

    [Fact]
    public void Rider_BrakesHarderThanItPicksUp_AndNeitherMoreThanARiderCan()
    {
        var pace = PaceOf($"route: {Hairpin(12)}, speed: 18, cornering: 4");

        double[] changes = [.. Enumerable.Range(0, (int)pace.Milestones[^1].T - 4).Select(t =>
            (pace.DistanceAt(t + 4) - (2 * pace.DistanceAt(t + 2)) + pace.DistanceAt(t)) / 4)];

        Assert.InRange(changes.Min(), -3.2, -2);
        Assert.InRange(changes.Max(), 1, 1.4);
    }

    [Fact]
    public void WithoutIt_ThePaceIsSteady() => Assert.Equal(2, PaceOf($"route: {Hairpin(12)}, speed: 15").Milestones.Length);

    [Fact]
    public void LongStraightWithAGpsJitter_IsRiddenAtFullSpeed()
    {
        var random = new Random(1);
        var route = Typed(Enumerable.Range(0, 4000).Select(i => new Flat(5 * i, random.NextDouble() - 0.5)));

        var pace = PaceOf($"route: {route}, speed: 15, cornering: 4");

        Assert.Equal(2, pace.Milestones.Length);
        Assert.Equal(15, pace.SpeedAt(100), tolerance: 0.001);
    }

    [Fact]
    public void Laps_AreRiddenAsIfWrittenOut_BrakingAtTheLineToo()
    {
        var lapped = PaceOf($"route: {Square}, laps: 5, speed: 15, cornering: 4, start: 60");
        var written = PaceOf(
            $"route: [{string.Concat(Enumerable.Repeat($"{Square[1..^1]}, ", 5))}[0, 0]], speed: 15, cornering: 4, start: 60");

        Assert.All(Enumerable.Range(0, 61), i => Assert.Equal(written.TimeAt(100 * i), lapped.TimeAt(100 * i), tolerance: 0.2));
        Assert.InRange(lapped.SpeedAt(lapped.TimeAt(2400)), 4, 7);
        Assert.Equal((60, 6000), (lapped.Milestones[0].T, lapped.Milestones[^1].DistanceM));
    }

    [Fact]
    public void AThousandLaps_CostAFewMilestonesABend() =>
        Assert.InRange(PaceOf($"route: {Square}, laps: 1000, speed: 15, cornering: 4").Milestones.Length / 4000, 5, 25);

    [Theory]
    [InlineData("[[5, 5]]")]
    [InlineData("[[0, 0], [0.5, 0]]")]
    [InlineData("[[0, 0], [200, 0], [0, 0]]")]
    public void DegenerateRoute_IsStillRiddenToItsEnd(string route) =>
        Assert.InRange(PaceOf($"route: {route}, laps: 2, speed: 15, cornering: 4").Milestones[^1].T, 0, 120);

    [Theory]
    [InlineData("position: [0, 0], cornering: 4", "goes with a 'route'")]
    [InlineData("path: [[0, 0, 0, 0], [9, 50, 0, 0]], cornering: 4", "goes with a 'route'")]
    [InlineData($"route: {Square}, duration: 90, cornering: 4", "goes with a 'speed'")]
    [InlineData("route: ride.gpx, cornering: 4", "goes with a 'speed'")]
    [InlineData($"route: {Square}, speed: 15, cornering: 0", "0.1")]
    [InlineData("route: [[-600000, 0], [600000, 0]], speed: 15, cornering: 4", "too long")]
    public void WhereItDoesNotApply_ItIsRefusedAtItsKey(string keys, string cause)
    {
        var problem = Assert.Single(Sample.Read(WithTarget(keys), ("ride.gpx", Sample.Gpx())).Problems);

        Assert.Equal("targets[0].cornering", problem.Key);
        Assert.Contains(cause, problem.Cause);
    }

    private static string Hairpin(double radiusM) => Typed(
    [
        new(-StraightM, -radiusM),
        .. Enumerable.Range(0, 19).Select(i => new Flat(Math.Sin(Math.PI * i / 18), -Math.Cos(Math.PI * i / 18)) * radiusM),
        new(-StraightM, radiusM),
    ]);

    private static string Typed(IEnumerable<Flat> points) =>
        $"[{string.Join(", ", points.Select(point => $"[{point.East:0.00}, {point.North:0.00}]"))}]";

    private static string WithTarget(string keys) => $"{Sample.Fleet}targets: [{{id: rider, {keys}}}]";

    private static Pace PaceOf(string keys) => Sample.Load(WithTarget(keys)).Targets[0].Pace;
}
