using System.Text;
using Cinefleet.Geometry;

namespace Cinefleet.Simulator.Chaos;

/// <summary>
/// Writes a short mission from a seed, as a user would: two to four drones round one or two riders, slow and crowded or at race
/// speed, with zones beside the road, sometimes a fence and a moving base, and batteries that may need a swap.
/// The site is flat, or slopes with no map, or lies in mapped hills.
/// </summary>
internal sealed class RandomMission
{
    private const double RideS = 110;
    private const double FastestMps = 18;

    /// <summary>A base's pads, and the clearance round them.</summary>
    private const double BaseRoomM = 15;
    private const double Reserve = 0.2;
    private const double HillyShare = 0.5;
    private const double VanDrivesS = 400;
    private const int VanLegsInHills = 40;

    private readonly StringBuilder text = new();
    private readonly Random random;
    private readonly double topMps;
    private readonly Trajectory ride;
    private readonly List<Enu> spots = [];
    private readonly List<(Enu From, Enu To)> bases = [];

    public RandomMission(int seed)
    {
        random = new(seed);
        IsRace = random.Chance(0.5);
        topMps = IsRace ? Math.Min(FastestMps, random.Between(8, 21)) : random.Between(1.5, 6);
        var isHilly = random.Chance(HillyShare);
        var slope = !isHilly && random.Chance(0.4) ? random.Between(-0.08, 0.08) : 0;
        ride = RandomRoad.Ride(random, topMps, slope, RideS);
        Line("cinefleet: 1");
        Line($"name: Seed {seed}");
        Line($"origin: {{lat: {Draw(-60, 60)}, lon: {Draw(-179, 179)}, amsl: {Draw(0, 800)}}}");
        var fartherM = isHilly && random.Chance(0.5) ? random.Between(RandomHills.RidgeRoomM, 130) : 0;
        var pit = OffRoad(IsRace ? 25 : 10, 55, side: 1, fartherM);
        if (isHilly)
        {
            Hills = RandomHills.Round(random, ride, pit.Flat);
            ride = RandomHills.Logged(random, ride, Hills);
        }

        WriteBases(OnGround(pit));
        WriteDrones();
        WriteZones();
        var riders = random.Next(1, 3);
        WriteShots(riders);
        WriteTargets(riders);
        Yaml = text.ToString();
    }

    public string Yaml { get; }

    /// <summary>Its riders reach 8 m/s or more.</summary>
    public bool IsRace { get; }

    /// <summary>Null where the road and the bases tell all that there is to know of the ground.</summary>
    public Hills? Hills { get; }

    private static string Place(Enu place) => $"{Place(place.Flat)}, {place.Up:0.0}";

    private static string Place(Flat place) => $"{place.East:0.0}, {place.North:0.0}";

    private static string Polygon(IEnumerable<Flat> corners) => $"[{string.Join(", ", corners.Select(c => $"[{Place(c)}]"))}]";

    private void Line(string line) => text.Append(line).Append('\n');

    private double Draw(double low, double high) => Math.Round(random.Between(low, high), 1);

    /// <summary>After a short one, a drone that launches late has a full battery.</summary>
    private double SwapS() => random.OneOf(Draw(10, 25), Draw(35, 60));

    private Enu Beside(double atS, double leftM)
    {
        var ahead = Flat.Towards(ride.VelocityAt(atS).Flat.CourseRad);
        return OnGround(ride.At(atS) + (ahead.TurnedLeft() * leftM).AtHeight(0));
    }

    private Enu OnGround(Enu place) => place with { Up = Hills?.HeightAt(place.Flat) ?? place.Up };

