using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Routing;
using Cinefleet.Safety;
using Cinefleet.Shots;
using Cinefleet.Targets;
using Cinefleet.Terrain;
using Cinefleet.Zones;

namespace Cinefleet.Fitting;

/// <summary>
/// Lifts a shot until it and its stop are clear of the ground and of people, a little more if that lets it see its subject, and
/// by whatever of <see cref="ToleratedLifts"/> it needs.
/// </summary>
internal sealed class ShotLifter(TerrainModel terrain, Airspace airspace, Target[] targets, Margins margins)
{
    private const double SampleS = 0.25;
    private const double RoundingM = 0.02;

    /// <summary>A shot keeps this much over the safe ground, unless it was asked for lower.</summary>
    private const double UsualRoomM = 5;

    /// <summary>A lift changes how a drone sinks, and so its stop, which may call for a little more.</summary>
    private const int MostRounds = 5;

    /// <summary>Lifted by more than this, or than this share of its range, for a view, it would be another shot.</summary>
    private const double MostSightLiftM = 25;
    private const double MostSightLiftShare = 0.7;
    private const double SightStepM = 1;

    /// <summary>A subject that is hidden for no longer has only passed behind something.</summary>
    private const double BlinkS = 1.5;

    /// <summary>Two shots that share less time only run into each other.</summary>
    private const double SharedS = 1;

    private readonly HeightLimits heights = new(terrain, margins);
    private readonly RaceCourse course = new(targets, margins);
    private readonly SightLines sights = new(terrain, airspace);
    private readonly Obstacle[] roofed =
        [.. airspace.NoFly.Where(zone => zone.CeilingM is not null).Select(zone => new Obstacle(zone, isFence: false))];

    /// <summary>Level ground with no file is where the mission says, and a shot may be as low over it as it likes.</summary>
    private double LeastRoomM => terrain.IsLevel ? 0 : Math.Min(HeightLimits.LeastStopRoomM, margins.MinHeightM);

    /// <param name="earlier">The shots that it gives way to.</param>
    public FittedShot Lift(Shot shot, double startS, Agility agility, IEnumerable<Trajectory> earlier)
    {
        var target = Array.Find(targets, each => each.Id == shot.TargetId);
        var path = shot.ForecastPath(startS, target);
        var isTolerant = shot is { Track: null, Tolerance: > 0 };
        var (zones, others) = isTolerant ? Neighbours(path, agility, earlier) : ([], []);
        if (zones is [] && others is [] && IsPlainlyClear(path))
        {
            return new(shot, path, [], []);
        }

        var samples = ShotSamples.Of(shot, startS, SampleS, target, Array.Find(targets, each => each.Id == shot.LookAtTarget));
        var needs = new LiftNeeds(samples.Count);
        var roomM = RoomOf(shot, samples);
        var tolerated = isTolerant ? new ToleratedLifts(shot, samples, margins, agility, heights) : null;
        if (shot.Track is null || AddShortfalls(new(samples.Count), samples, LeastRoomM, agility))
        {
            AddShortfalls(needs, samples, roomM, agility);
        }

        tolerated?.AddSlopes(needs);
        if (shot.Tolerance > 0)
        {
            AddSightLifts(needs, shot.Tolerance, samples, samples.Raised(Curve(shot, samples, needs, agility)));
        }

        var liftM = Curve(shot, samples, needs, agility);
        for (var round = 1; IsStillShort(samples.Raised(liftM)) && round < MostRounds; round++)
        {
            liftM = Curve(shot, samples, needs, agility);
        }

        HiddenStretch[] hidden = [.. Hidden(samples.Raised(liftM)).Select(run =>
            new HiddenStretch(startS + samples.ElapsedS(run.First), startS + samples.ElapsedS(run.Last), run.By))];
        var lifted = needs.Any ? shot with { Lift = CorrectionOf(shot, samples, liftM) } : shot;
        var flownPath = needs.Any ? lifted.ForecastPath(startS, target) : path;
        return new(lifted, flownPath, [.. needs.Stretches(liftM, startS, samples.StepS)], hidden)
        {
            Clashes = [.. tolerated?.ClashesS.Where(clash => clash.Value > 0) ?? []],
        };

        bool IsStillShort(ShotSamples flown) => others.Aggregate(
            (needs.Any && AddShortfalls(needs, flown, roomM, agility)) | (tolerated?.AddZones(needs, flown, zones) ?? false),
            (isShort, other) => isShort | tolerated!.AddShot(needs, flown, startS, other));
    }

    private static ShotCorrection CorrectionOf(Shot shot, ShotSamples samples, double[] liftM)
    {
        var alongM = samples.DistancesM;
        var isAlongRoute = shot.Offset is not null
            && Enumerable.Range(1, samples.Count - 1)
                .All(i => alongM[i] - alongM[i - 1] >= ShotBender.LeastPaceMps * samples.StepS);
        var shifts = liftM.Select((upM, i) => new TimedPoint(isAlongRoute ? alongM[i] : samples.ElapsedS(i), Enu.Skyward * upM));
        return new(new Trajectory([.. shifts]).Simplified(RoundingM), isAlongRoute);
    }

    /// <summary>A camera that should hold its place, or rise straight up, is lifted as a whole.</summary>
    private static double[] Curve(Shot shot, ShotSamples samples, LiftNeeds needs, Agility agility) =>
        !needs.Any ? needs.LiftM
        : shot.Type is ShotType.Static or ShotType.Elevator ? [.. Enumerable.Repeat(needs.LiftM.Max(), samples.Count)]
        : LiftCurve.Over(needs.LiftM, Array.ConvertAll(samples.Cameras, camera => camera.Up), samples.StepS, agility);

