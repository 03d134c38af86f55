using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Missions.Writing;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Shots;
using Cinefleet.Targets;

namespace Cinefleet.Coordinator.Starter;

/// <summary>
/// Spreads varied shots along a route, where a base is within reach and a drone can fly them as they will be fitted.
/// </summary>
internal sealed class StarterShots(Mission mission)
{
    private const int MostScenes = 8;
    private const double LongestShotS = 30;
    private const double ShortestShotS = 10;
    private const double BetweenScenesS = 30;
    private const double TryEveryS = 5;

    /// <summary>How much of a drone's speed its target may use. The rest is for one that is ahead of its forecast.</summary>
    private const double KeepsUpShare = 0.9;

    // A camera that stands still can film any target, so those come last, when nothing else fits.
    private static readonly Choice[] Moving =
    [
        new(ShotType.Establish, HeightM: new(20, 12), AheadM: new(-30, -14)),
        new(ShotType.Lateral, Ramp.Steady(12), LeftM: Ramp.Steady(14)),
        new(ShotType.Orbit, Ramp.Steady(14), RadiusM: 14),
        new(ShotType.Lead, Ramp.Steady(12), AheadM: Ramp.Steady(14)),
        new(ShotType.Flyby, Ramp.Steady(12), AheadM: new(-12, 12), LeftM: Ramp.Steady(-14)),
        new(ShotType.Chase, Ramp.Steady(12), AheadM: Ramp.Steady(-12)),
    ];

    private static readonly Choice[] Standing =
    [
        new(ShotType.Static, Ramp.Steady(14), LeftM: Ramp.Steady(25)),
        new(ShotType.Elevator, HeightM: new(14, 24), LeftM: Ramp.Steady(-25)),
    ];

    /// <summary>
    /// On a hillside a shot is raised until it clears the slope. One that stands still may go higher, and zoom.
    /// </summary>
    private static readonly double[] MovingLifts = [0, 6, 12, 18], StandingLifts = [0, 6, 12, 18, 26, 34];

    /// <summary>Round a tight bend a shot is tried from further off, as multiples of its usual distance on the map.</summary>
    private static readonly double[] MovingRanges = [1, 1.5, 2], StandingRanges = [1];

    private readonly Target target = mission.Targets[0];
    private readonly Drone drone = mission.Drones[0];
    private readonly ShotTrial trial = new(mission, mission.Drones[0]);
    private readonly Dictionary<ShotType, int> used = [];
    private readonly List<MappingBuilder> shots = [];

    /// <summary>How far from its base a drone can work and still spend most of its battery filming.</summary>
    public static double ReachM(double speedMps, double enduranceS) => Math.Min(1000, speedMps * enduranceS / 8);

    /// <summary>Shots as entries of the mission file.</summary>
    public static List<MappingBuilder> Of(Mission mission) => new StarterShots(mission).Fill();

    private List<MappingBuilder> Fill()
    {
        var setsOffS = target.Pace.Milestones[0].T;
        var arrivesS = target.Pace.TimeAt(target.Route.LengthM);
        var durationS = Math.Floor(Math.Min(LongestShotS, arrivesS - setsOffS));
        if (durationS < ShortestShotS)
        {
            return [];
        }

        var moments = Enumerable.Range(0, (int)((arrivesS - durationS - setsOffS) / TryEveryS) + 1)
            .Select(i => Math.Round(target.Pace.DistanceAt(setsOffS + (i * TryEveryS))))
            .Distinct()
            .Where(distanceM => IsWorthFilming(target.Pace.TimeAt(distanceM), durationS))
            .ToList();
        var scenes = Math.Clamp((int)Math.Ceiling(moments.Count * TryEveryS / (durationS + BetweenScenesS)), 1, MostScenes);
        var freeS = 0.0;
        foreach (var stretch in moments.Chunk(Math.Max(1, (moments.Count + scenes - 1) / scenes)))
        {
            // The first moment of the stretch that suits a moving camera, or else its first.
            var open = stretch.Where(distanceM => target.Pace.TimeAt(distanceM) >= freeS).Take(40).ToList();
            if (open.Count > 0)
            {
                var atM = open.FirstOrDefault(distanceM => Pick(Moving, distanceM, durationS, []) is not null, open[0]);
                AddScene(atM, durationS);
                freeS = target.Pace.TimeAt(atM) + durationS + BetweenScenesS;
            }
        }

        return shots;
    }

