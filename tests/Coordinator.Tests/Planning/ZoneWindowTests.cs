using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Safety;
using Cinefleet.Zones;
using static Cinefleet.Coordinator.Tests.Planning.Planned;

namespace Cinefleet.Coordinator.Tests.Planning;

/// <summary>Every plan here has been sampled against the zones' windows, and the notice before each.</summary>
public sealed class ZoneWindowTests
{
    private const string Wall = "polygon: [[100, -3000], [140, -3000], [140, 3000], [100, 3000]]";

    [Fact]
    public void ShotInAZone_IsFilmedBeforeAndAfterItsWindow_ByADroneThatWaitsOutside()
    {
        var planned = Of(
            Pit, OneDrone, "no_fly: [{id: podium, center: [400, 0], radius: 20, from: 150, until: 180}]", "shots:",
            Hold("wide", 100, 240, "400, 0, 20"));

        Trajectory[] takes = [.. planned.Segments.Where(segment => segment.Kind == SegmentKind.Film).Select(film => film.Path)];
        Assert.Equal(2, takes.Length);
        Assert.Equal(100, takes[0].StartS, 3);
        Assert.InRange(takes[0].EndS, 150 - SafetyContract.ZoneNoticeS - 10, 150 - SafetyContract.ZoneNoticeS);
        Assert.InRange(takes[1].StartS, 180, 190);
        Assert.Equal(240, takes[1].EndS, 3);
        Assert.Single(planned.Segments, segment => segment.Kind == SegmentKind.Takeoff);
        Assert.Contains(planned.Plan.Gaps, gap => gap.Advice.Contains("podium", StringComparison.Ordinal));
        Assert.True(planned.Plan.IsOptimal);
    }

    [Theory]
    [InlineData("from: 900", 60)]
    [InlineData("until: 100", 60)]
    [InlineData("from: 100, until: 330", 60)]
    [InlineData("from: 0, until: 900", 0)]
    [InlineData("from: 100", 0)]
    public void WallOnTheWay_IsCrossedOnlyWhileItIsOpen_AndNoDroneIsLeftBehindIt(string window, double filmedS)
    {
        var planned = Of(Pit, OneDrone, $"no_fly: [{{{Wall}, {window}}}]", "shots:", Hold("far", 200, 260, "300, 0, 20"));

        Assert.Equal(filmedS, planned.FilmedS, 3);
        Assert.Equal(filmedS, planned.Plan.Seconds.Bound, 3);
    }

    [Fact]
    public void BaseUnderAZone_IsLeftBeforeItCloses_AndLandedOnAfterItOpens()
    {
        var planned = Of(
            Pit,
            OneDrone,
            "no_fly: [{center: [0, 0], radius: 30, from: 60, until: 300}]",
            "shots:",
            Hold("a", 150, 200, "200, 0, 20"));

        Assert.Equal(50, planned.FilmedS, 3);
        Assert.InRange(planned.Segments.Single(segment => segment.Kind == SegmentKind.Takeoff).Path.EndS, 0, 50);
        Assert.InRange(planned.Segments.Single(segment => segment.Kind == SegmentKind.Landing).Path.StartS, 300, 320);
    }

    [Fact]
    public void FerryFlight_WaitsForAZoneToOpen()
    {
        var planned = Of(
            "bases: [{id: a, position: [0, 0], swap_time: 20}, {id: b, position: [600, 0], swap_time: 20}]",
            "drones: [{id: red, base: a, speed: 10, endurance: 150}]",
            $"no_fly: [{{{Wall}, until: 300}}]",
            "shots:",
            Hold("late", 600, 640, "700, 0, 15"));

        Assert.Equal(40, planned.FilmedS, 3);
    }

    [Theory]
    [InlineData("from: 100")]
    [InlineData("from: 112")]
    [InlineData("from: 100, until: 130")]
    public void DroneCaughtInAZone_LeavesByTheNearestWay(string window)
    {
        var problem = ProblemOf(
            Pit, OneDrone, $"no_fly: [{{center: [300, 0], radius: 80, {window}}}]", "shots:", Hold("a", 50, 120, "300, 60, 20"));
        var mission = problem.Schedule.Mission;
        var caught = new DroneStart.InAir(mission.Drones[0], 0.8, new(300, 60, 20), Enu.Zero, "a");

        var plan = Planner.Plan(problem with { FromS = 101, Starts = [caught] }, Quick, TestContext.Current.CancellationToken);

        var segments = plan.Drones[0].Segments;
        var flight = new Trajectory([.. segments.SelectMany(segment => segment.Path.Points)]);
        Assert.Equal(SegmentKind.Ground, segments[^1].Kind);
        Assert.All(Enumerable.Range(112, 18), t => Assert.True(mission.Airspace.RoomM(flight.At(t)) > 0, $"Inside at {t} s"));
    }

    [Fact]
    public void SeededEvents_WithWindows_KeepEveryRule_AndTheirBoundsHoldForPlansThatIgnoreTheWindows()
    {
        var timedS = 0.0;
        var alwaysS = 0.0;
        foreach (var seed in Enumerable.Range(2001, 12))
        {
            var random = new Random(seed);
            var mission = SeededEvents.Of(seed);
            var timed =
                Of(mission with { Airspace = mission.Airspace with { NoFly = [.. mission.Airspace.NoFly.Select(Timed)] } });
            var always = Of(mission);

            Assert.InRange(Math.Max(timed.FilmedS, always.FilmedS), 0, timed.Plan.Seconds.Bound + 1e-6);
            timedS += timed.FilmedS;
            alwaysS += always.FilmedS;

            Zone Timed(Zone zone)
            {
                var fromS = random.Between(20, 250);
                return zone with { FromS = fromS, UntilS = random.Next(4) == 0 ? null : fromS + random.Between(5, 120) };
            }
        }

        Assert.True(timedS > alwaysS, $"{timedS:0} s with windows, and {alwaysS:0} s without");
    }
}
