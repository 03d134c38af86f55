using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Planning.Motion;

/// <summary>One way to fly a transit. The default is the plain one; the others serve to keep clear of other drones.</summary>
/// <param name="LiftM">Cruise this much higher.</param>
/// <param name="WaitShare">Fly briskly and hover: this share of the spare time before the flight, and the rest after it.</param>
/// <param name="Exit">First swerve this far off the line that the drone is on.</param>
/// <param name="Entry">Last, swerve in to the line that it joins.</param>
internal readonly record struct TransitVariant(
    double LiftM = 0, double? WaitShare = null, Flat Exit = default, SwerveIn Entry = default);

/// <summary>Closes on a line at a steady speed from at least that far aside, and brakes onto it.</summary>
internal readonly record struct SwerveIn(Flat Aside, double ClosingMps);
