using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Shots;
using Cinefleet.Targets;
using Cinefleet.Zones;

namespace Cinefleet.Coordinator.Tests.Planning;

/// <summary>
/// Crowded missions with full margins: a winding road, often hilly, zones of every kind beside and across it, and a van.
/// </summary>
internal static class SeededEvents
{
    public static Mission Of(int seed, int? drones = null, int? shots = null) => Of(seed, drones, shots, fasterMps: 0);

    /// <summary>Riders at 9.5 to 16 m/s, where a stop is 30 to 70 m long.</summary>
    public static Mission AtRaceSpeed(int seed) => Of(seed, drones: null, shots: null, fasterMps: 8);

    public static double Between(this Random random, double low, double high) =>
        Math.Round(double.Lerp(low, high, random.NextDouble()), 3);

    private static Mission Of(int seed, int? drones, int? shots, double fasterMps)
    {
        var random = new Random(seed * 7919);
        var (fleet, count) = (drones ?? random.Next(2, 6), shots ?? random.Next(5, 14));
        var (paceMps, rideS) = (random.Between(1.5, 8) + fasterMps, 120 + (count * 60.0 / fleet));
        var route = Road(random, paceMps * rideS);
        Target[] targets =
            [.. Enumerable.Range(0, 2).Select(i => new Target($"rider-{i}", route, Pace.Steady(5 * i, route.LengthM, paceMps)))];
        var pads = PadLayout.Lay(new Flat?[fleet], Margins.Safe.SeparationM);
        var radiusM = pads.Max(pad => pad.Length) + 0.01;
        var van = Enumerable.Range(0, 13)
            .Select(i => new TimedPoint(i * rideS / 8, route.FrameAt(route.LengthM * (0.3 + (i / 20.0))).Offset(0, -45, 0)));
        Base[] bases =
        [
            new(
                "pit",
                new([new(0, route.FrameAt(route.LengthM * random.Between(0.1, 0.4)).Offset(0, random.Between(15, 60), 0))]),
                random.Next(15, 60),
                radiusM),
            new("van", new([.. van]), random.Next(15, 60), radiusM),
        ];
        var isMixed = random.Next(3) == 0;
        Drone[] team = [.. pads.Select((pad, i) => new Drone(
            $"drone-{i}", bases[random.Next(2)].Id, (isMixed ? random.Next(8, 16) : 13) + fasterMps,
            random.Next(150, 500), random.Next(4) == 0 ? 0.6 : 1, Agility.Stock, pad))];
        Zone[] noFly = [.. Enumerable.Range(0, random.Next(2, 8)).Select(i => NoFly(random, $"zone-{i}", route))
            .Where(zone => zone.OutsideOutlineM(bases[0].Path.First.Flat) > radiusM + 6)];
        var airspace = new Airspace(noFly, random.Next(2) == 0 ? [Fence(random, route)] : []);
        ShotRequest[] requests =
            [.. Enumerable.Range(0, count).Select(i => Request(random, $"shot-{i}", targets[random.Next(2)], rideS))];
        var planner = new PlannerSettings(random.Next(4) == 0 ? 2 : 5, StayToEnd: random.Next(6) == 0);
        return new(
            $"Seed {seed}", null, Margins.Safe, shots is null ? planner : new(), bases, team, airspace, [], targets, requests);
    }

    private static Route Road(Random random, double lengthM)
    {
        const int Legs = 60;
        var (courseRad, bendRad, slope, hilly) = (random.Between(0, Math.Tau), 0.0, 0.0, random.Next(2) == 0);
        List<Enu> points = [Enu.Zero];
        for (var leg = 0; leg < Legs; leg++)
        {
            (bendRad, slope) = leg % 10 == 0
                ? (random.Between(-0.1, 0.1), hilly ? random.Between(-0.07, 0.07) : 0)
                : (bendRad, slope);
            courseRad += bendRad;
            points.Add(points[^1] + (Flat.Towards(courseRad).AtHeight(slope) * (lengthM / Legs)));
        }

        return new([.. points], Math.Clamp(lengthM / 30, 20, 60));
    }

    private static Zone NoFly(Random random, string id, Route route)
    {
        var centre = route.FrameAt(route.LengthM * random.NextDouble())
            .Offset(0, random.Between(25, 80) * ((2 * random.Next(2)) - 1), 0);
        var (corners, radiusM, kind) = (random.Next(5, 12), random.Between(12, 50), random.Next(6));
        Flat[] star = [.. Enumerable.Range(0, corners)
            .Select(i => centre.Flat + (Flat.Towards(Math.Tau * i / corners) * (radiusM * random.Between(0.5, 1))))];
        Flat[][] holes = kind == 0 ? [[.. star.Select(corner => centre.Flat + ((corner - centre.Flat) * 0.6))]] : [];
        return new(
            id,
            star,
            holes,
            kind == 1 ? Math.Max(1, centre.Up + 25) : null,
            kind is 0 or 2 or 3 ? centre.Up + random.Between(8, 30) : null);
    }

    private static Zone Fence(Random random, Route route)
    {
        var (points, roomM) = (route.Points, random.Between(75, 100));
        var (west, east, south, north) = (
            points.Min(p => p.East) - roomM,
            points.Max(p => p.East) + roomM,
            points.Min(p => p.North) - roomM,
            points.Max(p => p.North) + roomM);
        return new(
            "fence",
            [new(west, south), new(east, south), new(east, north), new(west, north)],
            [],
            CeilingM: points.Max(p => p.Up) + random.Between(30, 60));
    }

    private static ShotRequest Request(Random random, string id, Target target, double rideS)
    {
        var (durationS, awayM, side) = (random.Next(12, 70), random.Between(8, 25), (2 * random.Next(2)) - 1);
        var (startS, up, none) = (random.Next(30, (int)rideS - durationS), Ramp.Steady(random.Between(5, 22)), Ramp.Steady(0));
        var spot = target.FrameAt(startS + (durationS / 2.0)).Offset(0, side * awayM, up.From);
        var shot = new Shot(id, ShotType.Chase, durationS) { TargetId = target.Id, LookAtTarget = target.Id };
        shot = random.Next(7) switch
        {
            0 => shot with { Offset = new(Ramp.Steady(-awayM), none, up) },
            1 => shot with { Type = ShotType.Lead, Offset = new(Ramp.Steady(awayM), none, up) },
            2 => shot with { Type = ShotType.Lateral, Offset = new(none, Ramp.Steady(side * awayM), up) },
            3 => shot with { Type = ShotType.Flyby, Offset = new(new(-awayM, awayM), Ramp.Steady(side * 8), up) },
            4 => shot with { Type = ShotType.Orbit, Orbit = new(Ramp.Steady(awayM), new(180, 180 + (side * 6 * durationS)), up) },
            5 => Fixed(spot),
            _ => Fixed(spot + new Enu(random.Between(-2, 2), random.Between(-2, 2), 0.3) * durationS),
        };
        return new(shot, new ShotStart.AtTime(startS), Priority: random.Next(4) == 0 ? 3 : 1, Whole: random.Next(10) == 0);

        Shot Fixed(Enu end) =>
            shot with { Type = ShotType.Path, TargetId = null, Track = new([new(0, spot), new(durationS, end)]) };
    }
}
