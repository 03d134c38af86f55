using System.Collections.Immutable;
using Cinefleet.Fitting;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Shots;
using Cinefleet.Targets;
using Cinefleet.Terrain;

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

/// <summary>A shot fitted to its place, with its time and its forecast camera path.</summary>
internal sealed record TimedShot(ShotRequest Request, Trajectory Path)
{
    public BentStretch[] Bent { get; init; } = [];

    public LiftedStretch[] Lifted { get; init; } = [];

    public HiddenStretch[] Hidden { get; init; } = [];

    public Shot Shot => Request.Shot;

    public string Id => Shot.Id;

    public double StartS => Path.StartS;

    public double EndS => Path.EndS;

    /// <summary>What hides its subject at some time between the two, or null.</summary>
    public SightBlock? HiddenBetween(double fromS, double toS)
    {
        foreach (var stretch in Hidden)
        {
            if (stretch.FromS < toS && stretch.ToS > fromS)
            {
                return stretch.By;
            }
        }

        return null;
    }
}

/// <summary>A mission laid out in time. Targets and shots keep the mission's order.</summary>
internal sealed record Schedule(Mission Mission, Target[] Targets, TimedShot[] Shots)
{
    public double RequestedS => Shots.Sum(shot => shot.Shot.DurationS);

    public static Schedule Of(Mission mission, Conditions? conditions = null)
    {
        var startTimes = new StartTimes(mission, conditions ?? Conditions.AsForecast);
        var stated = conditions is { Paces.IsEmpty: false } ? new(mission, conditions with { Paces = [] }) : startTimes;
        var fitter = new ShotFitter(
            RealGroundOf(mission), mission.Airspace, startTimes.Targets, stated.Targets, mission.Margins, mission.Drones);
        var shots = fitter.Fit(Array.ConvertAll(mission.Shots, request => (request.Shot, startTimes.StartOf(request))));
        return new(mission, startTimes.Targets, [.. mission.Shots.Zip(shots, Lay)]);

        static TimedShot Lay(ShotRequest request, FittedShot fitted) =>
            new(ReferenceEquals(fitted.Shot, request.Shot) ? request : request with { Shot = fitted.Shot }, fitted.Path)
            {
                Bent = fitted.Bent,
                Lifted = fitted.Lifted,
                Hidden = fitted.Hidden,
            };
    }

    /// <summary>With no shot fitted, so that it is the same in every release.</summary>
    public static Schedule AsAsked(Mission mission) => Of(mission with { Margins = Margins.None }) with { Mission = mission };

    /// <summary>A virtual target's route may lie in the air, and no shot is lifted over that.</summary>
    private static TerrainModel RealGroundOf(Mission mission) =>
        mission.Grid is null && Array.Exists(mission.Targets, target => target.Virtual)
            ? (mission with { Targets = Array.FindAll(mission.Targets, target => !target.Virtual) }).Terrain
            : mission.Terrain;
}
