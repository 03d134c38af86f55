using System.Collections.Immutable;
using Cinefleet.Geometry;
using Cinefleet.Shots;
using Cinefleet.Targets;

namespace Cinefleet.Coordinator.Missions;

/// <summary>How the day differs from the mission's forecast.</summary>
/// <param name="EventTimes">When events came, or are now expected.</param>
/// <param name="Paces">Fresh forecasts, by target.</param>
/// <param name="ShotStarts">Shots that have begun, and so cannot move.</param>
internal sealed record Conditions(
    ImmutableDictionary<string, double> EventTimes,
    ImmutableDictionary<string, Pace> Paces,
    ImmutableDictionary<string, double> ShotStarts)
{
    public static Conditions AsForecast { get; } = new([], [], []);
}

/// <summary>A shot with its time and its forecast camera path.</summary>
internal sealed record TimedShot(ShotRequest Request, Trajectory Path)
{
    public Shot Shot => Request.Shot;

    public string Id => Shot.Id;

    public double StartS => Path.StartS;

    public double EndS => Path.EndS;
}

/// <summary>A mission laid out in time. Targets and shots keep the mission's order.</summary>
internal sealed record Schedule(Mission Mission, Target[] Targets, TimedShot[] Shots)
{
    public double RequestedS => Shots.Sum(shot => shot.Shot.DurationS);

    public static Schedule Of(Mission mission, Conditions? conditions = null)
    {
        var startTimes = new StartTimes(mission, conditions ?? Conditions.AsForecast);
        return new(mission, startTimes.Targets, [.. mission.Shots.Select(Lay)]);

        TimedShot Lay(ShotRequest request) => new(
            request,
            request.Shot.ForecastPath(
                startTimes.StartOf(request), Array.Find(startTimes.Targets, t => t.Id == request.Shot.TargetId)));
    }
}