    private bool IsWorthFilming(double startS, double durationS)
    {
        const double GettingUpS = 25;
        const double MovingMps = 0.3;
        var place = target.FrameAt(startS).Position;
        var nearestS = mission.Bases.Min(home => FlightS(home.Path.First, place));
        return nearestS * drone.SpeedMps <= ReachM(drone.SpeedMps, drone.EnduranceS)
            && startS >= GettingUpS + (1.2 * nearestS)
            && target.Pace.DistanceAt(startS + durationS) - target.Pace.DistanceAt(startS) >= MovingMps * durationS;
    }

    private double FlightS(Enu from, Enu to) =>
        Math.Max(from.Flat.DistanceTo(to.Flat) / drone.SpeedMps, Math.Abs(to.Up - from.Up) / drone.Agility.DescentMps);

    // About half of the nearest base's drones film at once, so that the others can swap and fly ahead.
    private void AddScene(double atM, double durationS)
    {
        var home = mission.Bases.MinBy(each => each.Path.First.DistanceTo(target.Route.PositionAt(atM)))!;
        var cameras = Math.Min(4, (mission.Drones.Count(each => each.BaseId == home.Id) + 1) / 2);
        List<ShotRequest> taken = [];
        while (taken.Count < cameras
            && (Pick(Moving, atM, durationS, taken) ?? Pick(Standing, atM, durationS, taken)) is var (entry, request))
        {
            used[request.Shot.Type] = used.GetValueOrDefault(request.Shot.Type) + 1;
            shots.Add(entry);
            taken.Add(request);
        }
    }

    private (MappingBuilder Entry, ShotRequest Request)? Pick(
        Choice[] choices, double atM, double durationS, List<ShotRequest> taken)
    {
        if (choices == Moving && !CanKeepUp(target.Pace.TimeAt(atM), durationS))
        {
            return null;
        }

        var (ranges, lifts) = choices == Moving ? (MovingRanges, MovingLifts) : (StandingRanges, StandingLifts);
        foreach (var choice in choices.OrderBy(choice => used.GetValueOrDefault(choice.Type)))
        {
            for (int range = 0, lift = 0; range < ranges.Length && lift < lifts.Length;)
            {
                var entry = EntryOf(choice, atM, durationS, ranges[range], lifts[lift]);
                var request = MissionLoader.ReadShot(entry.Json.ToJsonString(), mission);
                switch (trial.Of(request, taken))
                {
                    case TrialVerdict.Flyable:
                        return (entry, request);
                    case TrialVerdict.TooBrisk:
                        range++;
                        break;
                    default:
                        lift++;
                        break;
                }
            }
        }

        return null;
    }

    private bool CanKeepUp(double startS, double durationS) =>
        target.Pace.DistanceAt(startS + durationS) - target.Pace.DistanceAt(startS) <= KeepsUpShare * drone.SpeedMps * durationS;

    private MappingBuilder EntryOf(Choice choice, double atM, double durationS, double range, double liftM)
    {
        var entry = new MappingBuilder
        {
            [ShotKeys.Id] = $"{Spelling.Of(choice.Type)}-{used.GetValueOrDefault(choice.Type) + 1}",
            [ShotKeys.Type] = Spelling.Of(choice.Type),
            [ShotKeys.Target] = target.Id,
            [ShotKeys.AtDistance] = Math.Min(atM, Math.Floor(target.Route.LengthM)),
            [ShotKeys.Duration] = durationS,
            [ShotKeys.Radius] = range * choice.RadiusM,
        };
        if (choice.AheadM is { } aheadM)
        {
            entry.SetSigned(ShotKeys.Ahead, ShotKeys.Behind, new(range * aheadM.From, range * aheadM.To));
        }

        if (choice.LeftM is { } leftM)
        {
            entry.SetSigned(ShotKeys.Left, ShotKeys.Right, new(range * leftM.From, range * leftM.To));
        }

        entry[ShotKeys.Height] = MappingBuilder.Of(new Ramp(choice.HeightM.From + liftM, choice.HeightM.To + liftM));
        return entry;
    }

    private sealed record Choice(ShotType Type, Ramp HeightM, Ramp? AheadM = null, Ramp? LeftM = null, double? RadiusM = null);
}
