using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Shots;
using Cinefleet.Targets;
using Cinefleet.Zones;

namespace Cinefleet.Agent.Tests.Flight;

/// <summary>A pad at the origin, and a rider who goes east at 3 m/s along a road 30 m north of it.</summary>
internal static class Field
{
    public const double RiderMps = 3;

    public static GeoPoint Origin { get; } = new(37.2, -5.88, 30);

    public static Drone Red { get; } = new("red", "pit", 10, 600, 1, Agility.Stock, default);

    public static Shot Chase { get; } = new("chase", ShotType.Chase, 30)
    {
        TargetId = "rider",
        LookAtTarget = "rider",
        Offset = new(Ramp.Steady(-10), Ramp.Steady(0), Ramp.Steady(8)),
    };

    public static Enu RiderAt(double t) => new(-50 + (RiderMps * t), 30, 0);

    public static Zone Box(double west, double south, double east, double north, double? ceilingM = null) =>
        new("box", [new(west, south), new(east, south), new(east, north), new(west, north)], [], CeilingM: ceilingM);

    public static Briefing Briefing(OrderStamp stamp, Airspace airspace, params Drone[] fleet) => new(
        fleet[0].Id, stamp, 1, Origin, Margins.Safe, fleet, [new("pit", new([new(0, Enu.Zero)]), 20, 5)], airspace,
        [new("rider", [RiderAt(0), RiderAt(300)], 10, Virtual: false)]);

    /// <summary>Arms 2 s after <paramref name="fromS"/>, chases from 20 to 50 s after it, and is down by 85 s.</summary>
    public static Segment[] Sortie(double fromS = 0)
    {
        var (overPad, behind) = (Enu.Skyward * 8, new Enu(-10, 0, 8));
        var (first, last) = (RiderAt(20) + behind, RiderAt(50) + behind);
        Segment[] segments =
        [
            new(SegmentKind.Ground, Trajectory.Still(Enu.Zero, 0, 2), BaseId: "pit"),
            new(SegmentKind.Takeoff, new([new(2, Enu.Zero), new(7, Enu.Zero), new(11, overPad)]), BaseId: "pit"),
            new(SegmentKind.Transit, new([new(11, overPad), new(20, first)])),
            new(SegmentKind.Film, new([new(20, first), new(50, last)]), "chase"),
            new(SegmentKind.Transit, new([new(50, last), new(72, overPad)])),
            new(SegmentKind.Landing, new([new(72, overPad), new(78, Enu.Zero), new(85, Enu.Zero)]), BaseId: "pit"),
        ];
        return Array.ConvertAll(segments, segment => segment with { Path = segment.Path.Delayed(fromS) });
    }

    public static FlightPlan Plan(OrderStamp stamp, Segment[] segments, long revision = 1, bool release = false) => new(
        "red", stamp, revision, 1, segments, [new(Chase, 20)], [new("rider", Pace.Steady(0, 300 * RiderMps, RiderMps))], release);
}
