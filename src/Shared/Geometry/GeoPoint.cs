namespace Cinefleet.Geometry;

/// <summary>WGS84 latitude and longitude, and metres above mean sea level.</summary>
internal readonly record struct GeoPoint(double LatDeg, double LonDeg, double AmslM = 0);
