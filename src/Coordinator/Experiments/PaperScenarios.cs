using Cinefleet.Coordinator.Missions;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Shots;
using Cinefleet.Zones;

namespace Cinefleet.Coordinator.Experiments;

/// <summary>
/// Seeded missions in the paper's ideal model: static, chase, flyby and orbit shots of targets on a road or a circuit.
/// </summary>
internal static class PaperScenarios
{
    private const double FirstShotS = 30;
    private const double SampleS = 10;
    private const double BaseAsideM = 50;
    private const int GroupsOnCircuit = 3;

    private static readonly string[] Kinds = ["static", "chase", "flyby", "orbit"];

    /// <summary>20 shots along a road, for 3 slow drones whose batteries outlast the event.</summary>
    public static Mission Paper(int seed) => Road($"paper-{seed}", seed, new(20, 4, 30, 70), drones: 3, stepS: 5);

    /// <summary>25 shots along a road, for 4 slow drones with 4 minutes of battery and 3 bases.</summary>
    public static Mission Tight(int seed)
    {
        var mission = Road($"tight-{seed}", seed, new(25, 4, 30, 70), drones: 4, stepS: 5);
        var lengthM = mission.Shots.Max(request => request.Shot.Track!.Last.East);
        return mission with
        {
            Bases = [.. Enumerable.Range(0, 3).Select(i => BaseAt(i, new(lengthM * (i + 0.5) / 3, -BaseAsideM, 0), swapS: 30))],
            Drones = [.. mission.Drones.Select(drone => drone with { EnduranceS = 240 })],
        };
    }

    /// <summary>60 shots in 20 minutes round a circuit of 2.5 km, for 5 drones and 2 bases.</summary>
    public static Mission Circuit(int seed) =>
        Ring($"circuit-{seed}", seed, new(60, 5, 30, 120), radiusM: 400, paceMps: 8, bases: 2, swapS: 120, Fleet(5, 2, 15, 480));

    /// <summary>
    /// 300 shots in 85 minutes round a circuit of 5.7 km, for 10 drones and 4 bases, or <paramref name="times"/> as long.
    /// </summary>
    public static Mission Race(int seed, int times = 1) =>
        Ring(
            $"race-{seed}", seed, new(300 * times, 8, 40, 180), radiusM: 900, paceMps: 11.5, bases: 4, swapS: 180,
            Fleet(10, 4, 18, 900));

    /// <summary>The paper's setting: a target at 1 to 2 m/s, drones at 3 m/s with 15 minutes of battery, and one base.</summary>
    public static Mission Road(string name, int seed, ShotMix mix, int drones, double stepS)
    {
        var random = Seeded(seed);
        var paceMps = Between(random, 1, 2);
        var shots = Shots(random, mix, [(0, paceMps)], (alongM, leftM) => new(alongM, leftM));
        return MissionOf(name, stepS, [BaseAt(0, new(0, -BaseAsideM, 0), swapS: 0)], Fleet(drones, 1, 3, 900), shots);
    }

    private static Mission Ring(
        string name, int seed, ShotMix mix, double radiusM, double paceMps, int bases, double swapS, Drone[] drones)
    {
        var random = Seeded(seed);
        (double, double)[] groups =
        [
            .. Enumerable.Range(0, GroupsOnCircuit)
                .Select(_ => (Between(random, 0, Math.Tau * radiusM), paceMps * Between(random, 0.95, 1.05))),
        ];
        var pits = Enumerable.Range(0, bases)
            .Select(i => BaseAt(i, OnMap(Math.Tau * radiusM * (i + 0.5) / bases, -BaseAsideM).AtHeight(0), swapS));
        return MissionOf(name, 5, [.. pits], drones, Shots(random, mix, groups, OnMap));

        Flat OnMap(double alongM, double leftM) => Flat.Towards(alongM / radiusM) * (radiusM - leftM);
    }

