namespace Cinefleet.Messages;

/// <summary>What an agent can do beyond release 1.0, whose agents name none of these.</summary>
internal static class AgentFeatures
{
    /// <summary>It flies only inside clearances.</summary>
    public const string Clearance = "clearance";

    /// <summary>It knows that a zone may have a time window.</summary>
    public const string TimedZones = "timed_zones";

    /// <summary>It takes later sorties under the revision that it holds, so it need not be sent its whole plan.</summary>
    public const string NextSorties = "next_sorties";

    /// <summary>It lands on a spot that it is given.</summary>
    public const string LandingSpots = "landing_spots";

    /// <summary>It flies a shot with its bend and its lift.</summary>
    public const string FittedShots = "fitted_shots";

    /// <summary>It takes a route as one lap and a count.</summary>
    public const string Laps = "laps";

    /// <summary>It keeps clear of the ground of a terrain file.</summary>
    public const string Terrain = "terrain";

    public static string[] All { get; } = [Clearance, TimedZones, NextSorties, LandingSpots, FittedShots, Laps, Terrain];
}
