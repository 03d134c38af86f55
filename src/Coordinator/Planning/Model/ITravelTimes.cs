using Cinefleet.Coordinator.Missions;
using Cinefleet.Fleet;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Planning.Model;

/// <summary>Where a drone is at an instant, and how it is moving.</summary>
internal readonly record struct Waypoint(double T, Enu Position, Enu Velocity);

/// <summary>
/// All that the solver knows about flying, for one kind of drone. No answer beats a straight line at
/// <see cref="SpeedMps"/>, and each holds for every drone of the kind, whichever pad is its own.
/// </summary>
internal interface ITravelTimes
{
    double SpeedMps { get; }

    /// <summary>True when every answer is exactly a straight line at <see cref="SpeedMps"/>.</summary>
    bool IsStraightLine { get; }

    /// <summary>True when a zone has a window, so that the same flight takes longer at one time than at another.</summary>
    bool ChangesWithTime { get; }

    /// <summary>Whether the drone can fly that stretch of the shot: slow enough, and in permitted air.</summary>
    bool CanFilm(TimedShot shot, double fromS, double toS);

    /// <summary>Whether it can leave one waypoint and be at the other on time, at that one's velocity.</summary>
    bool CanReach(in Waypoint from, in Waypoint to);

    /// <summary>The latest arming that reaches the waypoint on time, or negative infinity.</summary>
    double LatestLaunchS(Base from, in Waypoint to);

    /// <summary>The earliest that it can be disarmed on the base, or infinity.</summary>
    double EarliestLandingS(in Waypoint from, Base to);

    /// <summary>
    /// The earliest that it can be disarmed on another base after arming at <paramref name="launchS"/>, or infinity.
    /// </summary>
    double EarliestLandingS(Base from, double launchS, Base to);
}
