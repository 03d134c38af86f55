using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Agent.Mavlink.Fencing;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Zones;

namespace Cinefleet.Agent.Tests.Mavlink.Fencing;

public sealed class FencePlanTests
{
    private static readonly LocalFrame Frame = new(new(37.2, -5.88, 30));

    [Fact]
    public void HoweverLittleTheStorage_ItFitsAndForbidsNoAirThatTheMissionAllows()
    {
        var (random, forbiddenByBoth, forbidden) = (new Random(2), 0, 0);
        for (var round = 0; round < 40; round++)
        {
            Zone[] noFly =
                [.. Enumerable.Range(0, random.Next(1, 4)).Select(i => Blob(random, new((i * 150) - 150, 0), 60, holed: i == 1))];
            var airspace = new Airspace(noFly, [Blob(random, default, 500, holed: false)]);
            var storageBytes = random.Next(300, 1200);

            var plan = FencePlan.For(SiteOf(airspace), storageBytes);

            var rings = Rings(plan);
            Assert.InRange(rings.Sum(ring => 2 + (8 * ring.Outline.Polygon.Length)), 1, storageBytes - 5);
            for (var i = 0; i < 300; i++)
            {
                var place = new Flat(random.Next(-500, 500), random.Next(-100, 100));
                var fenced = rings.Any(ring => ring.Outline.OutsideOutlineM(place) < 0 != ring.KeepIn);
                var roomM = airspace.RoomM(place.AtHeight(20));
                Assert.False(fenced && roomM > 0.05, $"Round {round}: {place} is allowed, and fenced off");
                (forbidden, forbiddenByBoth) = (forbidden + (roomM < 0 ? 1 : 0), forbiddenByBoth + (roomM < 0 && fenced ? 1 : 0));
            }
        }

        Assert.InRange(forbiddenByBoth, forbidden / 2, forbidden);
    }

    [Fact]
    public void AZoneThatMayBeOverflown_IsLeftToTheAgent()
    {
        var plan = FencePlan.For(SiteOf(new([new("stand", Ring(default, 4, _ => 20), [], CeilingM: 25)], [])), 560);

        Assert.Empty(plan.Items);
        Assert.Equal(["left out for their floor or ceiling: stand"], plan.Omissions);
    }

    [Fact]
    public void ARoundZone_BecomesTheCircleInsideIt()
    {
        var item = Assert.Single(FencePlan.For(SiteOf(new([new("mast", Ring(new(80, 0), 32, _ => 20), [])], [])), 560).Items);

        Assert.Equal(MavCommand.KeepOutCircle, item.Kind);
        Assert.InRange(item.Value, 19.8, 20);
        Assert.InRange(PlaceOf(item).DistanceTo(new(80, 0)), 0, 0.02);
    }

    [Fact]
    public void WithTooManyZones_TheNearestAreKept()
    {
        Zone[] zones =
            [.. Enumerable.Range(1, 30).Reverse().Select(i => new Zone($"z{i}", Ring(new(i * 100, 0), 4, _ => 20), []))];

        var plan = FencePlan.For(SiteOf(new(zones, [])), 560);

        Assert.Equal(16, plan.ShapeCount);
        Assert.Equal(["left out for lack of storage: z17, z18, z19, z20, z21 and 9 more"], plan.Omissions);
    }

    private static Site SiteOf(Airspace airspace) =>
        new(Frame, airspace, Margins.Safe, new("red", "pit", 10, 600, 1, Agility.Stock, default), [Enu.Zero]);

    private static Flat[] Ring(Flat centre, int corners, Func<int, double> radiusM) =>
        [.. Enumerable.Range(0, corners).Select(i => centre + (Flat.Towards(i * Math.Tau / corners) * radiusM(i)))];

    private static Zone Blob(Random random, Flat centre, double radiusM, bool holed) => new(
        "blob",
        Ring(centre, random.Next(8, 120), _ => radiusM * (0.7 + (0.3 * random.NextDouble()))),
        holed ? [Ring(centre, random.Next(4, 30), _ => radiusM * (0.2 + (0.2 * random.NextDouble())))] : []);

    private static Flat PlaceOf(FenceItem item) => Frame.ToLocal(new(item.LatE7 * 1e-7, item.LonE7 * 1e-7, 30)).Flat;

    private static List<(bool KeepIn, Zone Outline)> Rings(FencePlan plan)
    {
        List<(bool, Zone)> rings = [];
        for (var at = 0; at < plan.Items.Length; at += (int)plan.Items[at].Value)
        {
            var corners = plan.Items.Skip(at).Take((int)plan.Items[at].Value).Select(PlaceOf);
            rings.Add((plan.Items[at].Kind == MavCommand.KeepInVertex, new("", [.. corners], [])));
        }

        return rings;
    }
}
