namespace Cinefleet.Coordinator.Missions;

/// <summary>Far above real use, and low enough that a runaway file is refused at once.</summary>
internal static class MissionLimits
{
    public const int Characters = 32_000_000;
    public const int Depth = 16;
    public const int Values = 4_000_000;
    public const int AliasedValues = 1_000_000;
    public const int Problems = 100;

    public const int Bases = 100;
    public const int Drones = 200;
    public const int Targets = 1_000;
    public const int Events = 1_000;
    public const int LandingSpots = 1_000;
    public const int TerrainFiles = 500;
    public const int Shots = 10_000;
    public const int Zones = 20_000;
    public const int Points = 500_000;
    public const int Laps = 1_000;

    public const double MissionS = 7 * 24 * 3600;
    public const double ShotS = 6 * 3600;
    public const double AllShotsS = 1_000_000;
    public const double RangeM = 1_000_000;
    public const double HeightM = 20_000;
}