    private void WriteBases(Enu pit)
    {
        bases.Add((pit, pit));
        Line("bases:");
        Line($"  - {{id: base-1, position: [{Place(pit)}], swap_time: {SwapS()}}}");
        var van = OffRoad(55, 85, side: -1, fartherM: 0);
        if (random.Chance(0.5) || van.DistanceTo(pit) < 2 * BaseRoomM)
        {
            return;
        }

        var end = random.Chance(0.4) ? van + (((van - pit) with { Up = 0 }).Capped(1) * random.Between(200, 800)) : van;
        bases.Add((van, end));
        var where = end == van ? $"position: [{Place(van)}]" : $"path: [{Drive(van, end)}]";
        Line($"  - {{id: base-2, {where}, swap_time: {SwapS()}}}");
    }

    private string Drive(Enu from, Enu to)
    {
        var legs = Hills is null ? 1 : VanLegsInHills;
        return string.Join(", ", Enumerable.Range(0, legs + 1)
            .Select(i => $"[{VanDrivesS * i / legs}, {Place(OnGround(Enu.Lerp(from, to, (double)i / legs)))}]"));
    }

    /// <summary>Beside the road, and further out wherever another stretch of it comes by.</summary>
    private Enu OffRoad(double fromS, double toS, int side, double fartherM)
    {
        for (var furthestM = 50.0; ; furthestM += 10)
        {
            var place = Beside(random.Between(fromS, toS), side * (fartherM + random.Between(25, furthestM)));
            var legs = ride.Points.Zip(ride.Points.Skip(1), (a, b) => place.Flat.NearestOn(a.Position.Flat, b.Position.Flat));
            if (legs.All(nearest => nearest.DistanceTo(place.Flat) > BaseRoomM))
            {
                return place;
            }
        }
    }

    private void WriteDrones()
    {
        Line("drones:");
        var tunedShare = random.OneOf(0, 0, IsRace ? 1 : 0, 0.5);
        for (var (i, count) = (1, random.OneOf(2, 3, 3, 4, 4)); i <= count; i++)
        {
            var speedMps = IsRace ? Math.Ceiling(topMps + random.Between(3, 7)) : random.OneOf(10, 10, 12);

            // A large battery that is nearly used: swaps and turn-backs happen, and half the reserve still covers a descent.
            var enduranceS = random.OneOf(600, 600, 900);
            var charge = random.Chance(0.55) ? Reserve + (random.Between(45, 150) / enduranceS) : 1;
            var agility = random.Chance(tunedShare)
                ? $", acceleration: {Draw(3.5, 5)}, climb: {Draw(3, 5)}, descent: {Draw(2, 3.5)}"
                : "";
            Line($"  - {{id: drone-{i}, base: base-{random.Next(bases.Count) + 1}, speed: {speedMps}, "
                + $"endurance: {enduranceS}, charge: {charge:0.###}{agility}}}");
        }
    }

    private void WriteZones()
    {
        string[] zones = [.. Enumerable.Range(1, random.Next(0, 4)).Select(NoFlyZone).OfType<string>()];
        if (zones.Length > 0)
        {
            Line("no_fly:");
            Array.ForEach(zones, Line);
        }

        if (random.Chance(0.3))
        {
            Enu[] within = [.. ride.Points.Select(point => point.Position), .. bases.SelectMany(b => (Enu[])[b.From, b.To])];
            var roomM = random.Between(BaseRoomM, 40);
            var low = new Flat(within.Min(p => p.East) - roomM, within.Min(p => p.North) - roomM);
            var high = new Flat(within.Max(p => p.East) + roomM, within.Max(p => p.North) + roomM);
            var box = Polygon([low, new(high.East, low.North), high, new(low.East, high.North)]);
            Line($"fence: [{{id: fence, polygon: {box}, ceiling: {within.Max(p => p.Up) + 50:0}}}]");
        }
    }

    /// <summary>A concave star beside the road, or null where it would cover a base.</summary>
    private string? NoFlyZone(int number)
    {
        var centre = Beside(random.Between(15, 90), random.OneOf(-1, 1) * random.Between(15, 50));
        var corners = random.Next(4, 9);
        var radiusM = random.Between(8, 25);
        var star = Polygon(Enumerable.Range(0, corners)
            .Select(corner => centre.Flat + (Flat.Towards(Math.Tau * corner / corners) * (radiusM * random.Between(0.4, 1)))));
        var ceiling = random.Chance(0.4) ? $", ceiling: {centre.Up + random.Between(8, 25):0.0}" : "";
        return bases.TrueForAll(b => centre.Flat.DistanceTo(centre.Flat.NearestOn(b.From.Flat, b.To.Flat)) > radiusM + BaseRoomM)
            ? $"  - {{id: zone-{number}, polygon: {star}{ceiling}}}"
            : null;
    }

