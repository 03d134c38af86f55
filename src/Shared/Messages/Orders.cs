using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Shots;
using Cinefleet.Targets;
using Cinefleet.Terrain;
using Cinefleet.Zones;

namespace Cinefleet.Messages;

/// <param name="RunId">Names this flight of the mission. It survives a restart of the coordinator that resumes it.</param>
internal sealed record ClockPong(string DroneId, double SentS, string RunId, double ClockS) : Message;

/// <summary>
/// An agent obeys an order only if it is of the current run, is numbered higher than any before it and is within its
/// deadline. So a retained, repeated, late or reordered one does nothing, and a retry needs a new number.
/// </summary>
internal readonly record struct OrderStamp(string RunId, long Sequence, double DeadlineS);

internal abstract record Order(string DroneId, OrderStamp Stamp) : Message;

/// <summary>What does not change from plan to plan.</summary>
/// <param name="Fleet">Every drone, this one included. Those listed later give way.</param>
internal sealed record Briefing(
    string DroneId,
    OrderStamp Stamp,
    long Revision,
    GeoPoint Origin,
    Margins Margins,
    Drone[] Fleet,
    Base[] Bases,
    Airspace Airspace,
    TargetRoute[] Routes) : Order(DroneId, Stamp)
{
    /// <summary>The drone may fly only inside a <see cref="Clearance"/>. A coordinator of release 1.0 gives none.</summary>
    public bool GivesClearances { get; init; }

    public LandingSpot[] LandingSpots { get; init; } = [];

    /// <summary>Null for a mission with no terrain file.</summary>
    public TerrainGrid? Terrain { get; init; }
}

internal sealed record ShotCue(Shot Shot, double StartS);

internal sealed record TargetPace(string Id, Pace Pace);

/// <summary>
/// One drone's part of a plan, in mission time. The drone keeps to its old plan until the first segment starts.
/// </summary>
/// <param name="Paces">The forecasts that the plan was made from.</param>
/// <param name="Release">Ends a hold or a recall. Without it, a diverted drone in the air refuses the plan.</param>
internal sealed record FlightPlan(
    string DroneId,
    OrderStamp Stamp,
    long Revision,
    long BriefingRevision,
    Segment[] Segments,
    ShotCue[] Shots,
    TargetPace[] Paces,
    bool Release) : Order(DroneId, Stamp);

internal enum CommandKind
{
    Preflight,

    /// <summary>Sets the epoch, and allows arming.</summary>
    Start,

    /// <summary>Stop and hover. On the ground, drop the plan.</summary>
    Hold,

    /// <summary>Fly home and land. On the ground, drop the plan.</summary>
    Recall,

    /// <summary>Land on the spot. On the ground, drop the plan.</summary>
    LandNow,

    /// <summary>A fresh battery is in and the crew is clear.</summary>
    ConfirmSwap,

    /// <summary>Take control again after the pilot or a failsafe, and hold.</summary>
    HandBack,
}

internal sealed record DroneCommand(string DroneId, OrderStamp Stamp, CommandKind Kind, double? EpochS = null)
    : Order(DroneId, Stamp)
{
    /// <summary>With <see cref="CommandKind.LandNow"/>: land there, sinking on the way.</summary>
    public Flat? Spot { get; init; }
}
