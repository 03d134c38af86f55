using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Agent.Mavlink.Parameters;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Mavlink;

/// <summary>The battery, and whether the autopilot is there and willing.</summary>
internal sealed class VehicleHealth : IVehicleProtocol
{
    private const double BatteryWaitS = 3;

    private readonly VehicleLink link;
    private readonly ParameterValues parameters;
    private readonly VehicleMode vehicle;
    private SysStatus? status;
    private double? batteryDueS;

    public VehicleHealth(VehicleLink link, ParameterValues parameters, VehicleMode vehicle)
    {
        this.link = link;
        this.parameters = parameters;
        this.vehicle = vehicle;
        link.Subscribe(MessageId.SysStatus, 1);
        link.Subscribe(MessageId.BatteryStatus, 2);
    }

    public double? Battery { get; private set; }

    public double? VoltageV { get; private set; }

    /// <summary>False for the first moments of a link, in which a battery that is not known has merely not come yet.</summary>
    public bool Settled => Battery is not null || link.NowS >= batteryDueS;

    /// <summary>A bit for each. A sum of two packs is overwritten from theirs at once, so all are reset together.</summary>
    public int ResettableMonitors()
    {
        var monitors = 0;
        for (var i = 0; i < CopterParameters.BatteryMonitors.Count; i++)
        {
            var resettable = parameters[CopterParameters.BatteryMonitors[i].Type] is { } type
                ? type != 0 && !MonitorParameters.CountsForItself(type)
                : i == 0;
            monitors |= resettable ? 1 << i : 0;
        }

        return monitors;
    }

    public void Tick()
    {
        if (batteryDueS is null)
        {
            batteryDueS = link.NowS + BatteryWaitS;
            link.Ask(new(MavCommand.RequestMessage, (float)MessageId.BatteryStatus));
        }
    }

    public void Receive(MavlinkFrame frame)
    {
        if (frame is { Id: MessageId.SysStatus, Component: Components.Autopilot })
        {
            status = frame.Read<SysStatus>();
            VoltageV = status.Value.VoltageMv is > 0 and < ushort.MaxValue and var millivolts ? millivolts * 1e-3 : null;
        }
        else if (frame is { Id: MessageId.BatteryStatus, Component: Components.Autopilot }
            && frame.Read<BatteryStatus>() is { Battery: 0 } report)
        {
            // Whole percents are too coarse to learn a drain from, so the count of charge refines them where the two agree.
            var coarse = report.Percent / 100.0;
            var counted = 1 - (report.ConsumedMah / parameters[CopterParameters.CapacityMah]);
            Battery = report.Percent < 0
                ? null
                : Math.Clamp(counted is { } fine && Math.Abs(fine - coarse) < 0.015 ? fine : coarse, 0, 1);
        }
    }

    public void Restarted()
    {
        status = null;
        Battery = null;
        VoltageV = null;
        batteryDueS = null;
    }

    public PreflightCheck CheckLink()
    {
        var (grade, text) = link switch
        {
            { Connected: false, UntrustedFrames: > 0 } => (Grade.Fail, "The autopilot's messages are not signed with our key"),
            { Heartbeat: null, SkippedBytes: > 1000 } =>
                (Grade.Fail, "Bytes arrive, but no MAVLink heartbeat. Check the baud rate and the port's protocol"),
            { Connected: false } => (Grade.Fail, "The autopilot is not heard"),
            { IsArduCopter: false } => (Grade.Fail, "The autopilot is not ArduCopter"),
            _ when vehicle.FailsafeActive => (
                Grade.Fail,
                "The autopilot reports a failsafe, a breach of its fence or an internal "
                    + "error. If it outlasts a confirmed battery swap, restart the autopilot"),
            { LacksKey: true } =>
                (Grade.Warning, "The autopilot signs its messages and the agent has no key, so it may ignore the agent"),
            { Armed: false } when (status?.Enabled & ~status?.Health & Sensors.PreArm) == Sensors.PreArm =>
                (Grade.Warning, link.Remarks.ArmingObstacle ?? "The autopilot is not ready to arm yet"),
            _ => (Grade.Pass, $"ArduCopter, system {link.Writer.System}"),
        };
        return new("autopilot", grade, text);
    }
}
