using System.Text.RegularExpressions;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Files.Elevation;

/// <summary>Degrees or metres, as the projection has it.</summary>
internal readonly record struct ProjectedPoint(double X, double Y);

/// <summary>The coordinates of a terrain file: degrees or a UTM zone, on WGS84 or a datum within two metres of it.</summary>
/// <param name="UtmZone">Null for degrees.</param>
internal sealed partial record MapProjection(int? UtmZone, bool IsSouth = false)
{
    public const string Advice = "Terrain must be in degrees or UTM, on WGS84, ETRS89, NAD83 or the like. "
        + "Convert it, as with: gdalwarp -t_srs EPSG:4326 -r bilinear IN OUT.tif";

    public static MapProjection Degrees { get; } = new(UtmZone: null);

    /// <summary>Null for a system that is not known.</summary>
    public static MapProjection? OfEpsg(int code) => code switch
    {
        4326 or 4979 or 4258 or 4937 or 4269 or 6318 or 4617 or 4283 or 7844 or 4167 or 4171 or 4674 or 4612 or 6668 => Degrees,
        >= 32601 and <= 32660 => new(code - 32600),
        >= 32701 and <= 32760 => new(code - 32700, IsSouth: true),

        // ETRS89, with Sweden's and Finland's own numbers.
        >= 25828 and <= 25838 => new(code - 25800),
        >= 3040 and <= 3049 => new(code - 3040 + 28),
        3006 => new(33),
        3067 => new(35),

        // NAD83 and NAD83(2011).
        >= 26901 and <= 26923 => new(code - 26900),
        >= 6330 and <= 6348 => new(code - 6330 + 1),

        // GDA94, GDA2020 and SIRGAS 2000.
        >= 28348 and <= 28358 => new(code - 28300, IsSouth: true),
        >= 7846 and <= 7859 => new(code - 7800, IsSouth: true),
        >= 31965 and <= 31976 => new(code - 31965 + 11),
        >= 31977 and <= 31985 => new(code - 31977 + 17, IsSouth: true),
        _ => null,
    };

    /// <summary>From a name such as <c>EPSG:32630</c>. Null for one that is not known.</summary>
    public static MapProjection? OfName(string name) =>
        EpsgName().Match(name) is { Success: true } epsg ? OfEpsg(int.Parse(epsg.Groups[1].ValueSpan))
        : name.Replace(" ", "").ToUpperInvariant() is "WGS84" or "CRS84" ? Degrees
        : null;

    /// <summary>From the well-known text of a .prj file. Null for a system that is not known.</summary>
    public static MapProjection? OfWellKnownText(string text)
    {
        if (!ModernDatum().IsMatch(text))
        {
            return OfName(text.Trim());
        }

        if (!text.Contains("PROJC", StringComparison.OrdinalIgnoreCase))
        {
            return text.Contains("GEOG", StringComparison.OrdinalIgnoreCase) ? Degrees : null;
        }

        return UtmName().Match(text) is { Success: true } utm && int.Parse(utm.Groups[2].ValueSpan) is >= 1 and <= 60 and var zone
            && !ProjectedInFeet().IsMatch(text)
            ? new(zone, IsSouth: utm.Groups[3].Value is "S" or "s" || utm.Groups[1].Value is "MGA")
            : null;
    }

    /// <param name="nearLonDeg">Longitudes run on across the date line, on this side of it.</param>
    public ProjectedPoint Project(GeoPoint point, double nearLonDeg) => UtmZone is { } zone
        ? TransverseMercator(point.LatDeg, Angles.WrapDeg(point.LonDeg - ((6 * zone) - 183)))
        : new(nearLonDeg + Angles.WrapDeg(point.LonDeg - nearLonDeg), point.LatDeg);

    public override string ToString() => UtmZone is { } zone ? $"UTM zone {zone}{(IsSouth ? 'S' : 'N')}" : "degrees";

    [GeneratedRegex(@"^(?:EPSG\s*:*\s*)?([0-9]{4,5})(?:\+[0-9]+)?$", RegexOptions.IgnoreCase)]
    private static partial Regex EpsgName();

    [GeneratedRegex(
        @"WGS.?(19)?84|ETRS|European.Terrestrial|NAD.?(19)?83|American.(Datum.)?1983|GDA|SIRGAS", RegexOptions.IgnoreCase)]
    private static partial Regex ModernDatum();

    [GeneratedRegex(@"(UTM|MGA).?(?:zone.?)?([0-9]{1,2})([NS]?)", RegexOptions.IgnoreCase)]
    private static partial Regex UtmName();

    [GeneratedRegex(@"^(?:(?!VERT).)*UNIT\[""[^""]*f(oo|ee)t", RegexOptions.IgnoreCase | RegexOptions.Singleline, 1000)]
    private static partial Regex ProjectedInFeet();

    // Krüger's series to the third order, good to a millimetre far beyond the zone.
    private ProjectedPoint TransverseMercator(double latDeg, double fromMeridianDeg)
    {
        const double N = LocalFrame.Flattening / (2 - LocalFrame.Flattening);
        const double ScaledRadiusM = 0.9996 * LocalFrame.EquatorM / (1 + N) * (1 + (N * N / 4));
        const double FalseEastM = 500_000;
        const double FalseNorthM = 10_000_000;
        ReadOnlySpan<double> alphas =
            [(N / 2) - (2 * N * N / 3) + (5 * N * N * N / 16), (13 * N * N / 48) - (3 * N * N * N / 5), 61 * N * N * N / 240];
        var eccentricity = 2 * Math.Sqrt(N) / (1 + N);
        var sinLat = double.SinPi(latDeg / 180);
        var tanConformal = Math.Sinh(Math.Atanh(sinLat) - (eccentricity * Math.Atanh(eccentricity * sinLat)));
        var xi = Math.Atan2(tanConformal, double.CosPi(fromMeridianDeg / 180));
        var eta = Math.Atanh(double.SinPi(fromMeridianDeg / 180) / Math.Sqrt(1 + (tanConformal * tanConformal)));
        var east = eta;
        var north = xi;
        for (var j = 1; j <= alphas.Length; j++)
        {
            east += alphas[j - 1] * Math.Cos(2 * j * xi) * Math.Sinh(2 * j * eta);
            north += alphas[j - 1] * Math.Sin(2 * j * xi) * Math.Cosh(2 * j * eta);
        }

        return new(FalseEastM + (ScaledRadiusM * east), (IsSouth ? FalseNorthM : 0) + (ScaledRadiusM * north));
    }
}
