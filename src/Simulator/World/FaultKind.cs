using System.Text.Json;

namespace Cinefleet.Simulator.World;

internal enum FaultKind
{
    /// <summary>The drone's charge falls to just above the reserve.</summary>
    Battery,

    /// <summary>The drone's MQTT link drops.</summary>
    Link,

    /// <summary>The drone's agent is killed and started again.</summary>
    Restart,

    /// <summary>The pilot takes over and lands the drone.</summary>
    Pilot,

    /// <summary>The drone's agent dies.</summary>
    Dead,

    /// <summary>The cable between the drone's agent and its autopilot is cut.</summary>
    Unplug,

    /// <summary>The target's fixes stop for 10 s.</summary>
    Gps,

    /// <summary>The target slows by a third.</summary>
    Slow,

    /// <summary>The target leaves its route, towards the nearest no-fly zone if there is one, and comes back.</summary>
    Detour,

    /// <summary>The target's receiver is 40 m out for 4 s.</summary>
    Jump,

    /// <summary>The target stops dead for a minute.</summary>
    Stop,

    /// <summary>The drone hears, and is not heard. This kind and those below exist only on virtual time.</summary>
    Mute,

    /// <summary>The drone is heard, and hears nothing.</summary>
    Deaf,

    /// <summary>The drone's link holds every message back, and delivers them all late.</summary>
    Stall,

    /// <summary>The drone's agent crashes soon after every start.</summary>
    CrashLoop,

    /// <summary>The operator's order. When it ends, the operator resumes.</summary>
    Hold,
    Recall,
    LandNow,

    /// <summary>The coordinator is killed. Drones still hear each other.</summary>
    Coordinator,

    /// <summary>Nobody hears anybody.</summary>
    Broker,
}

internal static class FaultKinds
{
    /// <summary>About what systemd takes to notice a dead agent and start it again.</summary>
    public const double RestartS = 2;

    public static FaultKind[] Every { get; } = Enum.GetValues<FaultKind>();

    public static FaultKind[] Rehearsed { get; } = Array.FindAll(Every, kind => kind < FaultKind.Mute);

    public static string Name(this FaultKind kind) => JsonNamingPolicy.SnakeCaseLower.ConvertName(kind.ToString());

    public static bool StrikesTarget(this FaultKind kind) =>
        kind is FaultKind.Gps or FaultKind.Slow or FaultKind.Detour or FaultKind.Jump or FaultKind.Stop;

    public static bool StrikesGroundStation(this FaultKind kind) => kind is FaultKind.Coordinator or FaultKind.Broker;

    public static bool CanStrikeAll(this FaultKind kind) => kind.StrikesGroundStation() || kind
        is FaultKind.Link or FaultKind.Mute or FaultKind.Deaf or FaultKind.Stall
        or FaultKind.Hold or FaultKind.Recall or FaultKind.LandNow;

    public static bool CanEnd(this FaultKind kind) => kind.CanStrikeAll() || kind is FaultKind.Dead or FaultKind.Unplug;
}
