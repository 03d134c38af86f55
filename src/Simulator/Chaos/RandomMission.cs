using Cinefleet.Coordinator.Missions;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Shots;
using Cinefleet.Targets;
using Cinefleet.Zones;

namespace Cinefleet.Simulator.Chaos;

/// <summary>
/// A short, crowded mission from a seed: two to four drones round one or two riders, with zones beside the route,
/// sometimes a fence and a moving base, and batteries that may need a swap.
/// </summary>
internal static class RandomMission
{
    private const double RideS = 110;
    private const double PadRingM = 6;

    /// <summary>With less, the reserve of a weak battery would not cover even a straight descent from the highest shot.</summary>
    private const double ShortestEnduranceS = 240;

    public static Mission Of(int seed)
    {
        var random = new Random(seed);
        var speedMps = random.Between(1.5, 6);
        var route = Road(random, speedMps * RideS);
        Target[] targets = [.. Enumerable.Range(0, random.Next(1, 3))
            .Select(i => new Target($"rider-{i + 1}", route, Pace.Steady(4 * i, route.LengthM, speedMps)))];
        var bases = Bases(random, route);
        var count = random.Next(2, 5);
        Drone[] drones = [.. Enumerable.Range(0, count).Select(i => new Drone(
            $"drone-{i + 1}",
            random.OneOf(bases).Id,
            SpeedMps: random.OneOf(10, 10, 12),
            EnduranceS: random.OneOf(ShortestEnduranceS, ShortestEnduranceS, 600),
            Charge: random.Chance(0.6) ? random.Between(0.35, 0.7) : 1,
            Agility.Stock,
            Flat.Towards(Math.Tau * i / count) * PadRingM))];
        List<ShotRequest> shots = [];
        for (var left = random.Next(3, 7); left > 0; left--)
        {
            shots.Add(Request(random, $"shot-{shots.Count + 1}", random.OneOf(targets), shots));
        }

        var airspace = new Airspace([.. NoFly(random, route, bases)], random.Chance(0.3) ? [Fence(random, route, bases)] : []);
        var origin = new GeoPoint(random.Between(-60, 60), random.Between(-179, 179), random.Between(0, 800));
        return new($"Seed {seed}", origin, Margins.Safe, new(), bases, drones, airspace, [], targets, [.. shots]);
    }

    private static Route Road(Random random, double lengthM)
    {
        const int Legs = 40;
        var courseRad = random.Between(0, Math.Tau);
        var bendRad = 0.0;
        var slope = random.Chance(0.3) ? random.Between(-0.03, 0.03) : 0;
        List<Enu> points = [Enu.Zero];
        for (var leg = 0; leg < Legs; leg++)
        {
            bendRad = leg % 8 == 0 ? random.Between(-0.15, 0.15) : bendRad;
            courseRad += bendRad;
            points.Add(points[^1] + (Flat.Towards(courseRad).AtHeight(slope) * (lengthM / Legs)));
        }

        return new([.. points], Math.Clamp(4 * lengthM / RideS, 5, 60));
    }

    private static Base[] Bases(Random random, Route route)
    {
        var pit = new Base("pit", new([new(0, Beside(0.1, 0.5, 1))]), random.Between(10, 25), PadRingM);
        if (random.Chance(0.5))
        {
            return [pit];
        }

        var start = Beside(0.5, 0.8, -1);
        var path = random.Chance(0.4)
            ? new Trajectory(
                [
                    new(0, start),
                    new(400, start + ((start - pit.Path.First) with { Up = 0 }).Capped(1) * random.Between(200, 800)),
                ])
            : new Trajectory([new(0, start)]);
        return path.First.DistanceTo(pit.Path.First) > 5 * PadRingM
            ? [pit, new("van", path, random.Between(10, 25), PadRingM)]
            : [pit];

        Enu Beside(double from, double to, int side) =>
            route.FrameAt(route.LengthM * random.Between(from, to)).Offset(0, side * random.Between(25, 50), 0);
    }

