using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Geometry;
using Cinefleet.Shots;

namespace Cinefleet.Coordinator.Planning.Trajectories;

/// <summary>What the cameras of some clips will see, with the usual lens.</summary>
internal sealed class ShotPictures(Schedule schedule, IEnumerable<(int Drone, Clip Clip)> clips)
{
    /// <summary>Each picture stands for this long.</summary>
    public const double StepS = 0.25;

    private readonly (int Drone, Clip Clip, Lazy<Picture[]> Pictures)[] filmed =
    [
        .. clips.Select(one =>
            (one.Drone, one.Clip, new Lazy<Picture[]>(() => PicturesOf(schedule, one.Clip), isThreadSafe: false))),
    ];

    /// <summary>The stretches of other drones' clips in which a drone on that path is seen.</summary>
    public IEnumerable<Clip> Showing(int drone, Trajectory path, double spareM = 0)
    {
        foreach (var (owner, clip, lazy) in filmed)
        {
            if (owner == drone || clip.FromS >= path.EndS || clip.ToS <= path.StartS)
            {
                continue;
            }

            var pictures = lazy.Value;
            var end = Math.Min(pictures.Length, (int)Math.Round((path.EndS - clip.FromS) / StepS));
            for (var i = Math.Max(0, (int)Math.Round((path.StartS - clip.FromS) / StepS)); i < end; i++)
            {
                var first = i;
                while (i < end && pictures[i].Shows(path.At(clip.FromS + ((i + 0.5) * StepS)), spareM))
                {
                    i++;
                }

                if (i > first)
                {
                    yield return clip with
                    {
                        FromS = clip.FromS + (first * StepS),
                        ToS = Math.Min(clip.ToS, clip.FromS + (i * StepS)),
                    };
                }
            }
        }
    }

    private static Picture[] PicturesOf(Schedule schedule, Clip clip)
    {
        var timed = schedule.Shots[clip.Shot];
        var shot = timed.Shot;
        var followed = Array.Find(schedule.Targets, target => target.Id == shot.TargetId);
        var watched = Array.Find(schedule.Targets, target => target.Id == shot.LookAtTarget);
        return [.. Enumerable.Range(0, (int)Math.Ceiling((clip.ToS - clip.FromS) / StepS))
            .Select(i => At(clip.FromS + ((i + 0.5) * StepS)))];

        Picture At(double t)
        {
            var camera = timed.Path.At(t);
            var feet = watched?.Route.PositionAt(watched.Pace.DistanceAt(t)) ?? default;
            var frame = shot.PanTilt is null ? default : followed?.FrameAt(t) ?? default;
            var zoom = shot.Framing is { } framing && shot.Subject(feet) is { } subject
                ? Lens.Usual.ShareFor(framing, subject.DistanceTo(camera))
                : 0;
            return new(camera, shot.BearingAt(t - timed.StartS, camera, frame, feet), Lens.Usual.HalfWidthAt(zoom));
        }
    }
}
