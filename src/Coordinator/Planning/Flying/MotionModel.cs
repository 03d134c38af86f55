using Cinefleet.Coordinator.Missions;
using Cinefleet.Fleet;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Planning.Flying;

/// <summary>
/// The one motion model, for drones that fly alike. The solver's travel times and the plan's paths both come from it.
/// The solver is given the times of the pad that lies farthest away. Any thread may ask.
/// </summary>
internal sealed class MotionModel : ITravelTimes
{
    private const double PrecisionS = 0.1;
    private const double LongestStrideS = 30;

    /// <summary>How much later to try again, when a moving base cannot be used or reached where it is.</summary>
    private const double RetryS = 5;
    private const int MostRoutes = 8;

    private readonly Drone drone;
    private readonly Flat[] pads;
    private readonly double nowS;
    private readonly double longestS;
    private readonly Memo<Trip, double> trips = new();
    private readonly bool hasOnePadAndStraightLines;
    private SeenShot? lastSeen;

    private MotionModel(Drone[] alike, Sky sky, double nowS)
    {
        (drone, Sky, this.nowS) = (alike[0], sky, nowS);
        (pads, longestS) = (Array.ConvertAll(alike, one => one.Pad), alike.Max(one => one.EnduranceS) * (1 - sky.Margins.Reserve));
        (Transits, Columns) = (new(drone, sky, nowS), new(drone, sky));
        IsStraightLine = drone.Agility == Agility.Ideal && sky.Air.Obstacles.Length == 0
            && sky.Margins is { MinHeightM: 0, MaxHeightM: double.PositiveInfinity };
        hasOnePadAndStraightLines = IsStraightLine && Array.TrueForAll(pads, pad => pad == pads[0]);
    }

    public Sky Sky { get; }

    public Transits Transits { get; }

    public Columns Columns { get; }

    public double SpeedMps => drone.SpeedMps;

    public Agility Agility => drone.Agility;

    public bool IsStraightLine { get; }

    /// <summary>By drone, in the order of the problem's starts. Drones share a model if they fly alike and can use the same bases.</summary>
    public static MotionModel[] For(PlanningProblem problem)
    {
        var sky = new Sky(problem.Schedule.Mission);
        var drones = Array.ConvertAll(problem.Starts, start => start.Drone);
        var fixedBases = Array.FindAll(problem.Schedule.Mission.Bases, home => home.Path.Points.Length == 1);
        var models = new MotionModel[drones.Length];
        for (var i = 0; i < drones.Length; i++)
        {
            var drone = drones[i];
            var first = Array.FindIndex(drones, FliesAlike);
            models[i] = first < i ? models[first] : new(Array.FindAll(drones, FliesAlike), sky, problem.FromS);

            bool FliesAlike(Drone other) => other.SpeedMps == drone.SpeedMps && other.Agility == drone.Agility
                && (sky.Air.Obstacles.Length == 0 || Array.TrueForAll(fixedBases, home => sky.IsOpenOver(home.PadAt(other, 0)) == sky.IsOpenOver(home.PadAt(drone, 0))));
        }

        return models;
    }

    public bool CanFilm(TimedShot shot, double fromS, double toS)
    {
        // The solver asks piece by piece. Where only speed counts, one look at the whole shot answers for them all.
        if (IsStraightLine)
        {
            var seen = lastSeen is { } last && ReferenceEquals(last.Shot, shot) ? last : lastSeen = new(shot, Meets(shot, shot.StartS, shot.EndS));
            return seen.IsFilmable || Meets(shot, fromS, toS);
        }

        return Meets(shot, fromS, toS);
    }

    public bool CanReach(in Waypoint from, in Waypoint to) => Transits.CanFly(from, to);

    public double LatestLaunchS(Base from, in Waypoint to) =>
        to.T - Columns.TakeoffS - (IsPlain(from) ? PlainS(from, to.Position) : Recall(new(to, from, FarthestPad(from, to, -1), IsOutbound: true, IsForAll: true)));

