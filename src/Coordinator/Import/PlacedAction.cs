using Cinefleet.Coordinator.Files.Routes;
using Cinefleet.Geometry;
using Cinefleet.Shots;
using Cinefleet.Targets;

namespace Cinefleet.Coordinator.Import;

/// <summary>An action placed on the map and in time. Time counts from the first event.</summary>
/// <param name="Path">The reference target's, at the steady speed that the duration gives.</param>
internal sealed record PlacedAction(
    DirectorMission Mission, DirectorAction Action, double EventS, Trajectory Path, Flat Formation)
{
    public double DelayS => Path.StartS - EventS;

    public static PlacedAction Of(
        DirectorMission mission, DirectorAction action, double eventS, double delayS, double durationS,
        Func<DirectorPoint, Flat> place)
    {
        var points = Array.ConvertAll(action.Path, point => place(point).AtHeight(0));
        points = [.. points.Where((point, i) => i == 0 || point != points[i - 1])];
        var along = Series.Running(points, (a, b) => a.DistanceTo(b));
        var startS = eventS + delayS;
        var path = points.Length == 1
            ? Trajectory.Still(points[0], startS, startS + durationS)
            : new([.. points.Select((point, i) => new TimedPoint(startS + (durationS * along[i] / along[^1]), point))]);
        return new(mission, action, eventS, path, place(action.Formation));
    }

    public static Target Along(Trajectory path, double turnM)
    {
        var points = Array.ConvertAll(path.Points, point => point.Position);
        var along = Series.Running(points, (a, b) => a.DistanceTo(b));
        return new("", new(points, turnM), new([.. path.Points.Select((point, i) => new Milestone(point.T, along[i]))]));
    }

    /// <summary>
    /// Far enough before a corner to begin turning that the widest camera swings no faster than the reference moves.
    /// </summary>
    public double TurnM => Math.Ceiling(Math.Clamp(Math.Max(4 * SpeedMps, Action.Cameras.Max(camera => camera.ArmM)), 5, 60));

    public double SpeedMps => Series.Running(Path.Points, (a, b) => a.Position.DistanceTo(b.Position))[^1] / Path.DurationS;

    public IEnumerable<Shot> Shots => Action.Cameras.Select(camera => camera.AsShot(Path.DurationS, Formation));

    /// <summary>
    /// How far its reference, and its cameras at their start and end, would be from where they are meant to be.
    /// </summary>
    public double MissM(Trajectory path, Target target)
    {
        var own = Along(Path, 0);
        var times = Path.Points.Concat(path.Points).Select(point => point.T).Where(t => t >= Path.StartS && t <= Path.EndS);
        return Shots
            .SelectMany(shot => ((double[])[0, shot.DurationS]).Select(elapsedS =>
                    shot.PositionAt(elapsedS, own.FrameAt(Path.StartS + elapsedS))
                        .DistanceTo(shot.PositionAt(elapsedS, target.FrameAt(Path.StartS + elapsedS)))))
            .Concat(times.Select(t => Path.At(t).DistanceTo(path.At(t))))
            .Max();
    }
}
