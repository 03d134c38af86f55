using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Safety;

namespace Cinefleet.Coordinator.Tests.Planning.Hills;

/// <summary>Judges a plan against the true ground and the people on it, with nothing of the mission's terrain.</summary>
internal static class GroundRules
{
    private const double SampleS = 0.5;
    private const double LeastHeightM = 2;
    private const double LeastStopHeightM = 1;
    private const double OverPadM = 8;
    private const double RoundingM = 0.5;
    private const int StopSamples = 10;

    public static void Hold(Mission mission, Plan plan, Func<Flat, double> ground)
    {
        string[] broken = [.. plan.Drones.SelectMany(flight => flight.Segments
            .Where(segment => segment.Kind is SegmentKind.Transit or SegmentKind.Film)
            .SelectMany(segment =>
                Broken(mission, mission.Drones.Single(d => d.Id == flight.DroneId), segment, ground).Take(1)))];
        Assert.True(broken.Length == 0, $"{mission.Name}: {string.Join("; ", broken.Take(4))}");
    }

    private static IEnumerable<string> Broken(Mission mission, Drone drone, Segment segment, Func<Flat, double> ground)
    {
        var path = segment.Path;
        for (var t = path.StartS + SampleS; t < path.EndS - SampleS; t += SampleS)
        {
            var where = $"{drone.Id} at {t:0.0} in {segment.ShotId ?? "transit"} of {path.StartS:0.0} to {path.EndS:0.0}";
            var position = path.At(t);
            var velocity = (path.At(t + (SampleS / 2)) - path.At(t - (SampleS / 2))) / SampleS;
            var heightM = position.Up - ground(position.Flat);
            if (heightM < LeastHeightM)
            {
                yield return $"{where} is {heightM:0.0} m up";
            }

            if (heightM > mission.Margins.MaxHeightM && NearestGroundM(position, ground) is var awayM
                && awayM > mission.Margins.MaxHeightM + 2)
            {
                yield return $"{where} is {awayM:0.0} m from any ground";
            }

            if (Array.Exists(mission.Bases, home => home.PadAt(drone, t).Flat.DistanceTo(position.Flat) < OverPadM))
            {
                continue;
            }

            var far = Stopping.Farthest(new(position, velocity, Enu.Zero), drone.Agility);
            for (var i = 0; i <= StopSamples; i++)
            {
                var point = Enu.Lerp(position, far, (double)i / StopSamples);
                var stopHeightM = point.Up - ground(point.Flat);
                var isInTheWay = segment.Kind == SegmentKind.Film && stopHeightM < mission.Margins.TargetHeightM - RoundingM
                    && IsOverPeople(mission, point.Flat);
                if (stopHeightM < LeastStopHeightM || isInTheWay)
                {
                    yield return $"{where} would stop {stopHeightM:0.0} m up{(isInTheWay ? ", over the course" : "")}";
                }
            }
        }
    }

    private static bool IsOverPeople(Mission mission, Flat place) => mission.Targets.Any(target => target.Route.Points
        .Zip(target.Route.Points.Skip(1))
        .Any(leg => place.DistanceTo(place.NearestOn(leg.First.Flat, leg.Second.Flat)) < mission.Margins.CourseWidthM / 2));

    private static double NearestGroundM(Enu position, Func<Flat, double> ground) => (
        from east in Enumerable.Range(-12, 25)
        from north in Enumerable.Range(-12, 25)
        let place = position.Flat + (new Flat(east, north) * 10)
        select position.DistanceTo(place.AtHeight(ground(place)))).Min();
}
