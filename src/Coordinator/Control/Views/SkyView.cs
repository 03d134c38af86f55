using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Control.Views;

/// <summary>How far the clearing of the sky has come.</summary>
/// <param name="Clear">Every drone is on the ground.</param>
/// <param name="DownInS">Until the last of those that are coming down is disarmed. Null if none is.</param>
/// <param name="StillUp">Drones that may be in the air and are not known to be coming down.</param>
/// <param name="Detail">Where each lands and what holds up the others, in plain words.</param>
internal sealed record SkyView(bool Clear, double? DownInS, string[] StillUp, DescentView[] Descents, string Detail);

/// <param name="Place">In plain words, such as "its pad at van".</param>
/// <param name="Spot">Null where the drone chooses for itself.</param>
internal sealed record DescentView(string Drone, string Place, Flat? Spot, double DownInS);

/// <summary>A no-fly zone that the operator has lately lifted.</summary>
/// <param name="Outline">Coarse, for showing only.</param>
internal sealed record LiftedZoneView(string Id, double AtS, Flat[] Outline);
