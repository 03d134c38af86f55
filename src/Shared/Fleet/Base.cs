using Cinefleet.Geometry;

namespace Cinefleet.Fleet;

/// <summary>Where drones take off, land and get a fresh battery.</summary>
/// <param name="Path">One point for a base that stays put.</param>
/// <param name="RadiusM">Every pad lies within it.</param>
internal sealed record Base(string Id, Trajectory Path, double SwapS, double RadiusM)
{
    public Enu PadAt(Drone drone, double t) => Path.At(t) + drone.Pad.AtHeight(0);
}
