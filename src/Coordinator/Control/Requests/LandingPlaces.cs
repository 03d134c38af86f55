using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Control.Traffic;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Routing;
using Cinefleet.Zones;

namespace Cinefleet.Coordinator.Control.Requests;

/// <summary>Where one drone is to land, and the flight that it is expected to make, in mission time.</summary>
/// <param name="Place">In the crew's words.</param>
/// <param name="Spot">Null leaves the choice to the drone.</param>
internal sealed record LandingChoice(string Place, Flat? Spot, Segment[] Flight)
{
    public double DownS => Flight[^1].Path.EndS;

    public Flat Ground => Flight[^1].Path.Last.Flat;
}

/// <summary>
/// Gives each drone a place of its own to come down on at once. The drones' clearances keep them apart whatever is chosen here.
/// Ways that share no air only see to it that none has to wait for another.
/// </summary>
internal sealed class LandingPlaces
{
    /// <summary>Beyond the separation, for GPS error and drift while two drones sink side by side.</summary>
    private const double SlackM = 2;

    private const int MostOpenPlacesTried = 200;
    private const int NamedSpotsTried = 3;
    private const int PlacesInRing = 6;
    private const double PathToleranceM = 0.3;

    private readonly RunState run;
    private readonly WayOutAirspace site;
    private readonly PermittedAir besideLost;

    /// <summary>By drone in the air: what it would do if told nothing but to land, until a choice is made for it.</summary>
    private readonly Dictionary<FleetMember, LandingChoice> choices;
    private readonly HashSet<FleetMember> undecided = [];

    public LandingPlaces(RunState run)
    {
        this.run = run;
        site = WayOutAirspace.At(run.Mission, run.MissionS, known: null);
        Zone[] kept =
            [.. run.Fleet.Where(member => member.Status.IsLost).SelectMany(m => run.Air.ZonesFor(m.Id, Margins.ClearanceM))];
        besideLost = new(new(kept, []), Margins.ClearanceM);
        choices = run.Fleet.Where(member => member.Heard is { Airborne: true, Report.Position: not null })
            .ToDictionary(member => member, AsItStands);
    }

    private Margins Margins => run.Mission.Margins;

    private double ApartM => Margins.SeparationM + SlackM;

    /// <summary>The lowest choose first, since they are down soonest and the others must keep from over them.</summary>
    /// <param name="members">Drones that are heard in the air, with a position.</param>
    public Dictionary<FleetMember, LandingChoice> Choose(FleetMember[] members)
    {
        undecided.UnionWith(members.Where(TakesASpot));
        foreach (var member in undecided.OrderBy(member => HeightM(MotionOf(member).Position)).ToArray())
        {
            choices[member] = Best(member) ?? choices[member];
            undecided.Remove(member);
        }

        return members.ToDictionary(member => member, member => choices[member]);
    }

    private static MotionState MotionOf(FleetMember member) =>
        new(member.Heard.Report!.Position!.Value, member.Heard.Report.Velocity, Enu.Zero);

    private static Enu RestOf(LandingChoice choice) => choice.Flight[0].Path.Last;

    private static Enu[][] LegsOf(IEnumerable<Segment> segments) =>
    [
        .. segments.Select(segment => segment.Path.Simplified(PathToleranceM).Points)
            .SelectMany(points => points.Zip(points.Skip(1), (from, to) => new[] { from.Position, to.Position })),
    ];

    private DiversionPaths PathsOf(FleetMember member) => new(member.Drone, site.Airspace, site.Terrain, Margins);

    private double HeightM(Enu position) => position.Up - site.Terrain.HeightAt(position.Flat);

    /// <summary>The way to a spot leads over it at the least height, so a drone that is lower would first climb.</summary>
    private bool TakesASpot(FleetMember member) => !member.Heard.Lacks(AgentFeatures.LandingSpots)
        && member.Heard.Report!.Phase is not (FlightPhase.TakingOff or FlightPhase.Landing)
        && HeightM(MotionOf(member).Position) >= Margins.MinHeightM - SlackM;

    private LandingChoice AsItStands(FleetMember member)
    {
        var paths = PathsOf(member);
        var motion = MotionOf(member);
        var flight = (member.LandingSpot is { } spot ? paths.DownAt(run.MissionS, motion, spot) : null)
            ?? paths.Down(run.MissionS, motion, run.Mission.LandingSpots);
        var ground = flight[^1].Path.Last.Flat;
        var home = Array.Find(run.Mission.Bases, home => home.PadAt(member.Drone, run.MissionS).Flat.DistanceTo(ground) < SlackM);
        return new(
            home is null ? $"the ground near {CrewWording.Place(ground)}" : $"its pad at {home.Id}", member.LandingSpot, flight);
    }

