using Cinefleet.Geometry;

namespace Cinefleet.Simulator.Chaos;

/// <summary>Puts a level ride on a hillside, with rolling ground beside the road and a ridge between it and a far base.</summary>
internal static class RandomHills
{
    /// <summary>A base that is nearer to the road leaves no room for a ridge.</summary>
    public const double RidgeRoomM = 80;

    private const double SteepestClimb = 0.1;
    private const double SteepestHillside = 0.2;
    private const double WorstRouteErrorM = 5;

    public static Hills Round(Random random, Trajectory ride, Flat pit)
    {
        var onward = Flat.Towards((ride.Points[^1].Position - ride.Points[0].Position).Flat.CourseRad);
        var slope = (onward * random.Between(-SteepestClimb, SteepestClimb))
            + (onward.TurnedLeft() * random.Between(-SteepestHillside, SteepestHillside));
        List<Ridge> ridges = [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => Roll(random, ride))];
        var road = ride.Points.Select(point => point.Position.Flat).MinBy(pit.DistanceTo);
        if (road.DistanceTo(pit) is >= RidgeRoomM and var gapM)
        {
            var widthM = gapM / 5;
            ridges.Add(Rounded(
                (road + pit) * 0.5, (pit - road).TurnedLeft().CourseRad, widthM * random.Between(0.5, 1.2), widthM,
                widthM * random.Between(2, 8)));
        }

        return new(
            new(Math.Round(slope.East, 3), Math.Round(slope.North, 3)), [.. ridges], random.OneOf(15, 20, 30),
            Math.Round(random.Between(0.5, 4), 1));
    }

    /// <summary>The ride as a barometer would log it: on the hills, but for an error that drifts.</summary>
    public static Trajectory Logged(Random random, Trajectory ride, Hills hills)
    {
        var errorM = random.Between(0, WorstRouteErrorM);
        var periodS = random.Between(100, 400);
        var phaseRad = random.Between(0, Math.Tau);
        return new(Array.ConvertAll(ride.Points, point => new TimedPoint(point.T, point.Position with
        {
            Up = hills.HeightAt(point.Position.Flat) + (errorM * Math.Sin(phaseRad + (Math.Tau * point.T / periodS))),
        })));
    }

    private static Ridge Roll(Random random, Trajectory ride)
    {
        var widthM = random.Between(40, 120);
        var aside = Flat.Towards(random.Between(0, Math.Tau)) * (widthM * random.Between(0, 2));
        return Rounded(
            ride.At(random.Between(20, 90)).Flat + aside, random.Between(0, Math.PI), widthM * random.Between(-0.1, 0.25), widthM,
            widthM * random.Between(1, 3));
    }

    private static Ridge Rounded(Flat centre, double axisRad, double heightM, double widthM, double lengthM) => new(
        new(Math.Round(centre.East), Math.Round(centre.North)), Math.Round(axisRad, 2), Math.Round(heightM), Math.Round(widthM),
        Math.Round(lengthM));
}