    private static ShotRequest Request(Random random, string id, Target target, List<ShotRequest> earlier)
    {
        var startS = Math.Round(random.Between(20, 55));
        var durationS = Math.Round(random.Between(10, 30));
        var up = Ramp.Steady(random.Between(5, 18));
        var awayM = random.Between(8, 20);
        var side = random.OneOf(-1, 1);
        var spot = target.FrameAt(startS + (durationS / 2)).Offset(0, side * awayM, up.From);
        var shot = new Shot(id, random.OneOf(Enum.GetValues<ShotType>()), durationS)
        {
            TargetId = target.Id,
            LookAtTarget = target.Id,
        };
        var none = Ramp.Steady(0);
        shot = shot.Type switch
        {
            ShotType.Chase => shot with { Offset = new(Ramp.Steady(-awayM), none, up) },
            ShotType.Lead => shot with { Offset = new(Ramp.Steady(awayM), none, up) },
            ShotType.Lateral => shot with { Offset = new(none, Ramp.Steady(side * awayM), up) },
            ShotType.Flyby => shot with { Offset = new(new(-awayM, awayM), Ramp.Steady(side * 8), up) },
            ShotType.Establish => shot with { Offset = new(new(-2 * awayM, -awayM), none, new(up.From + 10, up.From)) },
            ShotType.Orbit => shot with { Orbit = new(Ramp.Steady(awayM), new(180, 180 + (side * 8 * durationS)), up) },
            ShotType.Static => Fixed(spot),
            ShotType.Elevator => Fixed(spot + (Enu.Skyward * 12)),
            _ => Fixed(spot + (Flat.Towards(random.Between(0, Math.Tau)).AtHeight(0) * (3 * durationS))),
        };
        ShotStart start = random.NextDouble() switch
        {
            < 0.2 => new ShotStart.AtDistance(target.Id, target.Pace.DistanceAt(startS), 0),
            < 0.35 when earlier.Find(request => request.Start is ShotStart.AtTime) is { } first =>
                new ShotStart.AfterShot(first.Shot.Id, 0),
            _ => new ShotStart.AtTime(startS),
        };
        return new(shot, start, Priority: random.OneOf(1, 1, 2));

        Shot Fixed(Enu end) => shot with { TargetId = null, Track = new([new(0, spot), new(durationS, end)]) };
    }

    private static IEnumerable<Zone> NoFly(Random random, Route route, Base[] bases)
    {
        for (var (i, count) = (0, random.Next(0, 4)); i < count; i++)
        {
            var centre = route.FrameAt(route.LengthM * random.Between(0.1, 0.9))
                .Offset(0, random.OneOf(-1, 1) * random.Between(15, 50), 0);
            var corners = random.Next(4, 9);
            var radiusM = random.Between(8, 25);
            Flat[] star = [.. Enumerable.Range(0, corners)
                .Select(corner =>
                    centre.Flat + (Flat.Towards(Math.Tau * corner / corners) * (radiusM * random.Between(0.4, 1))))];
            var zone =
                new Zone($"zone-{i + 1}", star, [], CeilingM: random.Chance(0.4) ? centre.Up + random.Between(8, 25) : null);
            if (bases.All(home =>
                centre.Flat.DistanceTo(centre.Flat.NearestOn(home.Path.First.Flat, home.Path.Last.Flat))
                > radiusM + PadRingM + 7))
            {
                yield return zone;
            }
        }
    }

    private static Zone Fence(Random random, Route route, Base[] bases)
    {
        Enu[] within = [.. route.Points, .. bases.SelectMany(home => home.Path.Points.Select(point => point.Position))];
        var roomM = random.Between(15, 40);
        var west = within.Min(p => p.East) - roomM;
        var east = within.Max(p => p.East) + roomM;
        var south = within.Min(p => p.North) - roomM;
        var north = within.Max(p => p.North) + roomM;
        return new(
            "fence",
            [new(west, south), new(east, south), new(east, north), new(west, north)],
            [],
            CeilingM: within.Max(p => p.Up) + 50);
    }
}
