using Cinefleet.Geometry;
using Cinefleet.Targets;

namespace Cinefleet.Agent.Tests.Tracking;

/// <summary>How a rider takes a road.</summary>
internal sealed record Riding(string Name, double TopMps, double CorneringMps2, double BrakingMps2, double SprintMps2)
{
    public static Riding AsForecast { get; } = new("As forecast", 15, 3.5, 3, 1.5);

    public static Riding Cutting { get; } = AsForecast with { Name = "Cuts corners", RoundingM = 9 };

    public static Riding Bold { get; } = new("Faster, brakes late", 18, 6, 6, 2.5);

    public static Riding Timid { get; } = new("Slower, brakes early", 13, 1.5, 1, 0.8);

    public static Riding Stopping { get; } = AsForecast with { Name = "Stops dead", StopsEveryM = 450 };

    public static Riding Straying { get; } = AsForecast with { Name = "Leaves the route", StraysM = 40 };

    public static Riding[] All { get; } = [AsForecast, Cutting, Bold, Timid, Stopping, Straying];

    /// <summary>The rider's line is the road, averaged over about this far each way.</summary>
    public double RoundingM { get; init; } = 4;

    public double StopsEveryM { get; init; } = double.PositiveInfinity;

    /// <summary>How far to the side the rider's detours go.</summary>
    public double StraysM { get; init; }
}

/// <summary>Makes rides of a road that has no times. The tests and the benchmark share it.</summary>
internal sealed class RoadRide(Route road)
{
    private const double StepM = 0.5;
    private const int BendSteps = 6;
    private const double StoppingMps2 = 7;
    private const double StopS = 10;
    private const double DetourEveryM = 700;
    private const double DetourM = 250;

    public Pace Forecast() => new([.. Passes(Riding.AsForecast).Select(pass => new Milestone(pass.T, pass.RoadM))]);

    public Trajectory Ridden(Riding riding) =>
        new([.. Passes(riding).Select(pass => new TimedPoint(pass.T, pass.Place.AtHeight(0)))]);

    private static double[] Speeds(Flat[] line, Riding riding, Func<int, bool> stopsAt)
    {
        double[] speeds = [.. line.Select((_, i) => Math.Min(riding.TopMps, Math.Sqrt(riding.CorneringMps2 * RadiusM(i))))];
        for (var i = line.Length - 2; i >= 0; i--)
        {
            speeds[i] = Math.Min(speeds[i], Reached(speeds[i + 1], i + 1, riding.BrakingMps2));
        }

        var stoppingMps = riding.TopMps;
        for (var i = line.Length - 2; i >= 0; i--)
        {
            stoppingMps = stopsAt(i) ? 0 : Reached(stoppingMps, i + 1, StoppingMps2);
            speeds[i] = Math.Min(speeds[i], stoppingMps);
        }

        for (var i = 1; i < line.Length; i++)
        {
            speeds[i] = Math.Min(speeds[i], Reached(speeds[i - 1], i, riding.SprintMps2));
        }

        return speeds;

        double Reached(double mps, int step, double mps2) =>
            Math.Sqrt((mps * mps) + (2 * mps2 * line[step].DistanceTo(line[step - 1])));

        double RadiusM(int i)
        {
            var coming = line[i] - line[Math.Max(0, i - BendSteps)];
            var going = line[Math.Min(line.Length - 1, i + BendSteps)] - line[i];
            var turnRad = Math.Abs(Math.Atan2(coming.Cross(going), coming.Dot(going)));
            return i == 0 || i == line.Length - 1 ? double.PositiveInfinity : (coming.Length + going.Length) / 2 / turnRad;
        }
    }

    private IEnumerable<(double T, double RoadM, Flat Place)> Passes(Riding riding)
    {
        Flat[] middle = [.. Enumerable.Range(0, (int)(road.LengthM / StepM)).Select(i => road.PositionAt(i * StepM).Flat)];
        Flat[] line = [.. middle.Select((_, i) => Rounded(i) + (Detour(i * StepM) * riding.StraysM))];
        var speeds = Speeds(line, riding, StopsAt);
        var t = 0.0;
        yield return (t, 0, line[0]);
        for (var i = 1; i < line.Length; i++)
        {
            t += 2 * line[i].DistanceTo(line[i - 1]) / (speeds[i] + speeds[i - 1]);
            yield return (t, i * StepM, line[i]);
            if (StopsAt(i))
            {
                t += StopS;
                yield return (t, i * StepM, line[i]);
            }
        }

        bool StopsAt(int i) => i > 0 && i * StepM % riding.StopsEveryM == 0;

        Flat Rounded(int i)
        {
            var reach = Math.Min((int)(3 * riding.RoundingM / StepM), Math.Min(i, middle.Length - 1 - i));
            var sum = default(Flat);
            var total = 0.0;
            for (var k = -reach; k <= reach; k++)
            {
                var sigmas = k * StepM / riding.RoundingM;
                var weight = Math.Exp(-sigmas * sigmas / 2);
                sum += middle[i + k] * weight;
                total += weight;
            }

            return sum * (1 / total);
        }
    }

    /// <summary>Out to one side and back again, at the end of every stretch. Its length is 1 at most.</summary>
    private Flat Detour(double roadM)
    {
        var intoM = Math.Max(0, (roadM % DetourEveryM) - (DetourEveryM - DetourM));
        var side = Flat.Towards(road.CourseRadAt(roadM - intoM)).TurnedLeft();
        return side * Math.Pow(Math.Sin(Math.PI * intoM / DetourM), 2);
    }
}
