using Cinefleet.Coordinator.Missions.Writing;
using Cinefleet.Geometry;
using Cinefleet.Shots;

namespace Cinefleet.Coordinator.Import;

/// <summary>Writes each of the Director's cameras as one shot, with just the keys that its type needs.</summary>
internal static class ShotLines
{
    public static IEnumerable<string> Of(PlacedAction[] slots, TargetBuilder targetBuilder, Func<DirectorPoint, Flat> place) =>
        slots.SelectMany(slot => slot.Action.Cameras.Select(camera => (Slot: slot, Camera: camera)))
            .Select((each, index) =>
                Line($"{YamlValues.Name(each.Camera.Type)}-{index + 1}", each.Slot, each.Camera, targetBuilder, place));

    private static string Line(
        string id, PlacedAction slot, DirectorCamera camera, TargetBuilder targetBuilder, Func<DirectorPoint, Flat> place)
    {
        var subject = camera.Aim switch
        {
            DirectorAim.Receiver receiver => targetBuilder.Receiver(receiver.Id),
            DirectorAim.Seen =>
                slot.Action.FollowedId is { } followed ? targetBuilder.Receiver(followed) : targetBuilder.Line(slot),
            DirectorAim.VirtualPoint => targetBuilder.Line(slot),
            DirectorAim.FixedPlace spot when place(new(spot.Point, default)) is var flat =>
                YamlValues.List([YamlValues.Of(flat.East), YamlValues.Of(flat.North), YamlValues.Of(spot.UpM)]),
            _ => null,
        };
        var target = !camera.IsOnTheSpot || subject is null ? targetBuilder.Reference(slot)
            : camera.Aim is DirectorAim.FixedPlace ? null
            : subject;
        var sweep = camera.Aim as DirectorAim.PanSweep;
        var orbit = camera.AsShot(slot.Path.DurationS, slot.Formation).Orbit;
        var move = camera.Offset;
        return YamlValues.Entry(
            ("id", id),
            ("type", YamlValues.Name(camera.Type)),
            ("target", target),
            ("event", YamlValues.Of(slot.Mission.EventId)),
            ("delay", slot.DelayS > 0 ? YamlValues.Of(slot.DelayS, 3) : null),
            ("duration", YamlValues.Of(slot.Path.DurationS, 3)),
            ("position", camera.IsOnTheSpot ? YamlValues.Of(slot.Formation) : null),
            Signed(
                "ahead",
                "behind",
                move.AheadM,
                camera.Type is ShotType.Chase or ShotType.Lead or ShotType.Flyby or ShotType.Establish or ShotType.FlyThrough),
            Signed("left", "right", move.LeftM, camera.Type is ShotType.Lateral or ShotType.Flyby),
            ("radius", orbit is null ? null : YamlValues.Of(orbit.RadiusM)),
            (
                "azimuth",
                orbit is null
                    ? null
                    : YamlValues.List([YamlValues.Of(orbit.AzimuthDeg.From), YamlValues.Of(orbit.AzimuthDeg.To)])),
            ("height", YamlValues.Of(move.UpM)),
            ("look_at", subject != target || camera.Type == ShotType.FlyThrough ? subject : null),
            ("pan", sweep is null ? null : YamlValues.Of(sweep.PanDeg)),
            ("tilt", sweep is null ? null : YamlValues.Of(sweep.TiltDeg)),
            ("pan_from", sweep is not null && camera.IsOnTheSpot ? "travel" : null),
            ("framing", YamlValues.Name(camera.Framing)));
    }

    private static (string, string?) Signed(string positive, string negative, Ramp ramp, bool used) =>
        !used ? (positive, null)
        : Math.Max(ramp.From, ramp.To) <= 0 && ramp != default ? (negative, YamlValues.Of(new Ramp(-ramp.From, -ramp.To)))
        : (positive, YamlValues.Of(ramp));
}
