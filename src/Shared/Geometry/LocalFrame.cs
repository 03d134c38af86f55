namespace Cinefleet.Geometry;

/// <summary>
/// Converts between WGS84 and the mission's frame. East and north lie on the tangent plane at the origin.
/// Up is height above the origin's sea-level height, so level flight keeps its <c>Up</c> as the Earth curves away.
/// </summary>
internal sealed class LocalFrame
{
    public const double EquatorM = 6378137;
    public const double Flattening = 1 / 298.257223563;

    private const double EccentricitySquared = Flattening * (2 - Flattening);

    private readonly Ecef centre;
    private readonly Ecef east;
    private readonly Ecef north;
    private readonly Ecef up;

    public LocalFrame(GeoPoint origin)
    {
        Origin = origin;
        var (sinLat, cosLat) = Math.SinCos(double.DegreesToRadians(origin.LatDeg));
        var (sinLon, cosLon) = Math.SinCos(double.DegreesToRadians(origin.LonDeg));
        centre = AtOriginHeight(origin);
        east = new(-sinLon, cosLon, 0);
        north = new(-sinLat * cosLon, -sinLat * sinLon, cosLat);
        up = new(cosLat * cosLon, cosLat * sinLon, sinLat);
    }

    public GeoPoint Origin { get; }

    public Enu ToLocal(GeoPoint point)
    {
        var offset = AtOriginHeight(point).Plus(centre, -1);
        return new(offset.Dot(east), offset.Dot(north), point.AmslM - Origin.AmslM);
    }

    /// <summary>
    /// The straight distance from the origin. Unlike <see cref="ToLocal"/>, it holds on the far side of the Earth.
    /// </summary>
    public double RangeM(GeoPoint point)
    {
        var offset = AtOriginHeight(point).Plus(centre, -1);
        return Math.Sqrt(offset.Dot(offset));
    }

    public GeoPoint ToGeo(Enu position)
    {
        // Sink the point from the plane, along the origin's vertical, until it is at the origin's height.
        var point = centre.Plus(east, position.East).Plus(north, position.North);
        var geo = Geodetic(point);
        for (var round = 0; round < 20 && Math.Abs(geo.AmslM - Origin.AmslM) > 1e-6; round++)
        {
            point = point.Plus(up, Origin.AmslM - geo.AmslM);
            geo = Geodetic(point);
        }

        return geo with { AmslM = Origin.AmslM + position.Up };
    }

    private Ecef AtOriginHeight(GeoPoint point)
    {
        var (sinLat, cosLat) = Math.SinCos(double.DegreesToRadians(point.LatDeg));
        var (sinLon, cosLon) = Math.SinCos(double.DegreesToRadians(point.LonDeg));
        var normal = EquatorM / Math.Sqrt(1 - (EccentricitySquared * sinLat * sinLat));
        var fromAxis = (normal + Origin.AmslM) * cosLat;
        return new(fromAxis * cosLon, fromAxis * sinLon, ((normal * (1 - EccentricitySquared)) + Origin.AmslM) * sinLat);
    }

    // Bowring's formula, good to micrometres near the surface.
    private static GeoPoint Geodetic(Ecef point)
    {
        const double PoleM = EquatorM * (1 - Flattening);
        var fromAxis = Math.Sqrt((point.X * point.X) + (point.Y * point.Y));
        var (sin, cos) = Math.SinCos(Math.Atan2(point.Z * EquatorM, fromAxis * PoleM));
        var lat = Math.Atan2(
            point.Z + (EccentricitySquared / (1 - EccentricitySquared) * PoleM * sin * sin * sin),
            fromAxis - (EccentricitySquared * EquatorM * cos * cos * cos));
        var (sinLat, cosLat) = Math.SinCos(lat);
        var height = (fromAxis * cosLat) + (point.Z * sinLat)
            - (EquatorM * Math.Sqrt(1 - (EccentricitySquared * sinLat * sinLat)));
        return new(double.RadiansToDegrees(lat), double.RadiansToDegrees(Math.Atan2(point.Y, point.X)), height);
    }

    private readonly record struct Ecef(double X, double Y, double Z)
    {
        public double Dot(Ecef other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

        public Ecef Plus(Ecef other, double times) => new(X + (other.X * times), Y + (other.Y * times), Z + (other.Z * times));
    }
}
