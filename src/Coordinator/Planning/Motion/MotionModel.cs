using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Planning.Motion;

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

    /// <summary>How closely the least time is sought for a flight during which a zone closes or opens.</summary>
    private const double WindowPrecisionS = 0.5;

    private readonly Drone drone;
    private readonly Flat[] pads;
    private readonly double nowS;
    private readonly double longestS;
    private readonly BoundedCache<Trip, double> trips = new();
    private readonly bool hasOnePadAndStraightLines;
    private SeenShot? lastSeen;

    private MotionModel(Drone[] alike, PlanningAirspace airspace, double nowS)
    {
        drone = alike[0];
        Airspace = airspace;
        this.nowS = nowS;
        pads = Array.ConvertAll(alike, one => one.Pad);
        longestS = alike.Max(one => one.EnduranceS) * (1 - airspace.Margins.Reserve);
        Transits = new(drone, airspace, nowS);
        VerticalLegs = new(drone, airspace);
        IsStraightLine = drone.Agility == Agility.Ideal && drone.Wind == default && airspace.Air.Obstacles.Length == 0
            && airspace.Margins is { MinHeightM: 0, MaxHeightM: double.PositiveInfinity };
        hasOnePadAndStraightLines = IsStraightLine && Array.TrueForAll(pads, pad => pad == pads[0]);
    }

    public PlanningAirspace Airspace { get; }

    public Transits Transits { get; }

    public VerticalLegs VerticalLegs { get; }

    public double SpeedMps => drone.SpeedMps;

    public Agility Agility => drone.Agility;

    public bool IsStraightLine { get; }

    public bool ChangesWithTime => Airspace.Zones.HaveWindows;

    /// <summary>
    /// By drone, in the order of the problem's starts. Drones share a model if they fly alike and can use the same bases.
    /// </summary>
    public static MotionModel[] For(PlanningProblem problem)
    {
        var airspace = new PlanningAirspace(problem.Schedule.Mission);
        var drones = Array.ConvertAll(problem.Starts, start => start.Drone);
        var fixedBases = Array.FindAll(problem.Schedule.Mission.Bases, home => home.Path.Points.Length == 1);
        var models = new MotionModel[drones.Length];
        for (var i = 0; i < drones.Length; i++)
        {
            var drone = drones[i];
            var first = Array.FindIndex(drones, FliesAlike);
            models[i] = first < i ? models[first] : new(Array.FindAll(drones, FliesAlike), airspace, problem.FromS);

            bool FliesAlike(Drone other) =>
                other.SpeedMps == drone.SpeedMps && other.Agility == drone.Agility
                    && Array.TrueForAll(fixedBases, home => airspace.AreOpenAlike(home.PadAt(other, 0), home.PadAt(drone, 0)));
        }

        return models;
    }

    public bool CanFilm(TimedShot shot, double fromS, double toS)
    {
        if (shot.HiddenBetween(fromS, toS) is not null)
        {
            return false;
        }

        // The solver asks piece by piece. Where only speed counts, one look at the whole shot answers for them all.
        if (IsStraightLine)
        {
            var seen = lastSeen is { } last && ReferenceEquals(last.Shot, shot)
                ? last
                : lastSeen = new(shot, Meets(shot, shot.StartS, shot.EndS));
            return seen.IsFilmable || Meets(shot, fromS, toS);
        }

        return Meets(shot, fromS, toS);
    }

    public bool CanReach(in Waypoint from, in Waypoint to) => Transits.CanFly(from, to);

    public double LatestLaunchS(Base from, in Waypoint to) =>
        to.T
        - VerticalLegs.TakeoffS
        - (IsPlain(from)
            ? PlainS(from, to.Position)
            : Recall(new(to, from, FarthestPad(from, to, -1), IsOutbound: true, IsForAll: true)));

    public double EarliestLandingS(in Waypoint from, Base to) =>
        from.T
        + VerticalLegs.LandingS
        + (IsPlain(to)
            ? PlainS(to, from.Position)
            : Recall(new(from, to, FarthestPad(to, from, 1), IsOutbound: false, IsForAll: true)));

    public double EarliestLandingS(Base from, double launchS, Base to)
    {
        // A drone's pad lies the same way from every base, so one drone's flight is as long as another's.
        var top = VerticalLegs.Top(from, pads[0], launchS + VerticalLegs.TakeoffS);
        return IsOpen(new(top, from, pads[0], IsOutbound: true, IsForAll: true), 0)
            ? top.T + Recall(new(top, to, pads[0], IsOutbound: false, IsForAll: true)) + VerticalLegs.LandingS
            : double.PositiveInfinity;
    }

    /// <summary>The least time from the top of a take-off to the waypoint, or infinity.</summary>
    public double OutboundS(Base home, Flat pad, in Waypoint to) => Recall(new(to, home, pad, IsOutbound: true));

    /// <summary>The least time from the waypoint to the top of a landing, or infinity.</summary>
    public double HomewardS(in Waypoint from, Base home, Flat pad) => Recall(new(from, home, pad, IsOutbound: false));

    private bool Meets(TimedShot shot, double fromS, double toS) =>
        ShotDemand.Of(shot.Path, fromS, toS, Airspace) is { IsPermitted: true } demand && demand.IsWithin(drone);

    /// <summary>Whether the search for the least time would end on its first guess, so that it can be skipped.</summary>
    private bool IsPlain(Base home) => hasOnePadAndStraightLines && home.Path.Points.Length == 1;

    private double PlainS(Base home, Enu point) => point.DistanceTo(home.Path.First + pads[0].AtHeight(0)) / SpeedMps;

    private double Recall(in Trip trip) =>
        IsStraightLine ? LeastS(trip) : trips.Get(trip, this, static (model, asked) => model.LeastS(asked));

    /// <summary>
    /// No flight is longer than a battery, or begins before the plan.
    /// But a drone in the air is told its way home however long it is.
    /// </summary>
    private double MostS(in Trip trip) =>
        trip.IsOutbound
            ? Math.Min(longestS - VerticalLegs.TakeoffS - VerticalLegs.LandingS, trip.Point.T - nowS - VerticalLegs.TakeoffS)
                + 1e-6
        : trip.Point.T > nowS ? longestS - VerticalLegs.LandingS + 1e-6
        : longestS + 60 + (2 * trip.Point.Position.DistanceTo(trip.Home.Path.At(nowS)) / Math.Min(SpeedMps, Agility.DescentMps));

    private Flat FarthestPad(Base home, in Waypoint point, int sign)
    {
        var rest = point.Position + (point.Velocity * (sign * point.Velocity.Length / (2 * Agility.AccelerationMps2)));
        var offset = rest.Flat - home.Path.At(point.T).Flat;
        var farthest = pads[0];
        foreach (var pad in pads)
        {
            farthest = (pad - offset).Dot(pad - offset) > (farthest - offset).Dot(farthest - offset) ? pad : farthest;
        }

        return farthest;
    }

    private double LeastS(in Trip trip)
    {
        var steadyS = LeastInSteadyAirS(trip);
        if (!ChangesWithTime)
        {
            return steadyS;
        }

        var topS = trip.TopS(Math.Min(steadyS, MostS(trip)));
        var changes = trip.IsOutbound
            ? Airspace.Zones.ChangeBetween(topS - VerticalLegs.TakeoffS, trip.Point.T)
            : Airspace.Zones.ChangeBetween(trip.Point.T, topS + VerticalLegs.LandingS);
        return changes
            ? LeastAcrossWindowsS(trip, double.IsFinite(steadyS) && Flies(trip, steadyS) ? steadyS : MostS(trip))
            : steadyS;
    }

    /// <summary>Where a zone closes or opens on the way, waiting may pay, so longer and longer flights are tried.</summary>
    private double LeastAcrossWindowsS(in Trip trip, double mostS)
    {
        var seconds = StraightS(trip, mostS);
        if (seconds > mostS || FirstGlide(trip, ref seconds, mostS) is null)
        {
            return double.PositiveInfinity;
        }

        var shortS = seconds;
        for (var strideS = WindowPrecisionS; !Flies(trip, seconds); strideS = Math.Min(2 * strideS, LongestStrideS))
        {
            if (seconds >= mostS)
            {
                return double.PositiveInfinity;
            }

            shortS = seconds;
            seconds = Math.Min(seconds + strideS, mostS);
        }

        while (seconds - shortS > WindowPrecisionS)
        {
            var middleS = (shortS + seconds) / 2;
            if (Flies(trip, middleS))
            {
                seconds = middleS;
            }
            else
            {
                shortS = middleS;
            }
        }

        return seconds;
    }

    private bool Flies(in Trip trip, double seconds)
    {
        var top = VerticalLegs.Top(trip.Home, trip.Pad, trip.TopS(seconds));
        return IsOpen(trip, seconds)
            && (trip.IsOutbound ? Transits.Draw(top, trip.Point, default) : Transits.Draw(trip.Point, top, default)) is not null;
    }

    private double LeastInSteadyAirS(in Trip trip)
    {
        var moves = trip.Home.Path.Points.Length > 1;
        var mostS = MostS(trip);
        var seconds = StraightS(trip, mostS);
        var routes = 0;
        while (seconds <= mostS && routes < MostRoutes)
        {
            if (FirstGlide(trip, ref seconds, mostS) is not { } direct)
            {
                break;
            }

            if (!IsOpen(trip, seconds))
            {
                seconds += moves ? RetryS : double.PositiveInfinity;
                continue;
            }

            if (Airspace.Permits(direct, Agility))
            {
                return seconds;
            }

            var routedS = Math.Min(Transits.RoutedS(direct.From, direct.To), OverTheTopS(trip, seconds, mostS));
            if (routedS <= seconds || !moves)
            {
                return Math.Max(routedS, seconds);
            }

            routes += double.IsFinite(routedS) ? 1 : MostRoutes / 2;
            seconds = double.IsFinite(routedS)
                ? routedS + ((routedS - seconds) * (routes - 1) / 2) + (2 * PrecisionS)
                : seconds + LongestStrideS;
        }

        return double.PositiveInfinity;
    }

    /// <summary>Over hills, the least time of a glide that cruises over the highest ground on its line, or infinity.</summary>
    private double OverTheTopS(in Trip trip, double seconds, double mostS)
    {
        var top = VerticalLegs.Top(trip.Home, trip.Pad, trip.TopS(seconds));
        return !Airspace.IsFlat
            && FirstGlide(trip, ref seconds, mostS, Airspace.Heights.FloorM(trip.Point.Position.Flat, top.Position.Flat))
                is { } glide
            && Airspace.Permits(glide, Agility)
                ? seconds
                : double.PositiveInfinity;
    }

    /// <summary>A base that passes a zone may have some pads open and others shut.</summary>
    private bool IsOpen(in Trip trip, double seconds)
    {
        var topS = trip.TopS(seconds);
        var isOpen = VerticalLegs.IsOpen(trip.Home, trip.Pad, topS, trip.IsOutbound);
        if (isOpen && trip.IsForAll && VerticalLegs.PassesAZone(trip.Home, topS))
        {
            foreach (var pad in pads)
            {
                isOpen = isOpen && VerticalLegs.IsOpen(trip.Home, pad, topS, trip.IsOutbound);
            }
        }

        return isOpen;
    }

    /// <summary>No flight beats this. A moving base is closed in on from below, so that the first meeting is found.</summary>
    private double StraightS(in Trip trip, double mostS)
    {
        var points = trip.Home.Path.Points;
        var seconds = 0.0;
        if (points.Length == 1)
        {
            return trip.Point.Position.DistanceTo(points[0].Position + trip.Pad.AtHeight(Airspace.Margins.MinHeightM)) / SpeedMps;
        }

        for (var round = 0; round < 40 && seconds <= mostS; round++)
        {
            var top = VerticalLegs.Top(trip.Home, trip.Pad, trip.TopS(seconds));
            var shortM = top.Position.DistanceTo(trip.Point.Position) - (SpeedMps * seconds);
            if (shortM < 1e-6)
            {
                break;
            }

            seconds += shortM / (SpeedMps + top.Velocity.Length);
        }

        return seconds;
    }

    /// <summary>The quickest glide that takes <paramref name="seconds"/> or more, whatever is in its way.</summary>
    private DirectTransit? FirstGlide(in Trip trip, ref double seconds, double mostS) => FirstGlide(
        trip, ref seconds, mostS, Airspace.IsFlat ? Airspace.Heights.FloorM(default, default) : double.NegativeInfinity);

    private DirectTransit? FirstGlide(in Trip trip, ref double seconds, double mostS, double floorM)
    {
        seconds = Math.Max(seconds, 1e-6);
        var direct = Fit(trip, seconds, floorM);
        var shortS = seconds;
        for (var strideS = 3.2; direct is null && seconds < mostS; strideS = Math.Min(2 * strideS, LongestStrideS))
        {
            shortS = seconds;
            seconds = Math.Min(seconds + strideS, mostS);
            direct = Fit(trip, seconds, floorM);
        }

        while (direct is not null && seconds - shortS > PrecisionS * 1.01)
        {
            var middleS = (shortS + seconds) / 2;
            if (Fit(trip, middleS, floorM) is { } quicker)
            {
                direct = quicker;
                seconds = middleS;
            }
            else
            {
                shortS = middleS;
            }
        }

        return direct;
    }

    private DirectTransit? Fit(in Trip trip, double seconds, double floorM)
    {
        var top = VerticalLegs.Top(trip.Home, trip.Pad, trip.TopS(seconds));
        return trip.IsOutbound
            ? DirectTransit.Fit(drone, top, trip.Point, floorM)
            : DirectTransit.Fit(drone, trip.Point, top, floorM);
    }

    private sealed record SeenShot(TimedShot Shot, bool IsFilmable);

    /// <summary>A flight between a waypoint and the air over a pad, whose length is still to be found.</summary>
    /// <param name="IsForAll">The other drones' pads must be open too.</param>
    private readonly record struct Trip(Waypoint Point, Base Home, Flat Pad, bool IsOutbound, bool IsForAll = false)
    {
        public double TopS(double seconds) => IsOutbound ? Point.T - seconds : Point.T + seconds;
    }
}
