using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Routing;

namespace Cinefleet.Agent.Flight;

/// <summary>The flights that an agent draws for itself when it leaves its plan. Each begins by coming to rest.</summary>
internal readonly struct OwnSorties(Venue venue, double epochS, double t, MotionState from)
{
    private const double SampleS = 0.5;
    private const double CruiseShare = 0.9;
    private const int RoutedBases = 3;

    private Agility Agility => venue.Drone.Agility;

    /// <summary>To the base that is soonest reached, round the zones. Null when there is no way to any.</summary>
    public Sortie? Home(double hoverS = 0)
    {
        var stop = Stop(hoverS);
        var drone = venue.Drone;
        Sortie? best = null;
        foreach (var home in venue.Briefing.Bases.OrderBy(b => b.PadAt(drone, stop.EndS).DistanceTo(stop.Last)).Take(RoutedBases))
        {
            var sortie = To(home, stop);
            best = sortie is not null && !(best?.EndS <= sortie.EndS) ? sortie : best;
        }

        return best;
    }

    /// <summary>Down on the spot, or on the nearest ground that is in no zone.</summary>
    public Sortie Down(double hoverS = 0)
    {
        var stop = Stop(hoverS);
        var spot = OpenGround.Near(stop.Last, venue.Briefing.Airspace, venue.Terrain, venue.Margins.ClearanceM);
        return Landing(stop, Fly([stop.Last, spot.AtHeight(stop.Last.Up)], stop.EndS), venue.Terrain.HeightAt(spot), baseId: null);
    }

    private Sortie? To(Base home, Trajectory stop)
    {
        // A moving base is met where it will be on arrival, which a few rounds of guessing find.
        var (arrivalS, way) = (stop.EndS, (Trajectory?)null);
        for (var round = 0; round < (home.Path.Points.Length > 1 ? 4 : 1); round++)
        {
            var overPad = home.PadAt(venue.Drone, arrivalS) + (Enu.Skyward * venue.Margins.MinHeightM);
            if (venue.Router.Find(stop.Last, overPad) is not { } corners)
            {
                break;
            }

            way = Fly(corners, stop.EndS);
            arrivalS = way.EndS;
        }

        return way is null ? null : Landing(stop, way, way.Last.Up - venue.Margins.MinHeightM, home.Id);
    }

    private Sortie Landing(Trajectory stop, Trajectory way, double groundUpM, string? baseId)
    {
        var ground = way.Last with { Up = groundUpM };
        var downS = way.EndS + (Math.Max(0, way.Last.Up - groundUpM) / Agility.DescentMps);
        var descent = new Trajectory([way.Points[^1], new(downS, ground), new(downS + venue.Margins.LandingS, ground)]);
        return new(epochS, [new(SegmentKind.Transit, stop), new(SegmentKind.Transit, way), new(SegmentKind.Landing, descent, BaseId: baseId)], [], []);
    }

    /// <summary>Brakes in a straight line, short of any zone, and hovers.</summary>
    private Trajectory Stop(double hoverS)
    {
        var brakingS = from.Velocity.Length / Agility.AccelerationMps2;
        var leastRoomM = Math.Min(venue.Margins.ClearanceM, venue.Briefing.Airspace.RoomM(from.Position));
        List<TimedPoint> points = [new(t, from.Position)];
        var count = (int)Math.Ceiling(brakingS / SampleS);
        for (var i = 1; i <= count; i++)
        {
            var elapsedS = brakingS * i / count;
            var position = from.Position + (from.Velocity * (elapsedS * (1 - (elapsedS / (2 * brakingS)))));
            points.Add(new(t + elapsedS, venue.Briefing.Airspace.RoomM(position) >= leastRoomM ? position : points[^1].Position));
        }

        points.Add(points[^1] with { T = points[^1].T + hoverS });
        return new([.. points]);
    }

    /// <summary>From rest to rest on each leg, so that no corner is cut.</summary>
    private Trajectory Fly(Enu[] corners, double startS)
    {
        List<TimedPoint> points = [new(startS, corners[0])];
        foreach (var corner in corners.Skip(1))
        {
            var (legStartS, start) = points[^1];
            var leg = corner - start;
            var lengthM = leg.Length;
            if (lengthM < 0.01)
            {
                continue;
            }

            var verticalMps = (leg.Up > 0 ? Agility.ClimbMps : Agility.DescentMps) * lengthM / Math.Abs(leg.Up);
            var topMps = Math.Min(Math.Min(venue.Drone.SpeedMps * CruiseShare, verticalMps), Math.Sqrt(lengthM * Agility.AccelerationMps2));
            var rampS = topMps / Agility.AccelerationMps2;
            var totalS = (lengthM / topMps) + rampS;
            var count = (int)Math.Ceiling(rampS / SampleS);
            for (var i = 1; i <= 2 * count; i++)
            {
                var fromEndS = rampS * (i <= count ? i : (2 * count) - i) / count;
                var share = Agility.AccelerationMps2 * fromEndS * fromEndS / 2 / lengthM;
                if (i == count + 1 && totalS > 2 * rampS)
                {
                    points.Add(new(legStartS + totalS - rampS, corner - (leg * (topMps * rampS / 2 / lengthM))));
                }

                points.Add(i <= count ? new(legStartS + fromEndS, start + (leg * share)) : new(legStartS + totalS - fromEndS, corner - (leg * share)));
            }
        }

        return new([.. points]);
    }
}
