using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Mavlink;

/// <summary>Who has the aircraft, and whether it is flying, as the autopilot last said.</summary>
internal sealed class VehicleMode : IVehicleProtocol
{
    private readonly VehicleLink link;
    private LandedState landed;
    private bool breachesFence;

    public VehicleMode(VehicleLink link)
    {
        this.link = link;

        // Arming shows only in the heartbeat, so the usual one a second is too slow.
        link.Subscribe(MessageId.Heartbeat, 4);
        link.Subscribe(MessageId.ExtendedSysState, 4);
    }

    public CopterMode? Mode { get; private set; }

    public string? Name { get; private set; }

    public bool IsGuided => Mode == CopterMode.Guided;

    /// <summary>An armed aircraft counts as flying until it says otherwise.</summary>
    public bool OnGround => link.Heartbeat is not null && (!link.Armed || landed == LandedState.OnGround);

    /// <summary>
    /// The heartbeat is critical for every failsafe but the fence's. A breach that left the aircraft in GUIDED was only reported.
    /// </summary>
    public bool FailsafeActive => link.Heartbeat?.SystemStatus >= SystemState.Critical || (breachesFence && !IsGuided);

    public static ControlMode ControlModeOf(CopterMode? mode) => mode switch
    {
        CopterMode.Guided => ControlMode.Guided,
        CopterMode.Land => ControlMode.Land,
        _ => ControlMode.Other,
    };

    public void Receive(MavlinkFrame frame)
    {
        if (frame.Component != Components.Autopilot)
        {
            return;
        }

        switch (frame.Id)
        {
            case MessageId.Heartbeat when frame.Read<Heartbeat>().CustomMode is var mode && mode != Mode:
                Mode = mode;
                Name = NameOf(mode);
                break;
            case MessageId.ExtendedSysState:
                landed = frame.Read<ExtendedSysState>().Landed;
                break;
            case MessageId.SysStatus when frame.Read<SysStatus>() is var status:
                breachesFence = (status.Enabled & ~status.Health & Sensors.Fence) != 0;
                break;
        }
    }

    public void Restarted()
    {
        landed = LandedState.Unknown;
        breachesFence = false;
        link.Remarks.Add(link.NowS, Severity.Info, "The autopilot has restarted");
    }

    private static string NameOf(CopterMode mode) => mode switch
    {
        CopterMode.AltHold => "ALT_HOLD",
        CopterMode.AvoidAdsb => "AVOID_ADSB",
        CopterMode.GuidedNoGps => "GUIDED_NOGPS",
        CopterMode.SmartRtl => "SMART_RTL",
        CopterMode.AutoRtl => "AUTO_RTL",
        _ => Enum.IsDefined(mode) ? mode.ToString().ToUpperInvariant() : $"MODE {mode}",
    };
}
