using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Xml.Linq;
using Cinefleet.Agent.Mavlink.Codec;

namespace Cinefleet.Agent.Tests.Mavlink.Codec;

/// <summary>Our structs and numbers against MAVLink's own XML.</summary>
public sealed class DefinitionTests
{
    private static readonly Dictionary<string, Type> Numbers = new()
    {
        ["char"] = typeof(byte),
        ["uint8_t"] = typeof(byte),
        ["int8_t"] = typeof(sbyte),
        ["uint16_t"] = typeof(ushort),
        ["int16_t"] = typeof(short),
        ["uint32_t"] = typeof(uint),
        ["int32_t"] = typeof(int),
        ["uint64_t"] = typeof(ulong),
        ["int64_t"] = typeof(long),
        ["float"] = typeof(float),
        ["double"] = typeof(double),
    };

    [Fact]
    public void EveryField_HasTheDefinedPlaceAndType()
    {
        var messages = Defined("message").ToDictionary(message => (MessageId)(int)message.Attribute("id")!);

        // That one is of ArduPilot's own dialect. The recorded flight and node-mavlink vouch for it.
        foreach (var layout in Layout.All.Where(layout => layout.Id != MessageId.EkfStatusReport))
        {
            var (offset, expected) = (0, new List<Layout.Field>());
            foreach (var field in WireOrder(messages[layout.Id]))
            {
                expected.Add(new(field.Name, offset, Numbers[field.Type], field.Count ?? 1));
                offset += Marshal.SizeOf(Numbers[field.Type]) * (field.Count ?? 1);
            }

            Assert.Equal(expected.Take(layout.Fields.Count), layout.Fields);
        }
    }

    [Fact]
    public void EveryDefinedMessage_HasTheSeedThatItsLayoutGives() => Assert.All(Defined("message"), message =>
    {
        List<byte> summary = [.. Encoding.ASCII.GetBytes($"{message.Attribute("name")!.Value} ")];
        foreach (var field in WireOrder(message).Where(field => !field.Extension))
        {
            summary.AddRange(Encoding.ASCII.GetBytes($"{field.Type} {field.Name} "));
            summary.AddRange(field.Count is { } count ? [(byte)count] : []);
        }

        var crc = Checksum.Of([.. summary[..^1]], summary[^1]);
        Assert.Equal((byte)(crc ^ (crc >> 8)), ChecksumSeeds.Of((uint)message.Attribute("id")!));
    });

