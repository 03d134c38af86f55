using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;

namespace Cinefleet.Coordinator.Control.Programme;

/// <summary>
/// One of the Director's changes to the mission, in a form that gives the same result when it is applied again.
/// </summary>
/// <param name="Shot">The shot with every default filled in, as in a mission file. Null drops the shot.</param>
internal sealed record ShotEdit(string ShotId, string? Shot)
{
    /// <exception cref="BadInputException">The shot does not fit the mission.</exception>
    public Mission ApplyTo(Mission mission)
    {
        var old = Array.Find(mission.Shots, request => request.Shot.Id == ShotId);
        if (Shot is null)
        {
            return mission with
            {
                Shots =
                [.. mission.Shots.Where(request => request != old).Select(request => Unhooked(request, old!))]
            };
        }

        var fresh = MissionLoader.ReadShot(Shot, mission);
        return mission with
        {
            Shots = old is null ? [.. mission.Shots, fresh] : Array.ConvertAll(mission.Shots, r => r == old ? fresh : r),
        };
    }

    /// <summary>A shot that followed the dropped one takes over its cue, and so keeps its time.</summary>
    private static ShotRequest Unhooked(ShotRequest request, ShotRequest dropped) =>
        request.Start is ShotStart.AfterShot after && after.ShotId == dropped.Shot.Id
            ? request with
            {
                Start = dropped.Start with { DelayS = dropped.Start.DelayS + dropped.Shot.DurationS + after.DelayS },
            }
            : request;
}
