using System.Xml.Linq;
using Cinefleet.Agent.Tracking;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Targets;

namespace Cinefleet.Agent.Tests.Tracking;

/// <summary>A recorded ride as ground truth, replayed as late, noisy 1 Hz fixes. The tests and the benchmark share it.</summary>
/// <param name="smooth">
/// Joins the points with a natural cubic spline. Otherwise straight, so that the velocity jumps at every point.
/// </param>
internal sealed class Ride(LocalFrame frame, Trajectory path, bool smooth)
{
    public const double NoiseM = 0.3;
    public const double NoiseMps = 0.15;

    private const int TicksPerS = 20;
    private const int DelayTicks = 6;
    private const int SettlingS = 5;
    private const double MovingMps = 1;

    private readonly Flat[] slopes = smooth ? SplineSlopes(path.Points) : [];

    /// <summary>Takes each fix as it arrives, and says where the target is at any instant.</summary>
    public sealed record Follower(Action<double, TargetFix> Add, Func<double, Flat?> PositionAt);

    public LocalFrame Frame => frame;

    public Trajectory Path => path;

    public static Ride Read(string gpxFile, bool smooth)
    {
        var points = TrackPoints(XDocument.Load(gpxFile))
            .Select(e => (Time: (DateTime)e.Element(e.Name.Namespace + "time")!, Place: PlaceOf(e)))
            .ToArray();
        var frame = new LocalFrame(points[0].Place);
        return new(
            frame,
            new([.. points.Select(p => new TimedPoint((p.Time - points[0].Time).TotalSeconds, frame.ToLocal(p.Place)))]),
            smooth);
    }

    public static IEnumerable<XElement> TrackPoints(XDocument gpx) => gpx.Descendants().Where(e => e.Name.LocalName == "trkpt");

    public static GeoPoint PlaceOf(XElement point) => new((double)point.Attribute("lat")!, (double)point.Attribute("lon")!);

    public static double Rms(IEnumerable<double> errors) => Math.Sqrt(errors.Average(error => error * error));

    public static double Gaussian(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());

    public Follower Tracker()
    {
        var trackers = new TargetTrackers(frame, ["rider"]);
        return new((nowS, fix) => trackers.Add(nowS, nowS, fix), nowS => trackers.Estimate("rider", nowS)?.Position);
    }

    /// <summary>With the route as its prior, as a drone flies by it.</summary>
    public Follower Tracker(Route route, Pace forecast)
    {
        var trackers = new TargetTrackers(frame, ["rider"]);
        var target = new FollowedTarget("rider", route, isVirtual: false);
        return new((nowS, fix) => trackers.Add(nowS, nowS, fix), nowS =>
        {
            target.Update(nowS, trackers.Estimate("rider", nowS), forecast, epochS: 0);
            return target.IsUnseen ? null : target.FrameIn(0, forecast, epochS: 0).Position.Flat;
        });
    }

    /// <summary>The follower's RMS error while the rider moves, and that of holding the last fix.</summary>
    public (double RmsM, double HoldRmsM) Score(Follower follower, int seed)
    {
        var errors = Errors(follower, seed).Where(error => error.IsMoving).ToArray();
        return (Rms(errors.Select(error => error.ErrorM)), Rms(errors.Select(error => error.HoldErrorM)));
    }

    /// <summary>At every tick. One at which the follower has no answer counts as holding the last fix.</summary>
    public IEnumerable<(double ErrorM, double HoldErrorM, bool IsMoving)> Errors(Follower follower, int seed)
    {
        var random = new Random(seed);
        Flat Noise(double sigma) => new Flat(Gaussian(random), Gaussian(random)) * sigma;
        var held = default(Flat);
        for (var tick = DelayTicks; tick < path.EndS * TicksPerS; tick++)
        {
            var nowS = (double)tick / TicksPerS;
            if (tick % TicksPerS == DelayTicks)
            {
                var fixS = tick / TicksPerS;
                held = At(fixS) + Noise(NoiseM);
                var (place, velocity) = (frame.ToGeo(held.AtHeight(0)), VelocityAt(fixS) + Noise(NoiseMps));
                follower.Add(nowS, new("rider", fixS, place.LatDeg, place.LonDeg)
                {
                    AccuracyM = NoiseM,
                    EastMps = velocity.East,
                    NorthMps = velocity.North,
                    SpeedAccuracyMps = NoiseMps,
                });
            }

            if (nowS >= SettlingS)
            {
                var truth = At(nowS);
                var errorM = (follower.PositionAt(nowS) ?? held).DistanceTo(truth);
                yield return (errorM, held.DistanceTo(truth), VelocityAt(nowS).Length > MovingMps);
            }
        }
    }

    private Flat VelocityAt(double t) => (At(t + 0.001) - At(t - 0.001)) * 500;

    private Flat At(double t)
    {
        var next = path.IndexAfter(t);
        if (slopes is [] || next == 0 || next == path.Points.Length)
        {
            return path.At(t).Flat;
        }

        var (a, b) = (path.Points[next - 1], path.Points[next]);
        var u = (t - a.T) / (b.T - a.T);
        var chord = (b.Position - a.Position).Flat;
        var (leaving, arriving) = ((slopes[next - 1] * (b.T - a.T)) - chord, (slopes[next] * (b.T - a.T)) - chord);
        return a.Position.Flat + (chord * u) + (((leaving * (1 - u)) - (arriving * u)) * (u * (1 - u)));
    }

    // The spline's equations are diagonally dominant, so sweeping over them converges fast.
    private static Flat[] SplineSlopes(TimedPoint[] points)
    {
        var slopes = new Flat[points.Length];
        for (var step = 0; step < 40 * points.Length; step++)
        {
            var (i, sum, weight) = (step % points.Length, default(Flat), 0.0);
            foreach (var other in ((int[])[i - 1, i + 1]).Where(j => j >= 0 && j < points.Length))
            {
                var spanS = points[other].T - points[i].T;
                sum +=
                    (((points[other].Position - points[i].Position).Flat * (3 / spanS)) - slopes[other]) * (1 / Math.Abs(spanS));
                weight += 2 / Math.Abs(spanS);
            }

            slopes[i] = sum * (1 / weight);
        }

        return slopes;
    }
}
