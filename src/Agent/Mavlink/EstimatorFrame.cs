using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Geometry;

namespace Cinefleet.Agent.Mavlink;

/// <summary>
/// Converts between the mission's frame and ArduPilot's. ArduPilot's metres are scaled degrees on a sphere, up to 0.7% from
/// true ones, so a plain shift would be metres out after a kilometre. The way is through latitude and longitude. To keep a
/// tick cheap, that is done at an anchor that follows the aircraft, and is linear (within 2 mm) around it.
/// </summary>
internal sealed class EstimatorFrame
{
    private const double MetresPerDegree = 111318.84502145034;
    private const double AnchorReachM = 50;

    private readonly LocalFrame mission;
    private readonly GeoPoint origin;
    private Flat anchor;
    private Flat anchorEstimated;
    private Flat perEast;
    private Flat perNorth;
    private Flat trueNorth;

    public EstimatorFrame(LocalFrame mission, GpsGlobalOrigin origin)
    {
        this.mission = mission;
        this.origin = new(origin.LatE7 * 1e-7, origin.LonE7 * 1e-7, origin.AmslMm * 1e-3);
        AnchorAt(mission.ToLocal(this.origin).Flat);
    }

    /// <summary>The mission's yaw of true north near the aircraft. Meridians converge, so it is 0 only at the origin.</summary>
    public double NorthYawDeg { get; private set; }

    private double OriginUpM => origin.AmslM - mission.Origin.AmslM;

    public Ned ToNed(Enu position)
    {
        if (position.Flat.DistanceTo(anchor) > AnchorReachM)
        {
            AnchorAt(position.Flat);
        }

        var offset = position.Flat - anchor;
        var estimated = anchorEstimated + (perEast * offset.East) + (perNorth * offset.North);
        return new(estimated.North, estimated.East, OriginUpM - position.Up);
    }

    public Enu ToEnu(Ned position)
    {
        var estimated = new Flat(position.East, position.North);
        if (estimated.DistanceTo(anchorEstimated) > AnchorReachM)
        {
            AnchorAt(mission.ToLocal(ToGeo(position)).Flat);
        }

        var offset = estimated - anchorEstimated;
        var area = perEast.Cross(perNorth);
        return (anchor + new Flat(offset.Cross(perNorth) / area, perEast.Cross(offset) / area))
            .AtHeight(OriginUpM - position.Down);
    }

    public GeoPoint ToGeo(Ned position)
    {
        var latDeg = origin.LatDeg + (position.North / MetresPerDegree);
        return new(
            latDeg, Angles.WrapDeg(origin.LonDeg + (position.East / MetresPerDegreeEast(latDeg))), origin.AmslM - position.Down);
    }

    /// <summary>For a velocity or an acceleration, which both sides give in true metres.</summary>
    public Ned TurnToNed(Enu vector) => new(vector.Flat.Dot(trueNorth), vector.Flat.Cross(trueNorth), -vector.Up);

    public Enu TurnToEnu(Ned vector) =>
        ((trueNorth * vector.North) - (trueNorth.TurnedLeft() * vector.East)).AtHeight(-vector.Down);

    private void AnchorAt(Flat point)
    {
        var geo = mission.ToGeo(point.AtHeight(0));
        anchor = point;
        anchorEstimated = FromGeo(geo);
        perEast = Slope(new(1, 0));
        perNorth = Slope(new(0, 1));
        var northward = mission.ToLocal(geo with { LatDeg = geo.LatDeg + 1e-4 }).Flat - point;
        trueNorth = northward * (1 / northward.Length);
        NorthYawDeg = Angles.YawDegOf(trueNorth.CourseRad);
    }

    private Flat Slope(Flat direction) =>
        (FromGeo(mission.ToGeo((anchor + (direction * AnchorReachM)).AtHeight(0))) - anchorEstimated) * (1 / AnchorReachM);

    private Flat FromGeo(GeoPoint point) => new(
        Angles.WrapDeg(point.LonDeg - origin.LonDeg) * MetresPerDegreeEast(point.LatDeg),
        (point.LatDeg - origin.LatDeg) * MetresPerDegree);

    private double MetresPerDegreeEast(double latDeg) =>
        MetresPerDegree * Math.Max(0.01, Math.Cos(double.DegreesToRadians((latDeg + origin.LatDeg) / 2)));
}