    /// <summary>The zones with a ceiling and the shots that the path, or a stop from it, may come near.</summary>
    private (Obstacle[] Zones, Trajectory[] Shots) Neighbours(
        Trajectory path, Agility agility, IEnumerable<Trajectory> earlier)
    {
        var bounds = Bounds.Of(path);
        var topMps = path.Points.Max(point => path.VelocityAt(point.T).Length);
        var stopM = topMps * (Stopping.LevelS(topMps, agility) + 1);
        var zones = Array.FindAll(roofed, obstacle =>
            obstacle.CeilingM + margins.ClearanceM > bounds.Low.Up
            && obstacle.Zone.IsClosedDuring(path.StartS, path.EndS)
            && obstacle.Zone.MayBeNear(bounds, stopM + margins.ClearanceM));
        var shots = earlier.Where(other => margins.SeparationM > 0
            && Math.Min(other.EndS, path.EndS) - Math.Max(other.StartS, path.StartS) > SharedS
            && Bounds.Of(other).IsWithin(2 * (stopM + margins.SeparationM), bounds));
        return (zones, [.. shots]);
    }

    private bool IsPlainlyClear(Trajectory path)
    {
        var lowestM = path.First.Up;
        for (var i = 1; i < path.Points.Length && terrain.IsLevel; i++)
        {
            var upMps = path.VelocityAt(path.Points[i - 1].T).Up;
            lowestM = Math.Min(lowestM, path.Points[i].Position.Up - HeightLimits.StopSinkM(upMps));
        }

        return terrain.IsLevel && !sights.MayBeBlocked && lowestM >= terrain.HighestM + margins.TargetHeightM;
    }

    /// <summary>How far over the safe ground it should be. One that was asked for underground has no height to keep.</summary>
    private double RoomOf(Shot shot, ShotSamples samples)
    {
        var askedM = (shot.Offset?.UpM ?? shot.Orbit?.UpM) is { } upM
            ? Math.Min(upM.From, upM.To)
            : samples.Cameras.Min(camera => camera.Up - terrain.HeightAt(camera.Flat));
        var usualM = Math.Min(UsualRoomM, margins.MinHeightM);
        return askedM < -RoundingM ? usualM : Math.Clamp(askedM, LeastRoomM, usualM);
    }

    /// <returns>Whether any instant is too low.</returns>
    private bool AddShortfalls(LiftNeeds needs, ShotSamples samples, double roomM, Agility agility)
    {
        var isShort = false;
        for (var i = 0; i < samples.Count; i++)
        {
            var camera = samples.Cameras[i];
            var velocity = samples.VelocityAt(i);
            var stopEnd = HeightLimits.StopEnd(camera, velocity, agility);
            var stopRoomM = heights.StopRoomM(camera, velocity, agility);
            var groundM = roomM - (camera.Up - heights.GroundM(camera.Flat, camera.Flat));
            if (!terrain.IsLevel)
            {
                // A drone that joins at the start runs up along a straight line from behind.
                var runUpRoomM = i == 0 ? heights.StopRoomM(camera, -velocity with { Up = 0 }, agility) : stopRoomM;
                groundM = Math.Max(groundM, LeastRoomM - Math.Min(stopRoomM, runUpRoomM));
            }

            var peopleM = margins.TargetHeightM - stopRoomM;
            var isOverPeople = peopleM > Math.Max(groundM, RoundingM) && course.IsNear(camera.Flat, stopEnd);
            if ((isOverPeople ? peopleM : groundM) is > RoundingM and var shortM)
            {
                var cause = isOverPeople && groundM <= RoundingM ? LiftCause.People : LiftCause.Ground;
                needs.Raise(i, samples.LiftM[i] + shortM + SafetyContract.NavigationErrorM, cause);
                isShort = true;
            }
        }

        return isShort;
    }

    private void AddSightLifts(LiftNeeds needs, double tolerance, ShotSamples asked, ShotSamples lifted)
    {
        foreach (var i in Hidden(lifted).SelectMany(run => Enumerable.Range(run.First, run.Last - run.First + 1)))
        {
            var subject = asked.Subjects[i];
            var mostM = tolerance * Math.Min(MostSightLiftM, MostSightLiftShare * asked.Cameras[i].DistanceTo(subject));
            for (var liftM = lifted.LiftM[i] + SightStepM; liftM <= mostM; liftM += SightStepM)
            {
                var camera = asked.Cameras[i] + (Enu.Skyward * liftM);
                if (sights.Between(camera, subject) is null)
                {
                    var isPermitted = !heights.IsTooHigh(camera) && airspace.RoomM(camera) >= margins.ClearanceM;
                    needs.Raise(i, isPermitted ? liftM : 0, LiftCause.Sight);
                    break;
                }
            }
        }
    }

    private IEnumerable<(int First, int Last, SightBlock By)> Hidden(ShotSamples samples)
    {
        for (var i = 0; sights.MayBeBlocked && i < samples.Subjects.Length; i++)
        {
            if (sights.Between(samples.Cameras[i], samples.Subjects[i]) is not { } block)
            {
                continue;
            }

            var first = i;
            while (i + 1 < samples.Count && sights.Between(samples.Cameras[i + 1], samples.Subjects[i + 1]) is not null)
            {
                i++;
            }

            if ((i - first) * samples.StepS > BlinkS)
            {
                yield return (first, i, block);
            }
        }
    }
}
