using Cinefleet.Fleet;
using Cinefleet.Shots;

namespace Cinefleet.Coordinator.Missions.Reading;

/// <summary>
/// What a shot does when its parameters are left out. Every default keeps above the least height over a target, and moves
/// so gently against the target, however short the shot, that a drone needs little more than the target's own speed.
/// </summary>
internal sealed class ShotDefaults(Margins margins, double durationS)
{
    private const double UsualDistanceM = 12;
    private const double GainMps = 1.25;
    private const double ClimbMps = 0.7;
    private const double OrbitDegPerS = 6;
    private const double OverGuardM = 3;

    private static readonly Ramp None = Ramp.Steady(0);

    public double DistanceM { get; } = Math.Max(UsualDistanceM, margins.TargetDistanceM + OverGuardM);

    public double HeightM { get; } = Math.Max(Math.Max(8, margins.MinHeightM), margins.TargetHeightM + OverGuardM);

    public OrbitMove Orbit(Ramp? radiusM, double? fromDeg)
    {
        var radius = radiusM ?? Ramp.Steady(DistanceM);
        var startDeg = fromDeg ?? 180;
        var degPerS = OrbitDegPerS * Math.Min(1, UsualDistanceM / Math.Max(radius.From, radius.To));
        return new(radius, new(startDeg, startDeg + Math.Min(360, degPerS * durationS)), Ramp.Steady(HeightM));
    }

    /// <summary>For a static or elevator shot, from where the target is half-way through.</summary>
    public OffsetMove Offset(ShotType type) => type switch
    {
        ShotType.Chase => new(Ramp.Steady(-DistanceM), None, Ramp.Steady(HeightM)),
        ShotType.Lead => new(Ramp.Steady(DistanceM), None, Ramp.Steady(HeightM)),
        ShotType.Lateral => new(None, Ramp.Steady(DistanceM), Ramp.Steady(HeightM)),
        ShotType.Flyby => new(new(-GainM(40) / 2, GainM(40) / 2), Ramp.Steady(-DistanceM), Ramp.Steady(HeightM)),
        ShotType.Establish => new(new(-DistanceM - GainM(28), -DistanceM), None, new(HeightM + ClimbM(14), HeightM)),
        ShotType.FlyThrough => new(Ramp.Steady(-2 * DistanceM), None, Ramp.Steady(HeightM + 6)),
        ShotType.Elevator => new(None, Ramp.Steady(-2 * DistanceM), new(HeightM, HeightM + ClimbM(22))),
        _ => new(None, Ramp.Steady(2 * DistanceM), Ramp.Steady(HeightM)),
    };

    private double GainM(double mostM) => Math.Min(mostM, GainMps * durationS);

    private double ClimbM(double mostM) => Math.Min(mostM, ClimbMps * durationS);
}
