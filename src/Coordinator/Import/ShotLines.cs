using Cinefleet.Geometry;
using Cinefleet.Shots;

namespace Cinefleet.Coordinator.Import;

/// <summary>Writes each of the Director's cameras as one shot, with just the keys that its type needs.</summary>
internal static class ShotLines
{
    public static IEnumerable<string> Of(Slot[] slots, Cast cast, Func<DirectorPoint, Flat> place) => slots
        .SelectMany(slot => slot.Action.Cameras.Select(camera => (Slot: slot, Camera: camera)))
        .Select((each, index) => Line($"{Yaml.Name(each.Camera.Type)}-{index + 1}", each.Slot, each.Camera, cast, place));

    private static string Line(string id, Slot slot, DirectorCamera camera, Cast cast, Func<DirectorPoint, Flat> place)
    {
        var subject = camera.Aim switch
        {
            DirectorAim.Receiver receiver => cast.Receiver(receiver.Id),
            DirectorAim.Seen => slot.Action.FollowedId is { } followed ? cast.Receiver(followed) : cast.Line(slot),
            DirectorAim.VirtualPoint => cast.Line(slot),
            DirectorAim.Place spot when place(new(spot.Point, default)) is var flat => Yaml.List([Yaml.Of(flat.East), Yaml.Of(flat.North), Yaml.Of(spot.UpM)]),
            _ => null,
        };
        var target = !camera.IsOnTheSpot || subject is null ? cast.Reference(slot) : camera.Aim is DirectorAim.Place ? null : subject;
        var (sweep, orbit, move) = (camera.Aim as DirectorAim.Sweep, camera.AsShot(slot.Path.DurationS, slot.Formation).Orbit, camera.Offset);
        return Yaml.Entry(
            ("id", id),
            ("type", Yaml.Name(camera.Type)),
            ("target", target),
            ("event", Yaml.Of(slot.Mission.EventId)),
            ("delay", slot.DelayS > 0 ? Yaml.Of(slot.DelayS, 3) : null),
            ("duration", Yaml.Of(slot.Path.DurationS, 3)),
            ("position", camera.IsOnTheSpot ? Yaml.Of(slot.Formation) : null),
            Signed("ahead", "behind", move.AheadM, camera.Type is ShotType.Chase or ShotType.Lead or ShotType.Flyby or ShotType.Establish or ShotType.FlyThrough),
            Signed("left", "right", move.LeftM, camera.Type is ShotType.Lateral or ShotType.Flyby),
            ("radius", orbit is null ? null : Yaml.Of(orbit.RadiusM)),
            ("azimuth", orbit is null ? null : Yaml.List([Yaml.Of(orbit.AzimuthDeg.From), Yaml.Of(orbit.AzimuthDeg.To)])),
            ("height", Yaml.Of(move.UpM)),
            ("look_at", subject != target || camera.Type == ShotType.FlyThrough ? subject : null),
            ("pan", sweep is null ? null : Yaml.Of(sweep.PanDeg)),
            ("tilt", sweep is null ? null : Yaml.Of(sweep.TiltDeg)),
            ("pan_from", sweep is not null && camera.IsOnTheSpot ? "travel" : null),
            ("framing", Yaml.Name(camera.Framing)));
    }

    private static (string, string?) Signed(string positive, string negative, Ramp ramp, bool used) =>
        !used ? (positive, null)
        : Math.Max(ramp.From, ramp.To) <= 0 && ramp != default ? (negative, Yaml.Of(new Ramp(-ramp.From, -ramp.To)))
        : (positive, Yaml.Of(ramp));
}
