using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Shots;
using Cinefleet.Targets;
using Cinefleet.Terrain;
using Cinefleet.Zones;

namespace Cinefleet.Coordinator.Tests.Planning.Hills;

/// <summary>A mission, and the true ground that its terrain only comes near.</summary>
internal sealed record HillMission(Mission Mission, Func<Flat, double> TrueGround);

/// <summary>Hairpins up or down a steep side with spurs and gullies, and a base that is often behind a ridge.</summary>
internal static class SeededHills
{
    private const double CellM = 10;
    private const double HairpinRadiusM = 18;

    public static HillMission Of(int seed)
    {
        var random = new Random(seed * 104_729);
        var (slope, spurM, spurEveryM) = (random.Between(0.15, 0.55), random.Between(0, 5), random.Between(250, 500));
        var (ridgeM, errorM) = (random.Between(0, 90), random.Between(0.5, 10));
        var rampM = random.Between(200, 350);
        var route = new Route([.. Hairpins(rampM, isUphill: random.Next(2) == 0).Select(OnGround)], 30);
        var paceMps = random.Between(4, 10);
        var rider = new Target("rider", route, Pace.Steady(200, route.LengthM, paceMps));
        var agility = random.Next(2) == 0 ? Agility.Stock : new(5, 5, 4);
        var pads = PadLayout.Lay(new Flat?[3], Margins.Safe.SeparationM);
        var site = random.Next(2) == 0 ? new Flat(-320, random.Between(0, 150)) : new(random.Between(0, rampM), -60);
        Base[] bases = [new("pit", new([new(0, OnGround(site))]), 30, pads.Max(pad => pad.Length) + 0.01)];
        Drone[] team = [.. pads.Select((pad, i) => new Drone($"drone-{i}", "pit", 20, 1200, 1, agility, pad))];
        var rideS = route.LengthM / paceMps;
        ShotRequest[] shots =
            [.. Enumerable.Range(0, 4).Select(i => Request(random, i, rider, 202 + (i * rideS / 4), rideS / 5))];

        // The map is too low in places, by nearly all that it admits to.
        var grid = TerrainGrid.Of(
            new(-900, -700), new(1000, 900), CellM, place => Ground(place) - (0.8 * errorM * Wrong(place)), errorM);
        var mission = new Mission($"Hills {seed}", null, Margins.Safe, new(), bases, team, Airspace.Open, [], [rider], shots);
        return new(mission with { Grid = grid }, Ground);

        double Ground(Flat place) => (slope * place.North) + (spurM * Math.Sin(Math.Tau * place.East / spurEveryM))
            + (ridgeM * Math.Exp(-Math.Pow((place.East + 170) / 55, 2) - Math.Pow(place.North / 300, 2)));

        double Wrong(Flat place) => Math.Pow(Math.Sin(place.DistanceTo(site) / 70), 2);

        Enu OnGround(Flat place) => place.AtHeight(Ground(place));
    }

    private static IEnumerable<Flat> Hairpins(double rampM, bool isUphill)
    {
        const int Ramps = 4;
        const double GainM = 25;
        List<Flat> road = [];
        for (var ramp = 0; ramp < Ramps; ramp++)
        {
            var (way, startM) = (ramp % 2 == 0 ? 1 : -1, ramp * (GainM + (2 * HairpinRadiusM)));
            var from = new Flat(way > 0 ? 0 : rampM, startM);
            var to = new Flat(way > 0 ? rampM : 0, startM + GainM);
            road.AddRange(Enumerable.Range(0, 40).Select(i => from + ((to - from) * (i / 40.0))));
            road.AddRange(Enumerable.Range(0, 12).Select(i =>
                to + (new Flat(way * double.SinPi(i / 12.0), 1 - double.CosPi(i / 12.0)) * HairpinRadiusM)));
        }

        return isUphill ? road : Enumerable.Reverse(road);
    }

    private static ShotRequest Request(Random random, int index, Target rider, double startS, double durationS)
    {
        var (awayM, side) = (random.Between(8, 25), (2 * random.Next(2)) - 1);
        var (up, none) = (Ramp.Steady(random.Between(2, 14)), Ramp.Steady(0));
        var shot = new Shot($"shot-{index}", ShotType.Chase, durationS) { TargetId = rider.Id, LookAtTarget = rider.Id };
        var spot = rider.FrameAt(startS + (durationS / 2)).Offset(0, side * awayM, up.From);
        shot = random.Next(6) switch
        {
            0 => shot with { Offset = new(Ramp.Steady(-awayM), none, up) },
            1 => shot with { Type = ShotType.Lead, Offset = new(Ramp.Steady(awayM), none, up) },
            2 or 3 => shot with { Type = ShotType.Lateral, Offset = new(none, Ramp.Steady(side * awayM), up) },
            4 => shot with { Type = ShotType.Orbit, Orbit = new(Ramp.Steady(awayM), new(0, side * 6 * durationS), up) },
            _ => shot with { Type = ShotType.Static, TargetId = null, Track = Trajectory.Still(spot, 0, durationS) },
        };
        return new(shot, new ShotStart.AtTime(startS));
    }
}
