using Cinefleet.Geometry;

namespace Cinefleet.Fleet;

/// <summary>
/// Every kind but <see cref="Ground"/> is airborne. A take-off starts at arming and a landing ends at disarming.
/// </summary>
internal enum SegmentKind { Ground, Takeoff, Transit, Film, Landing }

/// <summary>One stretch of a drone's plan, in mission time.</summary>
/// <param name="ShotId">For a film segment.</param>
/// <param name="BaseId">For a ground, take-off or landing segment.</param>
internal sealed record Segment(SegmentKind Kind, Trajectory Path, string? ShotId = null, string? BaseId = null);
