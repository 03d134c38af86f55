using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Safety;
using Cinefleet.Shots;
using Cinefleet.Targets;
using Cinefleet.Zones;

namespace Cinefleet.Link;

/// <summary>
/// What a decoded message must satisfy beyond its types. The readers have already refused wild numbers and names.
/// </summary>
internal static class MessageValidation
{
    /// <summary>Rounding may leave a time or distance this much behind the one before.</summary>
    private const double Slack = 1e-6;

    /// <summary>A count of laps must not ask for more memory than an agent has.</summary>
    private const int MostPoints = 2_000_000;

    public static bool Of(Message message) => message switch
    {
        Telemetry m => IsId(m.DroneId) && m.Battery is null or (>= 0 and <= 1)
            && All(m.Faults, IsId) && All(m.Features ?? [], IsId),
        Intent m => IsId(m.DroneId) && IsPath(m.Path),
        Preflight m => IsId(m.DroneId) && All(m.Checks, _ => true),
        ClearanceRequest m => IsId(m.DroneId) && (m.Need == AirNeed.None || m.Stop.Length >= 2) && IsClearance(m.Unanswered),
        DroneReport m => IsId(m.DroneId),
        ClearanceReply m => IsId(m.DroneId) && IsClearance(m.Granted) && All(m.Cautions, IsWall),
        ClockPong m => IsId(m.DroneId) && IsId(m.RunId),
        Order m => IsId(m.DroneId) && IsId(m.Stamp.RunId) && IsOrder(m),
        TargetFix m => IsId(m.TargetId) && IsPlace(m.LatDeg, m.LonDeg) && m.AccuracyM is null or >= 0
            && m.SpeedAccuracyMps is null or >= 0 && m.EastMps.HasValue == m.NorthMps.HasValue,
        ImageOffset m => IsId(m.DroneId) && Math.Abs(m.Right) <= 1 && Math.Abs(m.Up) <= 1,
        _ => false,
    };

    private static bool IsOrder(Order order) => order switch
    {
        Briefing m => IsBriefing(m),
        FlightPlan m => IsPlan(m),
        DroneCommand m => m.Kind != CommandKind.Start || m.EpochS is not null,
        _ => false,
    };

    private static bool IsBriefing(Briefing m) =>
        IsPlace(m.Origin.LatDeg, m.Origin.LonDeg)
        && AreMargins(m.Margins)
        && All(m.Bases, b => IsPath(b.Path) && b is { SwapS: >= 0, RadiusM: >= 0 }) && AreIds(m.Bases, b => b.Id)
        && All(m.Fleet, d => IsDrone(d) && m.Bases.Any(b => b.Id == d.BaseId)) && AreIds(m.Fleet, d => d.Id)
        && m.Fleet.Any(d => d.Id == m.DroneId)
        && All(m.Airspace.NoFly, IsZone) && All(m.Airspace.Fence, IsZone)
        && m.Terrain?.IsSound() != false
        && All(m.LandingSpots, spot => spot.RadiusM >= 0)
        && All(m.Routes, IsRoute) && AreIds(m.Routes, r => r.Id);

    private static bool IsPlan(FlightPlan m) =>
        All(m.Shots, cue => IsShot(cue.Shot)) && AreIds(m.Shots, cue => cue.Shot.Id)
        && All(m.Paces, p => IsPace(p.Pace)) && AreIds(m.Paces, p => p.Id)
        && All(m.Segments, s => IsPath(s.Path) && (s.Kind != SegmentKind.Film || m.Shots.Any(cue => cue.Shot.Id == s.ShotId)))
        && NeverFalls(m.Segments, s => s.Path.StartS);

    private static bool IsClearance(Clearance? clearance) => clearance is null
        || (clearance is { Volume: { Points.Length: > 0, RadiusM: >= 0 }, WayOut: null or { Corners.Length: >= 2 } }
            && All(clearance.Volume.Walls, IsWall));

    private static bool IsWall(Wall wall) => Math.Abs(wall.Normal.Length - 1) < Slack;

    private static bool AreMargins(Margins m) => m is
    {
        Reserve: >= 0 and < 1, SeparationM: >= 0, ClearanceM: >= 0, MinHeightM: >= 0, TargetDistanceM: >= 0, TargetHeightM: >= 0,
        TakeoffS: >= 0, LandingS: >= 0, MinClipS: >= 0,
    };

    private static bool IsDrone(Drone d) =>
        d is { SpeedMps: > 0, EnduranceS: > 0, Charge: >= 0 and <= 1 }
        && d.Agility is { AccelerationMps2: > 0, ClimbMps: > 0, DescentMps: > 0 };

    private static bool IsRoute(TargetRoute r) =>
        r is { Points.Length: > 0, TurnDistanceM: >= 0, Laps: > 0 }
        && (r.Laps == 1 || (long)r.Laps * r.Points.Length <= MostPoints);

    private static bool IsZone(Zone z) => z.Polygon.Length >= 3 && All(z.Holes, ring => ring.Length >= 3);

    private static bool IsShot(Shot s) =>
        s.DurationS > 0
        && ExactlyOne(s.Offset, s.Orbit, s.Track)
        && ExactlyOne(s.LookAtTarget, s.LookAtPoint, s.PanTilt)
        && (s.Bend is null || IsPath(s.Bend.Shifts)) && (s.Lift is null || IsPath(s.Lift.Shifts))
        && (s.Track is null ? IsId(s.TargetId) : IsPath(s.Track));

    private static bool IsPace(Pace p) =>
        p.Milestones.Length > 0 && NeverFalls(p.Milestones, m => m.T) && NeverFalls(p.Milestones, m => m.DistanceM);

    private static bool IsPath(Trajectory path) => path.Points.Length > 0 && NeverFalls(path.Points, p => p.T);

    private static bool IsPlace(double latDeg, double lonDeg) => Math.Abs(latDeg) <= 90 && Math.Abs(lonDeg) <= 180;

    private static bool IsId(string? id) => id is { Length: > 0 and <= 256 };

    private static bool AreIds<T>(T[] items, Func<T, string> id) =>
        items.Select(id).Where(IsId).Distinct().Count() == items.Length;

    private static bool ExactlyOne(object? a, object? b, object? c) =>
        (a, b, c) is (not null, null, null) or (null, not null, null) or (null, null, not null);

    /// <summary>The reader lets nil through as a member of a list.</summary>
    private static bool All<T>(T[] items, Func<T, bool> isSound) => items.All(item => item is not null && isSound(item));

    private static bool NeverFalls<T>(T[] items, Func<T, double> value)
    {
        for (var i = 1; i < items.Length; i++)
        {
            if (value(items[i]) < value(items[i - 1]) - Slack)
            {
                return false;
            }
        }

        return true;
    }
}
