using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;
using Cinefleet.Agent.Mavlink.Codec;

namespace Cinefleet.Agent.Tests.Mavlink.Codec;

/// <summary>One of our message structs, seen as the fields that MAVLink names.</summary>
internal sealed class Layout
{
    // Ours = theirs, where theirs is not simply ours in snake case. A vector stands for several of theirs.
    private const string Everywhere =
        "BootMs=time_boot_ms LatE7=lat LonE7=lon AmslMm=alt Sequence=seq Name=param_id Device=gimbal_device_id "
            + "Position=x,y,z Velocity=vx,vy,vz Acceleration=afx,afy,afz YawRad=yaw YawRateRadS=yaw_rate "
            + "PitchRad=pitch Ignored=type_mask "
            + "P1=param1 P2=param2 P3=param3 P4=param4 P5=param5 P6=param6 P7=param7 CurrentCa=current_battery";

    private static readonly Dictionary<MessageId, string> Particular = new()
    {
        [MessageId.SysStatus] = "Present=onboard_control_sensors_present Enabled=onboard_control_sensors_enabled "
            + "Health=onboard_control_sensors_health VoltageMv=voltage_battery DropRate=drop_rate_comm CommErrors=errors_comm "
            + "Errors=errors_count1,errors_count2,errors_count3,errors_count4 BatteryPercent=battery_remaining",
        [MessageId.SystemTime] = "UnixUs=time_unix_usec",
        [MessageId.GpsRawInt] =
            "TimeUs=time_usec Hdop100=eph Vdop100=epv SpeedCmS=vel CourseCdeg=cog Satellites=satellites_visible",
        [MessageId.Attitude] = "RollRad=roll RollRateRadS=rollspeed PitchRateRadS=pitchspeed YawRateRadS=yawspeed",
        [MessageId.GlobalPositionInt] = "AboveHomeMm=relative_alt NorthCmS=vx EastCmS=vy DownCmS=vz HeadingCdeg=hdg",
        [MessageId.GpsGlobalOrigin] = "LatE7=latitude LonE7=longitude AmslMm=altitude",
        [MessageId.PositionTargetLocalNed] = "Frame=coordinate_frame",
        [MessageId.SetPositionTargetLocalNed] = "Frame=coordinate_frame",
        [MessageId.BatteryStatus] = "ConsumedMah=current_consumed ConsumedHj=energy_consumed TemperatureCdeg=temperature "
            + "VoltagesMv=voltages Battery=id Function=battery_function Percent=battery_remaining",
        [MessageId.EkfStatusReport] =
            "PositionVariance=pos_horiz_variance HeightVariance=pos_vert_variance TerrainVariance=terrain_alt_variance",
        [MessageId.ExtendedSysState] = "Landed=landed_state",
        [MessageId.StatusText] = "TextId=id Chunk=chunk_seq",
        [MessageId.CommandAck] = "Detail=result_param2",
        [MessageId.ParamRequestRead] = "Index=param_index",
        [MessageId.ParamValue] = "Value=param_value Count=param_count Index=param_index Type=param_type",
        [MessageId.MissionCount] = "Type=mission_type",
        [MessageId.MissionRequest] = "Type=mission_type",
        [MessageId.MissionItemInt] = "LatE7=x LonE7=y AutoContinue=autocontinue Type=mission_type",
        [MessageId.MissionAck] = "Result=type Type=mission_type",
        [MessageId.GimbalManagerInformation] =
            "Capabilities=cap_flags RollMinRad=roll_min RollMaxRad=roll_max PitchMinRad=pitch_min "
                + "PitchMaxRad=pitch_max YawMinRad=yaw_min YawMaxRad=yaw_max",
        [MessageId.GimbalDeviceAttitudeStatus] =
            "Rotation=q Rates=angular_velocity_x,angular_velocity_y,angular_velocity_z Failures=failure_flags",
        [MessageId.GimbalManagerSetPitchyaw] = "PitchRateRadS=pitch_rate",
        [MessageId.CameraInformation] = "Firmware=firmware_version FocalLengthMm=focal_length SensorWidthMm=sensor_size_h "
            + "SensorHeightMm=sensor_size_v Capabilities=flags",
    };