    [Fact]
    public void CommandsAndFlags_HaveTheDefinedNumbers()
    {
        var defined = Defined("entry").Where(entry => entry.Attribute("value") is not null)
            .ToLookup(entry => entry.Attribute("name")!.Value, entry => entry.Attribute("value")!.Value);
        (Enum Ours, string Theirs)[] pairs =
        [
            (MavCommand.Land, "MAV_CMD_NAV_LAND"),
            (MavCommand.TakeOff, "MAV_CMD_NAV_TAKEOFF"),
            (MavCommand.SetMode, "MAV_CMD_DO_SET_MODE"),
            (MavCommand.EnableFence, "MAV_CMD_DO_FENCE_ENABLE"),
            (MavCommand.ArmDisarm, "MAV_CMD_COMPONENT_ARM_DISARM"),
            (MavCommand.SetMessageInterval, "MAV_CMD_SET_MESSAGE_INTERVAL"),
            (MavCommand.RequestMessage, "MAV_CMD_REQUEST_MESSAGE"),
            (MavCommand.SetZoom, "MAV_CMD_SET_CAMERA_ZOOM"),
            (MavCommand.StartVideo, "MAV_CMD_VIDEO_START_CAPTURE"),
            (MavCommand.StopVideo, "MAV_CMD_VIDEO_STOP_CAPTURE"),
            (MavCommand.KeepInVertex, "MAV_CMD_NAV_FENCE_POLYGON_VERTEX_INCLUSION"),
            (MavCommand.KeepInCircle, "MAV_CMD_NAV_FENCE_CIRCLE_INCLUSION"),
            (MavCommand.KeepOutVertex, "MAV_CMD_NAV_FENCE_POLYGON_VERTEX_EXCLUSION"),
            (MavCommand.KeepOutCircle, "MAV_CMD_NAV_FENCE_CIRCLE_EXCLUSION"),
            (MavResult.Failed, "MAV_RESULT_FAILED"),
            (MavResult.InProgress, "MAV_RESULT_IN_PROGRESS"),
            (VehicleType.OnboardController, "MAV_TYPE_ONBOARD_CONTROLLER"),
            (VehicleType.Dodecarotor, "MAV_TYPE_DODECAROTOR"),
            (VehicleType.Decarotor, "MAV_TYPE_DECAROTOR"),
            (AutopilotType.ArduPilot, "MAV_AUTOPILOT_ARDUPILOTMEGA"),
            (AutopilotType.None, "MAV_AUTOPILOT_INVALID"),
            (SystemState.Critical, "MAV_STATE_CRITICAL"),
            (LandedState.OnGround, "MAV_LANDED_STATE_ON_GROUND"),
            (LandedState.Landing, "MAV_LANDED_STATE_LANDING"),
            (TextSeverity.Notice, "MAV_SEVERITY_NOTICE"),
            (CoordinateFrame.LocalNed, "MAV_FRAME_LOCAL_NED"),
            (MissionType.Fence, "MAV_MISSION_TYPE_FENCE"),
            (MissionResult.NoSpace, "MAV_MISSION_NO_SPACE"),
            (MissionResult.InvalidSequence, "MAV_MISSION_INVALID_SEQUENCE"),
            (MissionResult.Cancelled, "MAV_MISSION_OPERATION_CANCELLED"),
            (BaseModes.Armed, "MAV_MODE_FLAG_SAFETY_ARMED"),
            (Sensors.PreArm, "MAV_SYS_STATUS_PREARM_CHECK"),
            (Ignored.Yaw, "POSITION_TARGET_TYPEMASK_YAW_IGNORE"),
            (Ignored.YawRate, "POSITION_TARGET_TYPEMASK_YAW_RATE_IGNORE"),
            (GimbalFlags.YawLock, "GIMBAL_MANAGER_FLAGS_YAW_LOCK"),
            (GimbalFlags.YawFromNose, "GIMBAL_DEVICE_FLAGS_YAW_IN_VEHICLE_FRAME"),
            (GimbalFlags.YawFromNorth, "GIMBAL_DEVICE_FLAGS_YAW_IN_EARTH_FRAME"),
            (CameraCapabilities.Video, "CAMERA_CAP_FLAGS_CAPTURE_VIDEO"),
            (CameraCapabilities.Zoom, "CAMERA_CAP_FLAGS_HAS_BASIC_ZOOM"),
        ];

        Assert.All(pairs, pair => Assert.Equal(Assert.Single(defined[pair.Theirs]), pair.Ours.ToString("D")));
    }

    private static List<XElement> Defined(string kind) =>
    [
        .. Directory.GetFiles(Repository.Reference("mavlink/definitions"), "*.xml")
            .SelectMany(path => XDocument.Load(path).Descendants(kind)),
    ];

    // The widest first, and then the extensions as they are written.
    private static IEnumerable<(string Name, string Type, int? Count, bool Extension)> WireOrder(XElement message) =>
        from field in message.Elements("field")
        let type = field.Attribute("type")!.Value.Replace("_mavlink_version", "", StringComparison.Ordinal).Split('[', ']')
        let extension = field.ElementsBeforeSelf("extensions").Any()
        orderby extension ? 0 : Marshal.SizeOf(Numbers[type[0]]) descending
        select (
            field.Attribute("name")!.Value,
            type[0],
            type.Length > 1 ? int.Parse(type[1], CultureInfo.InvariantCulture) : (int?)null,
            extension);
}
