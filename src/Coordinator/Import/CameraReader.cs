using System.Text.Json;
using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Files.Formats;
using Cinefleet.Shots;

namespace Cinefleet.Coordinator.Import;

/// <summary>Reads a shooting role, whose parameters are JSON inside the XML.</summary>
internal sealed class CameraReader(NamedFile file, LenientXml role, FileNotes notes)
{
    private const string MoveKey = "params";
    private const string AimKey = "targetIdentifierParams";
    private const double LargestValue = 100_000;

    public DirectorCamera Camera()
    {
        var none = Ramp.Steady(0);
        return role.Value("name")?.ToUpperInvariant() switch
        {
            "STATIC" => Moving(ShotType.Static, none, none, Steady("z_0")),
            "ELEVATOR" => Moving(ShotType.Elevator, none, none, Changing("z")),
            "FLY_THROUGH" => Moving(ShotType.FlyThrough, none, none, Steady("z_0")),
            "LATERAL" => Moving(ShotType.Lateral, none, Steady("y_0"), Steady("z_0")),
            "CHASE" => Moving(ShotType.Chase, Changing("x"), none, Steady("z_0")),
            "LEAD" => Moving(ShotType.Lead, Changing("x"), none, Steady("z_0")),
            "FLYBY" => Moving(ShotType.Flyby, Changing("x"), Steady("y_0"), Steady("z_0")),
            "ESTABLISH" => Moving(ShotType.Establish, Changing("x"), none, Changing("z")),
            "ORBIT" => Moving(ShotType.Orbit, none, none, Steady("z_0")) with
            {
                RadiusM = Needed(MoveKey, "r_0"),
                AzimuthRad = Needed(MoveKey, "azimuth_s"),
                AzimuthRadPerS = Needed(MoveKey, "azimuth_speed"),
            },
            _ => throw Unknown(
                "shot type", role["name"], "STATIC, ELEVATOR, FLY_THROUGH, LATERAL, CHASE, LEAD, FLYBY, ESTABLISH or ORBIT"),
        };

        Ramp Steady(string key) => Ramp.Steady(Needed(MoveKey, key));

        Ramp Changing(string axis) => new(Needed(MoveKey, axis + "_s"), Needed(MoveKey, axis + "_e"));
    }

    /// <summary>The real target that this role asks its action to move with, if any.</summary>
    public int? FollowedId()
    {
        var mode = Value(AimKey, "rt_mode");
        if (mode == 1)
        {
            notes.Add("rt_mode 1 is flown as mode 2: the camera follows the real target, on or off its path");
        }

        return mode > 0 ? (int)(Value(AimKey, "ID") ?? 0) : null;
    }

    private DirectorCamera Moving(ShotType type, Ramp ahead, Ramp left, Ramp up) =>
        new(type, Framed(), Aim(), new(ahead, left, up), 0, 0, 0);

    private Framing Framed()
    {
        var name = role.Value("framingTypeName")?.ToUpperInvariant();
        if (name == "FRAMING_TYPE_OTS")
        {
            notes.Add("over-the-shoulder framing is zoomed as a medium close-up");
        }

        return name switch
        {
            "FRAMING_TYPE_ELS" => Framing.ExtremeLong,
            "FRAMING_TYPE_VLS" => Framing.VeryLong,
            "FRAMING_TYPE_LS" => Framing.Long,
            "FRAMING_TYPE_MS" => Framing.Medium,
            "FRAMING_TYPE_MCU" or "FRAMING_TYPE_OTS" => Framing.MediumCloseUp,
            "FRAMING_TYPE_CU" => Framing.CloseUp,
            _ => throw Unknown("framing", role["framingTypeName"], "FRAMING_TYPE_ and one of ELS, VLS, LS, MS, MCU, CU or OTS"),
        };
    }

    private DirectorAim Aim()
    {
        // The Director's tilt counts from straight down.
        const double HorizonDeg = 90;
        var name = role["targetIdentifier"]?["name"];
        return name?.Text.ToUpperInvariant() switch
        {
            "GPS" or "VISUAL_GPS" => new DirectorAim.Receiver((int)Needed(AimKey, "ID")),
            "VISUAL" => new DirectorAim.Seen(),
            "VIRTUAL" => new DirectorAim.VirtualPoint(),
            "STATIC" when CoordinateChecks.Fault(Needed(AimKey, "Latitude"), Needed(AimKey, "Longitude")) is { } fault =>
                throw file.Fault(name.Line, fault),
            "STATIC" => new DirectorAim.FixedPlace(
                new(Needed(AimKey, "Latitude"), Needed(AimKey, "Longitude")), Needed(AimKey, "Altitude")),
            "NONE" => new DirectorAim.PanSweep(
                new(Needed(AimKey, "pan_s"), Needed(AimKey, "pan_e")),
                new(Needed(AimKey, "tilt_s") - HorizonDeg, Needed(AimKey, "tilt_e") - HorizonDeg)),
            _ => throw Unknown("shooting target", name, "GPS, VISUAL, VISUAL_GPS, VIRTUAL, STATIC or NONE"),
        };
    }

    private double Needed(string element, string key) =>
        Value(element, key)
        ?? throw file.Fault((role[element] ?? role).Line, $"this {role.Value("name")} shot needs '{key}' in <{element}>.");

    private double? Value(string element, string key)
    {
        var line = (role[element] ?? role).Line;
        using var json = LenientJson.Parse(
            role.Value(element) ?? "{}", (within, cause) => file.Fault(line + within - 1, $"<{element}> is {cause}"));
        var given = json.RootElement.Get(key) is { ValueKind: JsonValueKind.Object } labelled
            ? labelled.Get("value")
            : json.RootElement.Get(key);
        return given is null ? null
            : given.Value.Number() is { } number && Math.Abs(number) <= LargestValue ? number
            : throw file.Fault(line, $"'{key}' is {given.Shown()}, not a number within {LargestValue}.");
    }

    private BadInputException Unknown(string what, LenientXml? name, string known) =>
        file.Fault(
            (name ?? role).Line,
            $"the {what} is {(name is null ? "missing" : ValueParser.Quoted(name.Text))}. It must be {known}.");
}
