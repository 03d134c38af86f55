namespace Cinefleet.Messages;

/// <summary>One position from the receiver that a target or a moving base carries.</summary>
/// <param name="UtcS">When it was measured, in Unix seconds by the receiver's own clock.</param>
internal sealed record TargetFix(string TargetId, double UtcS, double LatDeg, double LonDeg) : Message
{
    public double? AmslM { get; init; }

    /// <summary>One standard deviation on each level axis.</summary>
    public double? AccuracyM { get; init; }

    public double? EastMps { get; init; }

    public double? NorthMps { get; init; }

    public double? SpeedAccuracyMps { get; init; }

    /// <summary>An RTK fixed solution, whose height can be trusted.</summary>
    public bool Rtk { get; init; }

    /// <summary>Its stamp is rounded down, so it was measured up to a second later.</summary>
    public bool WholeSeconds { get; init; }

    /// <summary>The sender vouches for its clock. However old its fixes are when they come, that is delay.</summary>
    public bool GpsTime { get; init; }

    public double StampStepS => WholeSeconds ? 1 : 0;
}

/// <summary>Where a visual tracker sees the target in a drone's picture: -1 to 1 from the centre, right and up.</summary>
internal sealed record ImageOffset(string DroneId, double Right, double Up) : Message;
