using Cinefleet.Geometry;

namespace Cinefleet.Fleet;

/// <summary>Open ground that the mission names for an emergency landing.</summary>
/// <param name="RadiusM">A drone may land anywhere within it.</param>
internal sealed record LandingSpot(string Id, Enu Position, double RadiusM);
