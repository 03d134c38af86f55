using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Safety;

namespace Cinefleet.Coordinator.Tests.Planning;

/// <summary>
/// Judges whether a plan is stop-safe, from the safety contract alone. It samples whole flights at instants of its own, and
/// walks along each stop.
/// </summary>
internal static class StopRule
{
    private const double SampleS = 0.2;
    private const double FirstSampleS = 0.07;
    private const double StrideM = 0.5;

    /// <summary>Drones in the air have this long to part when a plan takes effect.</summary>
    private const double GraceS = 4;

    /// <summary>The planner looks at other instants, and at one segment at a time.</summary>
    private const double ToleranceM = 0.5;

    public static IEnumerable<string> Broken(PlanningProblem problem, Plan plan) =>
        from meeting in Meetings(problem, plan)
        where meeting.RoomM < -ToleranceM
        select $"the stops of {meeting.Who} are {-meeting.RoomM:0.00} m too near at {meeting.T:0.0}";

    /// <summary>For each two flights, the least room beyond the separation between the air that they hold.</summary>
    public static IEnumerable<(string Who, double T, double RoomM)> Meetings(PlanningProblem problem, Plan plan)
    {
        var mission = problem.Schedule.Mission;
        CommittedFlight[] flown = [.. plan.Drones.SelectMany(FlightsOf)];
        return
            from one in mission.Margins.SeparationM > 0 ? flown : []
            from other in flown.Where(other => string.CompareOrdinal(other.DroneId, one.DroneId) > 0).Concat(problem.Reserved)
            let startS = Math.Max(problem.FromS + GraceS, Math.Max(one.Path.StartS, other.Path.StartS)) + FirstSampleS
            let endS = Math.Min(one.Path.EndS, other.Path.EndS)
            where startS < endS
            let least = Enumerable.Range(0, (int)((endS - startS) / SampleS) + 1)
                .Select(i => startS + (i * SampleS))
                .Min(t => (GapM: GapM(Held(one, t), Held(other, t)), T: t))
            select ($"{one.DroneId} and {other.DroneId}", least.T, least.GapM - mission.Margins.SeparationM - other.ExtraM);

        Enu[] Held(CommittedFlight flight, double t) =>
            HeldLine(flight.Path, t, mission.Drones.Single(drone => drone.Id == flight.DroneId).Agility);
    }

    private static IEnumerable<CommittedFlight> FlightsOf(DronePlan drone)
    {
        List<TimedPoint> points = [];
        foreach (var segment in drone.Segments)
        {
            if (segment.Kind != SegmentKind.Ground)
            {
                points.AddRange(segment.Path.Points);
            }
            else if (points.Count > 0)
            {
                yield return new(drone.DroneId, new([.. points]), 0);
                points.Clear();
            }
        }
    }

    /// <summary>From behind the drone, through where it will soon be, to the far end of its stop from there.</summary>
    private static Enu[] HeldLine(Trajectory flight, double t, Agility agility)
    {
        if (agility == Agility.Ideal)
        {
            return [flight.At(t), flight.At(t)];
        }

        var soonS = Math.Min(t + SafetyContract.HeldAheadS, flight.EndS);
        var readS = Math.Min(soonS, flight.EndS - 0.5);
        var read = MotionState.Through(flight.At(readS - 0.5), flight.At(readS), flight.At(readS + 0.5), 0.5);
        var soon = new MotionState(flight.At(soonS), read.Velocity, read.Acceleration.Capped(agility.AccelerationMps2));
        return [flight.At(t - SafetyContract.HeldBehindS), flight.At(t), soon.Position, Stopping.Farthest(soon, agility)];
    }

    private static double GapM(Enu[] one, Enu[] other)
    {
        var leastM = double.PositiveInfinity;
        for (var leg = 1; leg < one.Length; leg++)
        {
            var lengthM = one[leg].DistanceTo(one[leg - 1]);
            for (var alongM = 0.0; ;)
            {
                var point = lengthM > 0 ? Enu.Lerp(one[leg - 1], one[leg], alongM / lengthM) : one[leg];
                var gapM = Enumerable.Range(1, other.Length - 1)
                    .Min(i => point.DistanceTo(point.NearestOn(other[i - 1], other[i])));
                leastM = Math.Min(leastM, gapM);
                if (alongM >= lengthM)
                {
                    break;
                }

                alongM = Math.Min(lengthM, alongM + Math.Max(StrideM, gapM / 2));
            }
        }

        return leastM;
    }
}