    private void WriteShots(int riders)
    {
        Line("shots:");
        for (var (i, count) = (1, random.Next(3, 7)); i <= count; i++)
        {
            var startS = Math.Round(random.Between(IsRace ? 25 : 20, 55));
            var durationS = Math.Round(random.Between(10, 30));
            var start = random.NextDouble() switch
            {
                < 0.2 when i > 1 => $"at_distance: {RiddenM(startS):0}",
                < 0.4 when i > 1 => "after: shot-1",
                _ => $"start: {startS}",
            };
            Line($"  - {{id: shot-{i}, target: rider-{random.Next(riders) + 1}, {start}, duration: {durationS}, "
                + $"priority: {random.OneOf(1, 1, 2)}, {Move(startS, durationS)}}}");
        }
    }

    private double RiddenM(double untilS)
    {
        var points = ride.Slice(0, untilS).Points;
        return points.Zip(points.Skip(1), (a, b) => a.Position.Flat.DistanceTo(b.Position.Flat)).Sum();
    }

    private string Move(double startS, double durationS)
    {
        // Users leave most shots at the default height, which puts a lead and a chase on one line.
        var upM = random.Chance(0.4) ? 8 : Draw(5, 18);
        var awayM = Draw(8, 20);
        var sign = random.OneOf(-1, 1);
        var side = sign > 0 ? "left" : "right";

        // Shots that hold or pass the place of an earlier one, or stand over it, meet whatever was left there.
        var spot = spots.Count > 0 && random.Chance(0.4)
            ? random.OneOf(spots) + (Enu.Skyward * random.OneOf(0, 0, 9))
            : Beside(startS + (durationS / 2), sign * awayM) + (Enu.Skyward * upM);
        spots.Add(spot);
        var run = Flat.Towards(random.Between(0, Math.Tau)).AtHeight(0) * (durationS * random.Between(1, IsRace ? 5 : 3));
        return random.Next(IsRace && random.Chance(0.5) ? 3 : 10) switch
        {
            0 => $"type: chase, behind: {awayM}, height: {upM}",
            1 => $"type: lead, ahead: {awayM}, height: {upM}",
            2 => $"type: lateral, {side}: {awayM}, height: {upM}",
            3 => $"type: flyby, ahead: [{-awayM}, {awayM}], {side}: 8, height: {upM}",
            4 => $"type: establish, behind: [{2 * awayM}, {awayM}], height: [{upM + 10:0.#}, {upM}]",
            5 => $"type: orbit, radius: {awayM}, azimuth: [180, {180 + (sign * 8 * durationS)}], height: {upM}",
            6 => $"type: static, position: [{Place(spot)}]",
            7 => $"type: elevator, position: [{Place(spot)}], height: [0, 12]",
            8 => $"type: fly_through, route: [[{Place(spot)}], [{Place(spot + run)}]]",
            _ => $"type: path, path: [[0, {Place(spot - run)}], [{durationS}, {Place(spot + run)}]]",
        };
    }

    private void WriteTargets(int riders)
    {
        const int PointsPerLine = 4;
        Line("targets:");
        Line("  - id: rider-1");
        Line("    path: &ride [");
        var lines = ride.Points.Select(point => $"[{point.T:0.00}, {Place(point.Position)}]").Chunk(PointsPerLine);
        Line($"      {string.Join(",\n      ", lines.Select(line => string.Join(", ", line)))}]");
        if (riders > 1)
        {
            Line($"  - {{id: rider-2, path: *ride, start: {Draw(1, 4)}}}");
        }
    }
}
