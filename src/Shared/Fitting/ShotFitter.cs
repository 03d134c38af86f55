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
/// Lifts a shot until it and its stop are clear of the ground and of people, and a little more if that lets it see its subject.
/// A shot that needs none of this is left exactly as it is.
/// </summary>
/// <param name="agility">That of the least agile drone, so that any can fly the result.</param>
internal sealed class ShotFitter(TerrainModel terrain, Airspace airspace, Target[] targets, Margins margins, Agility agility)
{
    private const double SampleS = 0.25;
    private const double RoundingM = 0.02;

    /// <summary>A shot keeps this much over the safe ground, unless it was asked for lower.</summary>
    private const double UsualRoomM = 5;

    /// <summary>A lift changes how a drone sinks, and so its stop, which may call for a little more.</summary>
    private const int MostRounds = 4;

    /// <summary>Lifted by more than this, or than this share of its range, for a view, it would be another shot.</summary>
    private const double MostSightLiftM = 25;
    private const double MostSightLiftShare = 0.7;
    private const double SightStepM = 1;

    /// <summary>A subject that is hidden for no longer has only passed behind something.</summary>
    private const double BlinkS = 1.5;

    /// <summary>A target that is slower at any time gives no steady measure along its route.</summary>
    private const double LeastPaceMps = 0.5;

    private readonly HeightLimits heights = new(terrain, margins);
    private readonly RaceCourse course = new(targets, margins);
    private readonly SightLines sights = new(terrain, airspace);

    /// <summary>Level ground with no file is where the mission says, and a shot may be as low over it as it likes.</summary>
    private double LeastRoomM => terrain.IsLevel ? 0 : Math.Min(HeightLimits.LeastStopRoomM, margins.MinHeightM);

    public FittedShot Fit(Shot shot, double startS)
    {
        shot = shot.Correction is null ? shot : shot with { Correction = null };
        var target = Array.Find(targets, each => each.Id == shot.TargetId);
        var path = shot.ForecastPath(startS, target);
        if (margins.MinHeightM <= 0 || IsPlainlyClear(path))
        {
            return new(shot, path, [], []);
        }

        var samples = ShotSamples.Of(shot, startS, SampleS, target, Array.Find(targets, each => each.Id == shot.LookAtTarget));
        var needs = new LiftNeeds(samples.Count);
        var roomM = RoomOf(shot, samples);
        if (shot.Track is null || AddShortfalls(new(samples.Count), samples, LeastRoomM))
        {
            AddShortfalls(needs, samples, roomM);
        }

        var lifted = samples.Raised(Curve(shot, samples, needs));
        AddSightLifts(needs, samples, lifted);
        var liftM = Curve(shot, samples, needs);
        for (var round = 1; round < MostRounds && needs.Any && AddShortfalls(needs, samples.Raised(liftM), roomM); round++)
        {
            liftM = Curve(shot, samples, needs);
        }

        HiddenStretch[] hidden = [.. Hidden(samples.Raised(liftM)).Select(run =>
            new HiddenStretch(startS + samples.ElapsedS(run.First), startS + samples.ElapsedS(run.Last), run.By))];
        if (!needs.Any)
        {
            return new(shot, path, [], hidden);
        }

        shot = shot with { Correction = CorrectionOf(shot, samples, liftM) };
        return new(shot, shot.ForecastPath(startS, target), [.. needs.Stretches(liftM, startS, samples.StepS)], hidden);
    }

    private static ShotCorrection CorrectionOf(Shot shot, ShotSamples samples, double[] liftM)
    {
        var alongM = samples.DistancesM;
        var isAlongRoute = shot.Offset is not null
            && Enumerable.Range(1, samples.Count - 1).All(i => alongM[i] - alongM[i - 1] >= LeastPaceMps * samples.StepS);
        var shifts = liftM.Select((upM, i) => new TimedPoint(isAlongRoute ? alongM[i] : samples.ElapsedS(i), Enu.Skyward * upM));
        return new(new Trajectory([.. shifts]).Simplified(RoundingM), isAlongRoute);
    }

    /// <summary>A camera that should hold its place, or rise straight up, is lifted as a whole.</summary>
    private double[] Curve(Shot shot, ShotSamples samples, LiftNeeds needs) =>
        !needs.Any ? needs.LiftM
        : shot.Type is ShotType.Static or ShotType.Elevator ? [.. Enumerable.Repeat(needs.LiftM.Max(), samples.Count)]
        : LiftCurve.Over(needs.LiftM, Array.ConvertAll(samples.Cameras, camera => camera.Up), samples.StepS, agility);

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
    private bool AddShortfalls(LiftNeeds needs, ShotSamples samples, double roomM)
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

    private void AddSightLifts(LiftNeeds needs, ShotSamples asked, ShotSamples lifted)
    {
        foreach (var i in Hidden(lifted).SelectMany(run => Enumerable.Range(run.First, run.Last - run.First + 1)))
        {
            var subject = asked.Subjects[i];
            var mostM = Math.Min(MostSightLiftM, MostSightLiftShare * asked.Cameras[i].DistanceTo(subject));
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
