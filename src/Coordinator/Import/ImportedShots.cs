using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Coordinator.Missions.Writing;
using Cinefleet.Geometry;
using Cinefleet.Shots;
using static Cinefleet.Coordinator.Missions.Writing.MappingBuilder;

namespace Cinefleet.Coordinator.Import;

/// <summary>Writes each of the Director's cameras as one shot, with just the keys that its type needs.</summary>
internal sealed class ImportedShots(TargetBuilder targets, Func<DirectorPoint, Flat> place)
{
    /// <summary>Times, and places on the map, are kept to a millisecond and a millimetre.</summary>
    public const int FineDigits = 3;

    /// <summary>For a camera's offsets and angles.</summary>
    private const int MoveDigits = 2;

    public MappingBuilder[] EntriesOf(PlacedAction[] slots) =>
    [
        .. slots.SelectMany(slot => slot.Action.Cameras.Select(camera => (Slot: slot, Camera: camera)))
            .Select((each, index) => EntryOf($"{Spelling.Of(each.Camera.Type)}-{index + 1}", each.Slot, each.Camera)),
    ];

    private static void WriteMove(MappingBuilder entry, PlacedAction slot, DirectorCamera camera)
    {
        entry[ShotKeys.Position] = camera.IsOnTheSpot ? Of(slot.Formation, FineDigits) : null;
        if (camera.Type is ShotType.Chase or ShotType.Lead or ShotType.Flyby or ShotType.Establish or ShotType.FlyThrough)
        {
            entry.SetSigned(ShotKeys.Ahead, ShotKeys.Behind, camera.Offset.AheadM, MoveDigits);
        }

        if (camera.Type is ShotType.Lateral or ShotType.Flyby)
        {
            entry.SetSigned(ShotKeys.Left, ShotKeys.Right, camera.Offset.LeftM, MoveDigits);
        }

        if (camera.AsShot(slot.Path.DurationS, slot.Formation).Orbit is { } orbit)
        {
            entry[ShotKeys.Radius] = Of(orbit.RadiusM, MoveDigits);
            entry[ShotKeys.Azimuth] = Pair(orbit.AzimuthDeg, MoveDigits);
        }

        entry[ShotKeys.Height] = Of(camera.Offset.UpM, MoveDigits);
    }

    private MappingBuilder EntryOf(string id, PlacedAction slot, DirectorCamera camera)
    {
        var subjectId = camera.Aim switch
        {
            DirectorAim.Receiver receiver => targets.Receiver(receiver.Id),
            DirectorAim.Seen when slot.Action.FollowedId is { } followed => targets.Receiver(followed),
            DirectorAim.Seen or DirectorAim.VirtualPoint => targets.Line(slot),
            _ => null,
        };
        var standsAndLooks = camera.IsOnTheSpot && (subjectId is not null || camera.Aim is DirectorAim.FixedPlace);
        var targetId = standsAndLooks ? subjectId : targets.Reference(slot);
        var entry = new MappingBuilder
        {
            [ShotKeys.Id] = id,
            [ShotKeys.Type] = Spelling.Of(camera.Type),
            [ShotKeys.Target] = targetId,
            [ShotKeys.Event] = slot.Mission.EventId,
            [ShotKeys.Delay] = slot.DelayS > 0 ? Number(slot.DelayS, FineDigits) : null,
            [ShotKeys.Duration] = Number(slot.Path.DurationS, FineDigits),
        };
        WriteMove(entry, slot, camera);
        if (camera.Aim is DirectorAim.FixedPlace spot)
        {
            entry[ShotKeys.LookAt] = Of(place(new(spot.Point, default)).AtHeight(spot.UpM), MoveDigits);
        }
        else if (camera.Aim is DirectorAim.PanSweep sweep)
        {
            entry[ShotKeys.Pan] = Of(sweep.PanDeg, MoveDigits);
            entry[ShotKeys.Tilt] = Of(sweep.TiltDeg, MoveDigits);
            entry[ShotKeys.PanFrom] = camera.IsOnTheSpot ? Spelling.Of(PanFrom.Travel) : null;
        }
        else if (subjectId != targetId || camera.Type == ShotType.FlyThrough)
        {
            entry[ShotKeys.LookAt] = subjectId;
        }

        entry[ShotKeys.Framing] = Spelling.Of(camera.Framing);
        entry[ShotKeys.Tolerance] = camera.IsOnTheSpot ? null : 0;
        return entry;
    }
}