    public double EarliestLandingS(in Waypoint from, Base to) =>
        from.T + Columns.LandingS + (IsPlain(to) ? PlainS(to, from.Position) : Recall(new(from, to, FarthestPad(to, from, 1), IsOutbound: false, IsForAll: true)));

    public double EarliestLandingS(Base from, double launchS, Base to)
    {
        // A drone's pad lies the same way from every base, so one drone's flight is as long as another's.
        var top = Columns.Top(from, pads[0], launchS + Columns.TakeoffS);
        return IsOpen(new(top, from, pads[0], IsOutbound: true, IsForAll: true), 0)
            ? top.T + Recall(new(top, to, pads[0], IsOutbound: false, IsForAll: true)) + Columns.LandingS
            : double.PositiveInfinity;
    }

    /// <summary>The least time from the top of a take-off to the waypoint, or infinity.</summary>
    public double OutboundS(Base home, Flat pad, in Waypoint to) => Recall(new(to, home, pad, IsOutbound: true));

    /// <summary>The least time from the waypoint to the top of a landing, or infinity.</summary>
    public double HomewardS(in Waypoint from, Base home, Flat pad) => Recall(new(from, home, pad, IsOutbound: false));

    private bool Meets(TimedShot shot, double fromS, double toS) => ShotDemand.Of(shot.Path, fromS, toS, Sky) is { IsPermitted: true } demand && demand.IsWithin(drone);

    /// <summary>Whether the search for the least time would end on its first guess, so that it can be skipped.</summary>
    private bool IsPlain(Base home) => hasOnePadAndStraightLines && home.Path.Points.Length == 1;

    private double PlainS(Base home, Enu point) => point.DistanceTo(home.Path.First + pads[0].AtHeight(0)) / SpeedMps;

    private double Recall(in Trip trip) => IsStraightLine ? LeastS(trip) : trips.Get(trip, this, static (model, asked) => model.LeastS(asked));

    /// <summary>No flight is longer than a battery, or begins before the plan. But a drone in the air is told its way home however long it is.</summary>
    private double MostS(in Trip trip) =>
        trip.IsOutbound ? Math.Min(longestS - Columns.TakeoffS - Columns.LandingS, trip.Point.T - nowS - Columns.TakeoffS) + 1e-6
        : trip.Point.T > nowS ? longestS - Columns.LandingS + 1e-6
        : longestS + 60 + (2 * trip.Point.Position.DistanceTo(trip.Home.Path.At(nowS)) / Math.Min(SpeedMps, Agility.DescentMps));

    private Flat FarthestPad(Base home, in Waypoint point, int sign)
    {
        var rest = point.Position + (point.Velocity * (sign * point.Velocity.Length / (2 * Agility.AccelerationMps2)));
        var (offset, farthest) = (rest.Flat - home.Path.At(point.T).Flat, pads[0]);
        foreach (var pad in pads)
        {
            farthest = (pad - offset).Dot(pad - offset) > (farthest - offset).Dot(farthest - offset) ? pad : farthest;
        }

        return farthest;
    }

    private double LeastS(in Trip trip)
    {
        var (moves, mostS) = (trip.Home.Path.Points.Length > 1, MostS(trip));
        var (seconds, routes) = (StraightS(trip, mostS), 0);
        while (seconds <= mostS && routes < MostRoutes)
        {
            if (FirstGlide(trip, ref seconds, mostS) is not { } glide)
            {
                break;
            }

            // The ground under the way to a moving base changes with the time of meeting it.
            if (moves && !Sky.IsFlat)
            {
                if (Transits.Fit(glide.From, glide.To) is not { } actual)
                {
                    seconds += 4 * PrecisionS;
                    continue;
                }

                glide = actual;
            }

            if (!IsOpen(trip, seconds))
            {
                seconds += moves ? RetryS : double.PositiveInfinity;
                continue;
            }

            if (Sky.Permits(glide))
            {
                return seconds;
            }

            var routedS = Transits.RoutedS(glide.From, glide.To);
            if (routedS <= seconds || !moves)
            {
                return Math.Max(routedS, seconds);
            }

            routes += double.IsFinite(routedS) ? 1 : MostRoutes / 2;
            seconds = double.IsFinite(routedS) ? routedS + ((routedS - seconds) * (routes - 1) / 2) + (2 * PrecisionS) : seconds + LongestStrideS;
        }

        return double.PositiveInfinity;
    }

