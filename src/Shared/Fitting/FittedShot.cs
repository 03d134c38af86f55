using Cinefleet.Geometry;
using Cinefleet.Shots;

namespace Cinefleet.Fitting;

internal enum LiftCause { Ground, People, Sight, Zone, Shot, Climb, Descent }

/// <summary>A stretch that is flown higher than it was asked for, in mission time.</summary>
internal readonly record struct LiftedStretch(double FromS, double ToS, double MostM, LiftCause Cause);

/// <summary>A stretch that is flown beside where it was asked for, in mission time.</summary>
internal readonly record struct BentStretch(double FromS, double ToS, double MostM);

/// <summary>A stretch in which the camera cannot see its subject, in mission time.</summary>
internal readonly record struct HiddenStretch(double FromS, double ToS, SightBlock By);

/// <summary>A shot as it will be flown, and its path if the targets keep to their forecasts.</summary>
internal sealed record FittedShot(Shot Shot, Trajectory Path, LiftedStretch[] Lifted, HiddenStretch[] Hidden)
{
    public BentStretch[] Bent { get; init; } = [];

    /// <summary>The paths that it was to give way to and could not, and for how long it stays too near to each.</summary>
    public KeyValuePair<Trajectory, double>[] Clashes { get; init; } = [];
}