    private readonly Type type;

    private Layout(Type type)
    {
        (this.type, Id) = (type, (MessageId)type.GetProperty(nameof(IPayload.Id))!.GetValue(null)!);
        var renamed = $"{Particular.GetValueOrDefault(Id)} {Everywhere}".Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => pair.Split('=')).ToLookup(pair => pair[0], pair => pair[1].Split(','));
        foreach (var member in MembersOf(type))
        {
            var ours = member.Name[1..member.Name.IndexOf('>')];
            var names = renamed[ours].FirstOrDefault() ?? [JsonNamingPolicy.SnakeCaseLower.ConvertName(ours)];
            var numbers = NumbersIn(member.FieldType).ToList();
            foreach (var name in names)
            {
                Fields.Add(new(name, Size, numbers[0], numbers.Count / names.Length));
                Size += Marshal.SizeOf(numbers[0]) * Fields[^1].Count;
            }
        }
    }

    public static IReadOnlyList<Layout> All { get; } =
    [
        .. typeof(IPayload).Assembly.GetTypes()
            .Where(type => type.IsValueType && type.IsAssignableTo(typeof(IPayload))).Select(type => new Layout(type)),
    ];

    public MessageId Id { get; }

    public int Size { get; }

    public List<Field> Fields { get; } = [];

    /// <summary>The struct's memory, after the codec has read the frame into it.</summary>
    public byte[] Read(byte[] frame) => (byte[])Call(nameof(ReadAs), frame)!;

    public void Send(FrameWriter writer, byte[] memory) => Call(nameof(SendAs), writer, memory);

    private static byte[] ReadAs<T>(byte[] frame)
        where T : unmanaged, IPayload => MemoryMarshal.AsBytes([new MavlinkFrame(frame).Read<T>()]).ToArray();

    private static void SendAs<T>(FrameWriter writer, byte[] memory)
        where T : unmanaged, IPayload => writer.Send(MemoryMarshal.Read<T>(memory));

    private static IEnumerable<FieldInfo> MembersOf(Type type) =>
        type.GetFields(BindingFlags.Instance | BindingFlags.NonPublic).OrderBy(field => field.MetadataToken);

    private static IEnumerable<Type> NumbersIn(Type type) =>
        type.IsEnum ? [type.GetEnumUnderlyingType()]
        : type.IsPrimitive ? [type]
        : type == typeof(ParamName) ? Enumerable.Repeat(typeof(byte), Unsafe.SizeOf<ParamName>())
        : type.GetCustomAttribute<InlineArrayAttribute>() is { } array
            ? Enumerable.Repeat(MembersOf(type).Single().FieldType, array.Length)
        : MembersOf(type).SelectMany(member => NumbersIn(member.FieldType));

    private object? Call(string method, params object[] arguments) =>
        typeof(Layout).GetMethod(method, BindingFlags.Static | BindingFlags.NonPublic)!
            .MakeGenericMethod(type).Invoke(null, arguments);

    internal sealed record Field(string Name, int Offset, Type Number, int Count)
    {
        public double[] In(byte[] memory) =>
            [.. Enumerable.Range(0, Count).Select(i => At(memory, Offset + (i * Marshal.SizeOf(Number))))];

        private double At(byte[] memory, int offset) => Type.GetTypeCode(Number) switch
        {
            TypeCode.Byte => memory[offset],
            TypeCode.SByte => (sbyte)memory[offset],
            TypeCode.Int16 => BitConverter.ToInt16(memory, offset),
            TypeCode.UInt16 => BitConverter.ToUInt16(memory, offset),
            TypeCode.Int32 => BitConverter.ToInt32(memory, offset),
            TypeCode.UInt32 => BitConverter.ToUInt32(memory, offset),
            TypeCode.UInt64 => BitConverter.ToUInt64(memory, offset),
            _ => (double)BitConverter.ToSingle(memory, offset),
        };
    }
}