    /// <summary>A base that passes a zone may have some pads open and others shut.</summary>
    private bool IsOpen(in Trip trip, double seconds)
    {
        var topS = trip.TopS(seconds);
        var isOpen = Columns.IsOpen(trip.Home, trip.Pad, topS, trip.IsOutbound);
        if (isOpen && trip.IsForAll && Columns.PassesAZone(trip.Home, topS))
        {
            foreach (var pad in pads)
            {
                isOpen = isOpen && Columns.IsOpen(trip.Home, pad, topS, trip.IsOutbound);
            }
        }

        return isOpen;
    }

    /// <summary>No flight beats this. A moving base is closed in on from below, so that the first meeting is found.</summary>
    private double StraightS(in Trip trip, double mostS)
    {
        var (points, seconds) = (trip.Home.Path.Points, 0.0);
        if (points.Length == 1)
        {
            return trip.Point.Position.DistanceTo(points[0].Position + trip.Pad.AtHeight(Sky.Margins.MinHeightM)) / SpeedMps;
        }

        for (var round = 0; round < 40 && seconds <= mostS; round++)
        {
            var top = Columns.Top(trip.Home, trip.Pad, trip.TopS(seconds));
            var shortM = top.Position.DistanceTo(trip.Point.Position) - (SpeedMps * seconds);
            if (shortM < 1e-6)
            {
                break;
            }

            seconds += shortM / (SpeedMps + top.Velocity.Length);
        }

        return seconds;
    }

    /// <summary>The quickest glide that takes <paramref name="seconds"/> or more, whatever zones are in its way.</summary>
    private Glide? FirstGlide(in Trip trip, ref double seconds, double mostS)
    {
        seconds = Math.Max(seconds, 1e-6);
        var floorM = Sky.Heights.FloorM(trip.Point.Position.Flat, Columns.Top(trip.Home, trip.Pad, trip.TopS(seconds)).Position.Flat);
        var (glide, shortS) = (Fit(trip, seconds, floorM), seconds);
        for (var strideS = 3.2; glide is null && seconds < mostS; strideS = Math.Min(2 * strideS, LongestStrideS))
        {
            (shortS, seconds) = (seconds, Math.Min(seconds + strideS, mostS));
            glide = Fit(trip, seconds, floorM);
        }

        while (glide is not null && seconds - shortS > PrecisionS * 1.01)
        {
            var middleS = (shortS + seconds) / 2;
            if (Fit(trip, middleS, floorM) is { } quicker)
            {
                (glide, seconds) = (quicker, middleS);
            }
            else
            {
                shortS = middleS;
            }
        }

        return glide;
    }

    private Glide? Fit(in Trip trip, double seconds, double floorM)
    {
        var top = Columns.Top(trip.Home, trip.Pad, trip.TopS(seconds));
        return trip.IsOutbound ? Glide.Fit(drone, top, trip.Point, floorM) : Glide.Fit(drone, trip.Point, top, floorM);
    }

    private sealed record SeenShot(TimedShot Shot, bool IsFilmable);

    /// <summary>A flight between a waypoint and the air over a pad, whose length is still to be found.</summary>
    /// <param name="IsForAll">The other drones' pads must be open too.</param>
    private readonly record struct Trip(Waypoint Point, Base Home, Flat Pad, bool IsOutbound, bool IsForAll = false)
    {
        public double TopS(double seconds) => IsOutbound ? Point.T - seconds : Point.T + seconds;
    }
}
