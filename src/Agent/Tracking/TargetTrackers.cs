using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Tracking;

/// <param name="UpM">Null unless the fixes are RTK.</param>
/// <param name="CourseRad">Steady while the target stands still. Null until it has moved.</param>
/// <param name="SigmaM">One standard deviation of the position. It grows while coasting.</param>
internal readonly record struct TargetEstimate(
    Flat Position, Flat Velocity, Flat Acceleration, double? UpM, double? CourseRad, double SigmaM)
{
    /// <summary>The newest fix that was believed.</summary>
    public Measurement LastFix { get; init; }

    public double LastFixAgeS { get; init; }

    public Flat PositionIn(double aheadS) => Position + (Velocity * aheadS) + (Acceleration * (aheadS * aheadS / 2));
}

/// <summary>One filter for each named target or moving base.</summary>
internal sealed class TargetTrackers(LocalFrame frame, IEnumerable<string> ids)
{
    private readonly Dictionary<string, Feed> feeds = ids.Distinct().ToDictionary(id => id, _ => new Feed());

    /// <param name="nowS">The agent's steady clock.</param>
    /// <param name="utcS">The same instant by the aircraft's GPS, if known.</param>
    public void Add(double nowS, double? utcS, TargetFix fix)
    {
        if (feeds.TryGetValue(fix.TargetId, out var feed) && Measurement.Of(fix, frame) is { } measurement)
        {
            feed.Add(new FixArrival(nowS, utcS), fix, measurement);
        }
    }

    /// <summary>Null while the target is not yet confirmed, is lost, or sends too seldom to steer by.</summary>
    public TargetEstimate? Estimate(string id, double nowS) => feeds.GetValueOrDefault(id)?.Estimate(nowS);

    /// <summary>Its fixes come, but too seldom to steer by.</summary>
    public bool IsHeardSlowly(string id, double nowS) => feeds.GetValueOrDefault(id)?.IsHeardSlowly(nowS) == true;
}
