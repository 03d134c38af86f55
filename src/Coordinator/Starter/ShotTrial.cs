using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Motion;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Safety;

namespace Cinefleet.Coordinator.Starter;

internal enum TrialVerdict
{
    Flyable,

    /// <summary>It asks too much of a drone. From further off it has more room to be bent.</summary>
    TooBrisk,

    /// <summary>The ground, a zone or another camera is in its way, or hides its subject. Higher up it may be clear.</summary>
    Obstructed,
}

/// <summary>Judges a shot as it will be fitted to the road, by the planner's own limits and with room to spare.</summary>
internal sealed class ShotTrial(Mission mission, Drone drone)
{
    private const double ApartM = 10;
    private const double OverGroundM = 7;
    private const double LookEveryS = 0.5;

    private readonly PlanningAirspace airspace = new(mission);

    /// <param name="others">The shots that run at the same time. Fitting may lift one of them for it, so all are judged.</param>
    public TrialVerdict Of(ShotRequest request, List<ShotRequest> others)
    {
        var shots = Schedule.Of(mission with { Shots = [.. others, request] }).Shots;
        var stepS = mission.Planner.StepS;
        ShotDemand[] demands =
        [
            .. shots.SelectMany(shot =>
                Times(shot, stepS).Select(t => ShotDemand.Of(shot.Path, t, Math.Min(t + stepS, shot.EndS), airspace))),
        ];
        return !Array.TrueForAll(demands, demand => demand.IsWithin(drone)) ? TrialVerdict.TooBrisk
            : Array.TrueForAll(demands, demand => demand.IsPermitted) && Array.TrueForAll(shots, IsClear) ? TrialVerdict.Flyable
            : TrialVerdict.Obstructed;

        bool IsClear(TimedShot shot) => shot.Hidden is [] && Times(shot, LookEveryS).Append(shot.EndS).All(t =>
            HasRoom(shot.Path.At(t))
            && shots.TakeWhile(other => !ReferenceEquals(other, shot)).All(other => AreApart(shot.Path, other.Path, t)));
    }

    private static IEnumerable<double> Times(TimedShot shot, double stepS) =>
        Enumerable.Range(0, (int)Math.Ceiling(shot.Shot.DurationS / stepS)).Select(i => shot.StartS + (i * stepS));

    private bool HasRoom(Enu camera) => camera.Up - mission.Terrain.HighestNear(camera.Flat, camera.Flat) >= OverGroundM
        && mission.Airspace.RoomM(camera) >= 2 * mission.Margins.ClearanceM;

    /// <summary>At speed it is the drones' stops that must not meet.</summary>
    private bool AreApart(Trajectory one, Trajectory other, double t)
    {
        var keepM = mission.Margins.SeparationM + SafetyContract.ClearanceSpareM;
        var mine = HeldStretch.On(one, t, drone.Agility);
        var theirs = HeldStretch.On(other, t, drone.Agility);
        return one.At(t).DistanceTo(other.At(t)) >= ApartM
            && new Flat(mine.FlatGapM(theirs, keepM), mine.HeightGapM(theirs)).Length >= keepM;
    }
}
