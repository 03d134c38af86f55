using Cinefleet.Geometry;

namespace Cinefleet.Targets;

/// <summary>Someone or something to film, and the forecast of where it will be.</summary>
/// <param name="Virtual">A point that carries no receiver and always keeps to its forecast.</param>
/// <param name="StartEvent">The event that sets it off. <paramref name="Pace"/> assumes that event's planned time.</param>
internal sealed record Target(string Id, Route Route, Pace Pace, bool Virtual = false, string? StartEvent = null)
{
    public TargetFrame FrameAt(double t) => Route.FrameAt(Pace.DistanceAt(t));

    public Trajectory ForecastPath()
    {
        var times = Pace.Milestones.Select(m => m.T)
            .Concat(Enumerable.Range(0, Route.Points.Length).Select(i => Pace.TimeAt(Route.DistanceOf(i))))
            .DistinctBy(t => Math.Round(t, 3))
            .Order();
        return new([.. times.Select(t => new TimedPoint(t, Route.PositionAt(Pace.DistanceAt(t))))]);
    }
}
