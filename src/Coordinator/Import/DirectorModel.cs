using Cinefleet.Geometry;
using Cinefleet.Shots;

namespace Cinefleet.Coordinator.Import;

/// <summary>A point as the Director writes it: on the globe, or else in metres from the site's origin.</summary>
internal readonly record struct DirectorPoint(GeoPoint? Geo, Flat Local);

/// <param name="PlannedStartS">Unix seconds, or null if the time is unknown.</param>
internal sealed record DirectorEvent(
    string FileName, string Id, string Production, double? PlannedStartS, string? Timezone, double? DurationS);

/// <param name="Subject">What its targets are, such as <c>cyclist</c>.</param>
internal sealed record DirectorMission(
    string FileName, string Id, string? Name, string EventId, string Role, string Subject, DirectorSequence[] Sequences);

internal sealed record DirectorSequence(string Role, DirectorAction[] Actions);

/// <summary>One time slot, and the path of the reference target that its cameras move with.</summary>
/// <param name="DurationS">Null if it lasts to its event's end.</param>
/// <param name="FollowedId">The real target that is the reference. Null if the reference is a virtual point.</param>
internal sealed record DirectorAction(
    int Line, double? DurationS, double? FormationMps, DirectorPoint[] Path, DirectorPoint Formation, int? FollowedId,
    DirectorCamera[] Cameras);

/// <summary>A shooting role. Values that its type does not use are zero.</summary>
/// <param name="AzimuthRad">Where an orbit starts.</param>
internal sealed record DirectorCamera(
    ShotType Type, Framing Framing, DirectorAim Aim, OffsetMove Offset, double RadiusM, double AzimuthRad, double AzimuthRadPerS)
{
    public bool IsOnTheSpot => Type is ShotType.Static or ShotType.Elevator;

    /// <summary>How far from the reference it gets, and so how wide it swings at a corner.</summary>
    public double ArmM =>
        Math.Abs(RadiusM)
        + new Flat(Math.Max(Math.Abs(Offset.AheadM.From), Math.Abs(Offset.AheadM.To)), Offset.LeftM.From).Length;

    public Shot AsShot(double durationS, Flat formation) => new("", Type, durationS)
    {
        Offset = IsOnTheSpot || Type == ShotType.Orbit ? null : Offset,
        Orbit = Type != ShotType.Orbit
            ? null
            : new(
                Ramp.Steady(Math.Abs(RadiusM)), new(AzimuthDegAt(0), AzimuthDegAt(durationS)), Offset.UpM),
        Track = IsOnTheSpot
            ? new([new(0, formation.AtHeight(Offset.UpM.From)), new(durationS, formation.AtHeight(Offset.UpM.To))])
            : null,
    };

    private double AzimuthDegAt(double elapsedS) =>
        double.RadiansToDegrees(AzimuthRad + (AzimuthRadPerS * elapsedS)) + (RadiusM < 0 ? 180 : 0);
}

/// <summary>What a camera looks at.</summary>
internal abstract record DirectorAim
{
    internal sealed record Receiver(int Id) : DirectorAim;

    /// <summary>Whatever the action is about, which an image tracker then refines.</summary>
    internal sealed record Seen : DirectorAim;

    internal sealed record VirtualPoint : DirectorAim;

    internal sealed record FixedPlace(GeoPoint Point, double UpM) : DirectorAim;

    /// <param name="TiltDeg">Above the horizon.</param>
    internal sealed record PanSweep(Ramp PanDeg, Ramp TiltDeg) : DirectorAim;
}
