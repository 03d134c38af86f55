using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Missions.Writing;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Shots;
using Cinefleet.Targets;

namespace Cinefleet.Coordinator.Missions.Starter;

/// <summary>
/// Spreads varied shots along a route, where a base is within reach and a drone can fly them with room to spare.
/// </summary>
internal sealed class StarterShots(Mission mission)
{
    private const int MostScenes = 8;
    private const double LongestShotS = 30;
    private const double ShortestShotS = 10;
    private const double BetweenScenesS = 30;
    private const double TryEveryS = 5;
    private const double ApartM = 10;
    private const double OverGroundM = 7;
    private const double SubjectM = 1;

    /// <summary>
    /// How much of a drone's speed, climb and acceleration a shot may use.
    /// The rest is for a target that strays from its forecast.
    /// </summary>
    private const double Effort = 0.7;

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

    private readonly Target target = mission.Targets[0];
    private readonly Drone drone = mission.Drones[0];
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
        var scenes = Math.Clamp((int)(moments.Count * TryEveryS / (durationS + BetweenScenesS)), 1, MostScenes);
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
        List<Trajectory> taken = [];
        while (taken.Count < cameras
            && (Pick(Moving, atM, durationS, taken) ?? Pick(Standing, atM, durationS, taken)) is var (type, entry, path))
        {
            used[type] = used.GetValueOrDefault(type) + 1;
            shots.Add(entry);
            taken.Add(path);
        }
    }

    private (ShotType Type, MappingBuilder Entry, Trajectory Path)? Pick(
        Choice[] choices, double atM, double durationS, List<Trajectory> taken)
    {
        var startS = target.Pace.TimeAt(atM);
        foreach (var choice in choices.OrderBy(choice => used.GetValueOrDefault(choice.Type)))
        {
            foreach (var liftM in choices == Moving ? MovingLifts : StandingLifts)
            {
                var entry = EntryOf(choice, atM, durationS, liftM);
                var path = MissionLoader.ReadShot(entry.Json.ToJsonString(), mission).Shot.ForecastPath(startS, target);
                if (Enumerable.Range(0, (int)durationS + 1).All(second => IsEasy(path, startS + second, taken)))
                {
                    return (choice.Type, entry, path);
                }
            }
        }

        return null;
    }

    private MappingBuilder EntryOf(Choice choice, double atM, double durationS, double liftM)
    {
        var entry = new MappingBuilder
        {
            [ShotKeys.Id] = $"{Spelling.Of(choice.Type)}-{used.GetValueOrDefault(choice.Type) + 1}",
            [ShotKeys.Type] = Spelling.Of(choice.Type),
            [ShotKeys.Target] = target.Id,
            [ShotKeys.AtDistance] = Math.Min(atM, Math.Floor(target.Route.LengthM)),
            [ShotKeys.Duration] = durationS,
            [ShotKeys.Radius] = choice.RadiusM,
        };
        if (choice.AheadM is { } aheadM)
        {
            entry.SetSigned(ShotKeys.Ahead, ShotKeys.Behind, aheadM);
        }

        if (choice.LeftM is { } leftM)
        {
            entry.SetSigned(ShotKeys.Left, ShotKeys.Right, leftM);
        }

        entry[ShotKeys.Height] = MappingBuilder.Of(new Ramp(choice.HeightM.From + liftM, choice.HeightM.To + liftM));
        return entry;
    }

    private bool IsEasy(Trajectory path, double t, List<Trajectory> taken)
    {
        var middleS = Math.Clamp(t, path.StartS + 1, path.EndS - 1);
        var motion = MotionState.Through(path.At(middleS - 1), path.At(middleS), path.At(middleS + 1), 1);
        var camera = path.At(t);
        return motion.Velocity.Length <= Effort * drone.SpeedMps
            && motion.Velocity.Up <= Effort * drone.Agility.ClimbMps
            && -motion.Velocity.Up <= Effort * drone.Agility.DescentMps
            && motion.Acceleration.Length <= Effort * drone.Agility.AccelerationMps2
            && camera.Up - mission.Terrain.HighestNear(camera.Flat, camera.Flat) >= OverGroundM
            && mission.Terrain.FirstGroundOn(camera, target.FrameAt(t).Position + (Enu.Skyward * SubjectM)) is null
            && mission.Airspace.RoomM(camera) >= 2 * mission.Margins.ClearanceM
            && taken.All(other => other.At(t).DistanceTo(camera) >= ApartM);
    }

    private sealed record Choice(ShotType Type, Ramp HeightM, Ramp? AheadM = null, Ramp? LeftM = null, double? RadiusM = null);
}