    /// <summary>Each shot follows, after a pause, whichever of the shots in progress ends first.</summary>
    private static ShotRequest[] Shots(
        Random random, ShotMix mix, (double StartM, double PaceMps)[] targets, Func<double, double, Flat> onMap)
    {
        var freeS = Enumerable.Repeat(FirstShotS, mix.AtOnce).ToArray();
        var shots = new ShotRequest[mix.Count];
        for (var i = 0; i < shots.Length; i++)
        {
            var lane = Array.IndexOf(freeS, freeS.Min());
            var kind = Kinds[random.Next(Kinds.Length)];
            var (startM, paceMps) = targets[random.Next(targets.Length)];
            var startS = freeS[lane] + random.Next((mix.ShortestS + mix.LongestS) / 4);
            var durationS = (double)random.Next(mix.ShortestS, mix.LongestS + 1);
            var sideM = Between(random, -30, 30);
            var upM = Between(random, 5, 25);
            var radiusM = Between(random, 0.1, 0.2);
            var overtakeMps = 0.6;
            var behindM = Between(random, 5, 30);
            var travelMps = kind switch { "static" => 0, "flyby" => paceMps + overtakeMps, _ => paceMps };
            durationS = Math.Max(mix.ShortestS, Math.Min(durationS, Math.Floor(mix.LongestM / travelMps)));
            radiusM = Math.Min(radiusM * durationS, 24);
            freeS[lane] = startS + durationS;

            // A straight move along a straight road needs only its ends.
            var sampleS = kind == "orbit" || targets.Length > 1 ? SampleS : durationS;
            var times = Enumerable.Range(0, (int)Math.Ceiling(durationS / sampleS) + 1)
                .Select(n => Math.Min(n * sampleS, durationS));
            var track = new Trajectory([.. times.Select(t => new TimedPoint(t, Rounded(CameraAt(t).AtHeight(upM))))]);
            shots[i] = new(
                new($"{kind}-{i + 1}", ShotType.Path, durationS) { Track = track, PanTilt = Ahead },
                new ShotStart.AtTime(startS));

            Flat CameraAt(double t)
            {
                var alongM = startM + (paceMps * (startS + t));
                var turnRad = Math.PI * t / durationS;
                return kind switch
                {
                    "static" => onMap(startM + (paceMps * (startS + (durationS / 2))), sideM),
                    "chase" => onMap(alongM - behindM, sideM),
                    "flyby" => onMap(alongM + (overtakeMps * (t - (durationS / 2))), sideM),
                    _ => onMap(alongM + (radiusM * Math.Sin(turnRad)), radiusM * Math.Cos(turnRad)),
                };
            }
        }

        return shots;
    }

    private static PanTilt Ahead => new(Ramp.Steady(0), Ramp.Steady(-20), FromNorth: false);

    private static Mission MissionOf(string name, double stepS, Base[] bases, Drone[] drones, ShotRequest[] shots) =>
        new(name, null, Margins.None, new(stepS), bases, drones, Airspace.Open, [], [], shots);

    private static Drone[] Fleet(int count, int bases, double speedMps, double enduranceS) =>
    [
        .. Enumerable.Range(0, count)
            .Select(i => new Drone($"drone-{i + 1}", $"base-{(i % bases) + 1}", speedMps, enduranceS, 1, Agility.Ideal, default)),
    ];

    private static Base BaseAt(int index, Enu position, double swapS) =>
        new($"base-{index + 1}", new([new(0, Rounded(position))]), swapS, 0);

    private static Enu Rounded(Enu point) => new(Math.Round(point.East, 2), Math.Round(point.North, 2), Math.Round(point.Up, 2));

    private static double Between(Random random, double low, double high) => double.Lerp(low, high, random.NextDouble());

    /// <summary>Neighbouring seeds give <see cref="Random"/> like first draws, so they are scattered first.</summary>
    private static Random Seeded(int seed) => new((int)(((ulong)seed * 0x9E3779B97F4A7C15 >> 20) * 0xBF58476D1CE4E5B9 >> 33));
}

/// <param name="AtOnce">The most shots that run at the same time.</param>
/// <param name="LongestM">Shots are shortened, though not below <paramref name="ShortestS"/>, so as to travel no further.</param>
internal sealed record ShotMix(int Count, int AtOnce, int ShortestS, int LongestS, double LongestM = double.PositiveInfinity);
