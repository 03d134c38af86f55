using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.Views;

/// <summary>One drone, as last heard.</summary>
/// <param name="ClockS">Fleet time when this view was made.</param>
/// <param name="LinkAgeS">Since its last telemetry. Null if it has never been heard.</param>
/// <param name="Battery">The share left.</param>
/// <param name="BatteryToHome">The share that the way home takes, without the reserve.</param>
/// <param name="BatteryNeeded">The same with the reserve: at this level it turns for home by itself.</param>
/// <param name="EnduranceS">Seconds in the air on a full battery, as learnt in flight.</param>
/// <param name="HasPlan">It has acknowledged the newest plan that was sent to it.</param>
internal sealed record DroneView(
    string Id,
    double ClockS,
    bool Online,
    double? LinkAgeS,
    bool InService,
    FlightPhase Phase,
    Diversion Diversion,
    bool Airborne,
    Enu? Position,
    double? Lat,
    double? Lon,
    Enu Velocity,
    double HeadingDeg,
    Bearing Camera,
    double? Battery,
    double BatteryToHome,
    double BatteryNeeded,
    double? VoltageV,
    double EnduranceS,
    string? Base,
    string? Shot,
    bool Recording,
    bool OnShot,
    long PlanRevision,
    bool HasPlan,
    string? Version,
    PreflightCheck[] Preflight)
{
    /// <summary>The operator's hold, recall or land now, which stands until the operator resumes.</summary>
    public Diversion Restraint { get; init; }

    /// <summary>Null in a journal of release 1.0, like the rest of these.</summary>
    public StatusName? Status { get; init; }

    /// <summary>The codes of its standing faults.</summary>
    public string[]? Faults { get; init; }

    /// <summary>The part of its safety envelope that is acting, if one is.</summary>
    public string? Guard { get; init; }

    /// <summary>Its safety envelope cannot meet all its limits.</summary>
    public bool? LimitsUnmet { get; init; }

    /// <summary>The features that its agent lacks, because it is from an older release.</summary>
    public string[]? Lacks { get; init; }

    /// <summary>While it is lost: outlines of the air that the others keep out of.</summary>
    public Flat[][]? KeptAir { get; init; }
}
