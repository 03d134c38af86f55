using System.Globalization;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Iot.Device.Nmea0183.Sentences;

namespace Cinefleet.Agent.Devices;

/// <summary>What a receiver said about one instant: its position and quality (GGA), and its date and velocity (RMC).</summary>
internal sealed record NmeaEpoch(double SecondOfDay)
{
    /// <summary>RMC's modes: estimated, manual, simulated and not valid.</summary>
    private const string NotMeasured = "EMSN";

    /// <summary>A GGA quality that the library has no name for.</summary>
    private const GpsQuality Simulated = (GpsQuality)8;

    private const int RmcKnotsField = 6;
    private const int RmcCourseField = 7;
    private const double NauticalMileM = 1852;
    private const double HourS = 3600;

    // Receivers write 0 or 100 and more for an unknown dilution of precision.
    private const double UnknownHdop = 100;
    private const double UsualHdop = 2;

    private const double StandingMps = 0.5;
    private const double DopplerSigmaMps = 0.15;

    // With no satellite to spare, a receiver cannot notice a bad range, and its own figures mean little.
    private const int LeastSatellites = 5;
    private const double UncheckedSigmaM = 30;
    private const double BarelyCheckedFactor = 4;

    public GlobalPositioningSystemFixData? Gga { get; init; }

    public RecommendedMinimumNavigationInformation? Rmc { get; init; }

    /// <summary>Taken from the fields, because the library gives zero for an empty one.</summary>
    public Flat? Velocity { get; init; }

    public static double? Number(string[] fields, int index) =>
        index < fields.Length && double.TryParse(fields[index], NumberStyles.Float, null, out var value) && double.IsFinite(value)
            ? value
            : null;

    /// <summary>Receivers leave the course empty at rest.</summary>
    public static Flat? VelocityOf(string[] rmc) => (SpeedMpsOf(rmc), Number(rmc, RmcCourseField)) switch
    {
        ({ } speedMps, { } courseDeg) => Flat.Towards(Angles.CourseRadOf(courseDeg)) * speedMps,
        ( < StandingMps, null) => default(Flat),
        _ => null,
    };

    /// <summary>Null unless satellites gave the position: dead-reckoned, typed-in and simulated ones do not count.</summary>
    /// <param name="statedSigmaM">The receiver's own error estimate (GST), if it sends one.</param>
    public TargetFix? ToFix(string targetId, double utcS, double? statedSigmaM)
    {
        var active = Rmc is { Valid: true, Status: NavigationStatus.Valid } && !NotMeasured.Contains((char?)Rmc.Status2 ?? 'A');
        var fix = Gga switch
        {
            {
                Valid: true,
                Status: not (GpsQuality.NoFix or GpsQuality.Estimated or GpsQuality.Manual or Simulated),
                LatitudeDegrees: { } lat,
                LongitudeDegrees: { } lon,
            } =>
                new TargetFix(targetId, utcS, lat, lon)
                {
                    AmslM = Gga.GeoidAltitude is { } amslM && double.IsFinite(amslM) ? amslM : null,
                    AccuracyM = SigmaM(Gga, statedSigmaM),
                    Rtk = Gga.Status == GpsQuality.RealTimeKinematic,
                },
            null when active =>
                new TargetFix(targetId, utcS, Rmc!.Position.Latitude, Rmc.Position.Longitude) { AccuracyM = statedSigmaM },
            _ => null,
        };
        if (fix is null || !(Math.Abs(fix.LatDeg) <= 90 && Math.Abs(fix.LonDeg) <= 180))
        {
            return null;
        }

        var sigmaMps = DopplerSigmaMps * (Gga is null ? 1 : Doubt(Gga));
        return active && Velocity is { } velocity
            ? fix with { EastMps = velocity.East, NorthMps = velocity.North, SpeedAccuracyMps = sigmaMps }
            : fix;
    }

    private static double? SpeedMpsOf(string[] rmc) => Number(rmc, RmcKnotsField) * NauticalMileM / HourS;

    private static double SigmaM(GlobalPositioningSystemFixData gga, double? statedSigmaM)
    {
        var perHdopM = gga.Status switch
        {
            GpsQuality.RealTimeKinematic => 0.02,
            GpsQuality.FloatRtk => 0.3,
            GpsQuality.DifferentialFix => 0.8,
            _ => 1.5,
        };
        var sigmaM = (statedSigmaM ?? (perHdopM * (gga.Hdop is > 0 and < UnknownHdop ? gga.Hdop : UsualHdop))) * Doubt(gga);
        return gga.NumberOfSatellites is > 0 and < LeastSatellites ? Math.Max(sigmaM, UncheckedSigmaM) : sigmaM;
    }

    private static double Doubt(GlobalPositioningSystemFixData gga) =>
        gga.NumberOfSatellites is > 0 and <= LeastSatellites ? BarelyCheckedFactor : 1;
}
