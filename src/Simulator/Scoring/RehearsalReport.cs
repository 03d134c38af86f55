using System.Text.Json;
using System.Text.Json.Serialization;
using Cinefleet.Geometry;

namespace Cinefleet.Simulator.Scoring;

/// <summary>
/// What really happened. Only <paramref name="Planned"/> and <paramref name="Replans"/> are the coordinator's word.
/// </summary>
/// <param name="MinSeparation">Null if no two drones were ever in the air together.</param>
/// <param name="LeastHeight">Null if there was nothing but take-offs and landings.</param>
/// <param name="NearestTarget">Null if no drone flew, or no target is real.</param>
internal sealed record RehearsalReport(
    double Requested,
    double Planned,
    double Filmed,
    double? MinSeparation,
    double NoFlySeconds,
    int Replans,
    double? LeastHeight,
    double? NearestTarget,
    ShotScore[] Shots,
    DroneScore[] Drones)
{
    [JsonPropertyOrder(-1)]
    public int Cinefleet { get; } = 1;

    /// <summary>The seconds that were filmed with another drone in the picture.</summary>
    public double InFrameSeconds { get; init; }

    public LostFootage[] Lost { get; init; } = [];

    public string ToJson() => JsonSerializer.Serialize(this, ReportJson.Default.RehearsalReport);
}

/// <param name="Start">When it was really due.</param>
internal sealed record ShotScore(string Id, double Start, double Requested, double Filmed);

/// <param name="Battery">The share left at its last landing, before any swap.</param>
/// <param name="LowestBattery">The least that it ever had in the air.</param>
internal sealed record DroneScore(string Id, bool Landed, double Battery, double LowestBattery, int Sorties, Trajectory Track)
{
    public CameraInstant[] Camera { get; init; } = [];
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower)]
[JsonSerializable(typeof(RehearsalReport))]
internal sealed partial class ReportJson : JsonSerializerContext;
