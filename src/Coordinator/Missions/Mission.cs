using System.Runtime.CompilerServices;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Shots;
using Cinefleet.Targets;
using Cinefleet.Terrain;
using Cinefleet.Zones;

namespace Cinefleet.Coordinator.Missions;

/// <summary>A checked mission, with every default filled in, every file read and every position local.</summary>
internal sealed record Mission(
    string Name,
    GeoPoint? Origin,
    Margins Margins,
    PlannerSettings Planner,
    Base[] Bases,
    Drone[] Drones,
    Airspace Airspace,
    MissionEvent[] Events,
    Target[] Targets,
    ShotRequest[] Shots)
{
    // Copies share the model, unless they change what it is built from.
    private readonly StrongBox<TerrainModel?> terrain = new();

    public Base[] Bases
    {
        get;
        init
        {
            field = value;
            terrain = new();
        }
    } = Bases;

    public Target[] Targets
    {
        get;
        init
        {
            field = value;
            terrain = new();
        }
    } = Targets;

    /// <summary>What was needed of the terrain files. Null if the mission names none.</summary>
    public TerrainGrid? Grid
    {
        get;
        init
        {
            field = value;
            terrain = new();
        }
    }

    /// <summary>The forecast, which every drone carries.</summary>
    public Flat Wind => Drones is [var first, ..] ? first.Wind : default;

    public LandingSpot[] LandingSpots { get; init; } = [];

    /// <summary>What the crew should know of the ground before it flies: where it is unknown, or in doubt.</summary>
    public string[] Warnings { get; init; } = [];

    public TerrainModel Terrain => terrain.Value ??= new(
        [
            .. Targets.Select(target => GroundLine.OfRoute(target.Route.Points, target.Virtual)),
            .. Bases.Select(home => GroundLine.OfBase(home.Path)),
        ],
        Grid);
}

/// <param name="StepS">The paper's alpha: shots are cut this often, and a drone may join or leave at a cut.</param>
/// <param name="StayToEnd">A drone leaves a shot only at its end, or for its battery.</param>
internal sealed record PlannerSettings(double StepS = 5, bool StayToEnd = false);

/// <summary>A moment that the Director triggers, and when it is expected.</summary>
internal sealed record MissionEvent(string Id, double PlannedS);

/// <param name="Priority">What one second of it is worth.</param>
/// <param name="Whole">Film all of it or none.</param>
internal sealed record ShotRequest(Shot Shot, ShotStart Start, double Priority = 1, bool Whole = false);

/// <summary>When a shot starts: <paramref name="DelayS"/> after its cue.</summary>
internal abstract record ShotStart(double DelayS)
{
    internal sealed record AtTime(double DelayS) : ShotStart(DelayS);

    internal sealed record AfterShot(string ShotId, double DelayS) : ShotStart(DelayS);

    internal sealed record OnEvent(string EventId, double DelayS) : ShotStart(DelayS);

    internal sealed record AtDistance(string TargetId, double DistanceM, double DelayS) : ShotStart(DelayS);
}
