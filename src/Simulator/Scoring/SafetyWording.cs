using Cinefleet.Coordinator.Missions;
using Cinefleet.Geometry;

namespace Cinefleet.Simulator.Scoring;

/// <summary>Says who was unsafe, when and where.</summary>
internal static class SafetyWording
{
    public static string Of(Approach approach, Mission mission) =>
        $"{mission.Drones[approach.One].Id} and {mission.Drones[approach.Other].Id} were {approach.DistanceM:0.00} m apart "
        + At(approach.T, approach.Place);

    public static string Of(Occurrence occurrence, string what, Mission mission) =>
        $"{mission.Drones[occurrence.Drone].Id} {what} {At(occurrence.T, occurrence.Place)}";

    public static string Of(Intrusion intrusion, Mission mission) =>
        $"{mission.Drones[intrusion.Drone].Id} was {intrusion.Apart.Flat.Length:0.0} m from "
        + $"{mission.Targets[intrusion.Target].Id} "
        + $"on the map and {intrusion.Apart.Up:0.0} m above, {At(intrusion.T, intrusion.Place)}";

    public static string OfStrike(Occurrence strike, Mission mission) => Of(strike, "struck the ground", mission);

    private static string At(double t, Enu place) => $"at {t:0.0} s, at [{place.East:0.0}, {place.North:0.0}, {place.Up:0.0}]";
}