    /// <summary>Its pad, or else a named spot, if that costs little more than the nearest open ground.</summary>
    private LandingChoice? Best(FleetMember member)
    {
        var paths = PathsOf(member);
        var rest = RestOf(choices[member]);
        Enu[][] others = LegsOf(choices.Where(other => other.Key != member)
            .SelectMany(other => undecided.Contains(other.Key) ? other.Value.Flight[..1] : other.Value.Flight));
        var open = OpenGround.Around(rest, site.Airspace, site.Terrain, Margins.ClearanceM)
            .Where(place => IsAwayFromPeople(place) && IsFree(place, member))
            .Take(MostOpenPlacesTried)
            .Select(place => To($"open ground at {CrewWording.Place(place)}", place))
            .OfType<LandingChoice>();
        var nearest = open.FirstOrDefault(IsUnhindered) ?? open.FirstOrDefault();
        var latestS = (nearest ?? choices[member]).DownS + DiversionPaths.NamedSpotWorthS;
        return Quickest(Pads(member)) ?? Quickest(NamedSpots(rest)) ?? nearest;

        LandingChoice? To(string name, Flat place) =>
            paths.DownAt(run.MissionS, MotionOf(member), place) is { } flight ? new(name, place, flight) : null;

        LandingChoice? Quickest(IEnumerable<(string Name, Flat Place)> places) => places
            .Where(named => IsFree(named.Place, member) && IsOpenOver(named.Place))
            .Select(named => To(named.Name, named.Place))
            .OfType<LandingChoice>()
            .Where(choice => choice.DownS <= latestS)
            .OrderBy(choice => choice.DownS)
            .FirstOrDefault(IsUnhindered);

        // Where it brakes is not a choice.
        bool IsUnhindered(LandingChoice choice) => Array.TrueForAll(LegsOf(choice.Flight[1..]), leg =>
            besideLost.Contains(leg[0], leg[1])
            && Array.TrueForAll(others, other => ConvexGap.Between(leg, other).DistanceM >= Margins.SeparationM + (SlackM / 2)));
    }

    /// <summary>A spot is a place on the map, so a base that is still on its way cannot be one.</summary>
    private IEnumerable<(string Name, Flat Place)> Pads(FleetMember member) => run.Mission.Bases
        .Where(home => home.Path.Points.Length == 1 || home.Path.EndS <= run.MissionS)
        .Select(home => ($"its pad at {home.Id}", home.PadAt(member.Drone, run.MissionS).Flat));

    /// <summary>The middle of a small spot, and of a wider one rings of places that are far enough apart.</summary>
    private IEnumerable<(string Name, Flat Place)> NamedSpots(Enu from)
    {
        const double RoundingM = 0.01;
        var stepM = ApartM + RoundingM;
        foreach (var spot in run.Mission.LandingSpots.OrderBy(spot => spot.Position.DistanceTo(from)).Take(NamedSpotsTried))
        {
            for (var ring = 0; ring * stepM <= spot.RadiusM && ring < run.Fleet.Length; ring++)
            {
                var count = Math.Max(1, ring * PlacesInRing);
                for (var i = 0; i < count; i++)
                {
                    yield return (
                        $"the landing spot {spot.Id}",
                        spot.Position.Flat + (Flat.Towards(Math.Tau * i / count) * (ring * stepM)));
                }
            }
        }
    }

    private bool IsOpenOver(Flat place) =>
        site.OnGround(place) is var ground && site.Permits(ground, ground + (Enu.Skyward * Margins.MinHeightM));

    /// <summary>Not another drone's place, not under another drone, and not where one stands.</summary>
    private bool IsFree(Flat place, FleetMember member) => Array.TrueForAll(run.Fleet, other =>
        other == member || Array.TrueForAll(PlacesOf(other), taken => taken.DistanceTo(place) >= ApartM));

    private Flat[] PlacesOf(FleetMember member) => choices.TryGetValue(member, out var choice)
        ? undecided.Contains(member) ? [RestOf(choice).Flat] : [RestOf(choice).Flat, choice.Ground]
        : member.Heard.Report?.Position is { } position ? [position.Flat] : [];

    private bool IsAwayFromPeople(Flat place) => OpenGround.IsOffRoutes(place, site.Terrain, Margins.CourseWidthM)
        && Array.TrueForAll(run.Mission.Bases, home => home.Path.At(run.MissionS).Flat.DistanceTo(place) >= home.RadiusM + ApartM)
        && Array.TrueForAll(run.Targets, watch => watch.Target.Virtual
            || (watch.Position ?? watch.Target.Route.Points[0]).Flat.DistanceTo(place) >= OpenGround.OffRouteM);
}
