using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Shots;

namespace Cinefleet.Coordinator.Missions.Reading;

/// <summary>Reads where a shot's camera looks: at a target, at a place, or along a pan and tilt.</summary>
internal static class ShotAim
{
    private const double UsualTiltDeg = -25;

    public static Shot? Read(Fields fields, PositionResolver resolver, Shot shot, string? targetId, string? lookAtId)
    {
        shot = shot with { Framing = fields.Find(ShotKeys.Framing) };
        Key[] sweep = [ShotKeys.Pan, ShotKeys.Tilt, ShotKeys.PanFrom];
        if (fields.Get(ShotKeys.LookAt) is { } subject)
        {
            fields.Refuse("The camera follows 'look_at', so it cannot also be given a pan or tilt.", sweep);
            var point = subject.Value is { } position ? resolver.Place(position, fields, ShotKeys.LookAt) : null;
            return lookAtId is null && point is null ? null : shot with { LookAtTarget = lookAtId, LookAtPoint = point };
        }

        // A fly-through that takes its line from a target looks where it is going.
        if (targetId is not null && !sweep.Any(fields.Has) && shot is not { Type: ShotType.FlyThrough, Track: null })
        {
            return shot with { LookAtTarget = targetId };
        }

        var onTheSpot = shot.Type is ShotType.Static or ShotType.Elevator;
        var fromNorth = (fields.Find(ShotKeys.PanFrom) ?? (onTheSpot ? PanFrom.North : PanFrom.Travel)) == PanFrom.North;
        if (onTheSpot && !fromNorth && targetId is null)
        {
            fields.Fail(ShotKeys.PanFrom, "This camera does not travel. Give a 'target' whose travel counts, or pan from north.");
        }

        return shot with
        {
            TargetId = onTheSpot && !fromNorth ? targetId : shot.TargetId,
            PanTilt =
                new(fields.Get(ShotKeys.Pan).Ramp, fields.Find(ShotKeys.Tilt)?.Ramp ?? Ramp.Steady(UsualTiltDeg), fromNorth),
        };
    }
}
