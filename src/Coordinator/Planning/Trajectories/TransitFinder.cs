using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Planning.Motion;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Safety;

namespace Cinefleet.Coordinator.Planning.Trajectories;

/// <summary>A transit, with the take-off before it or the landing after it.</summary>
/// <param name="Fault">Zero when it is clear of everyone and spoils nothing. The less, the better.</param>
/// <param name="LostS">
/// The footage that it costs the drone itself, by its timing or by passing so near that the guard acts.
/// </param>
internal sealed record TransitPath(Segment[] Segments, double Fault, double LostS)
{
    /// <summary>About what another drone's footage loses because this cuts through the middle of it.</summary>
    public double SpoiltWorth { get; init; }

    public double StartS => Segments[0].Path.StartS;

    public double EndS => Segments[^1].Path.EndS;
}

/// <summary>How far a sortie can stretch before it costs footage.</summary>
/// <param name="LaunchFromS">After an earlier launch, the battery does not last.</param>
/// <param name="LandByS">A later landing holds up the drone's next sortie.</param>
internal readonly record struct Slack(double LaunchFromS, double LandByS);

/// <summary>Finds one drone's transits among the others, by height, by timing and by swerving.</summary>
/// <param name="firm">What is settled, and must be kept clear of. Null where no separation is asked for.</param>
/// <param name="hoped">What is still to be drawn, and is better not spoilt.</param>
internal sealed class TransitFinder(
    int owner, Drone drone, MotionModel model, AvoidanceOptions avoidance, TrafficIndex? firm, TrafficIndex? hoped,
    ShotPictures pictures, Slack slack)
{
    /// <summary>What drones that have no stop leave beyond the separation, for their own guards to stay quiet.</summary>
    private const double IdealQuietM = 0.6;

    /// <summary>The footage that it is worth giving up to pass that far off, and not at the bare separation.</summary>
    private const double QuietWorthS = 3;

    /// <summary>About what it costs a drone to leave a shot and join it again.</summary>
    private const double RejoinS = 6;

    /// <summary>
    /// Only a drone that has to come down takes a way with either fault, and then it keeps the positions apart.
    /// </summary>
    private const double StopsTooCloseFault = 1e6;
    private const double TooCloseFault = 1e9;

    /// <summary>
    /// How far outside a picture a drone tries to pass, since neither it nor the camera is exactly on its path.
    /// </summary>
    private const double OutOfFrameM = 2;

    /// <summary>Less time out of a picture than this is not worth another way.</summary>
    private const double GlimpseS = 0.4;

    private const double RoundingM = 2e-3;

    /// <summary>How much sooner than it must a drone launches where it can, so that it need not fly flat out.</summary>
    private const double HeadroomS = 2;

    /// <summary>How much earlier a take-off, or later a landing, may be.</summary>
    private static readonly double[] ExtrasS = [0, 2, 5, 10, 20, 40, 80];

    private SwerveFinder? swerves;
    private Waypoint? droppedBackTo;

    /// <summary>Take the least bad way when none is clear, for a drone that is in the air and has to come down.</summary>
    public bool IsDesperate { get; set; }

    private bool HasStop => SweptPath.Stops(model.Agility);

    /// <summary>Below this much room the drones begin to be held back.</summary>
    private double QuietM => HasStop ? SafetyContract.ClearanceSpareM : IdealQuietM;

    private double RefusedFault => IsDesperate ? double.PositiveInfinity : StopsTooCloseFault;

    public TransitPath? Between(in Waypoint from, in Waypoint to) =>
        IsTrapped(from, 1) || IsTrapped(to, -1) ? null : Best(from, to, null, null, 0, null);

    public TransitPath? Launch(Base home, double earliestS, in Waypoint to)
    {
        var verticalLegs = model.VerticalLegs;
        var best = (TransitPath?)null;
        var latestS = IsTrapped(to, -1)
            ? double.NegativeInfinity
            : to.T - model.OutboundS(home, drone.Pad, to) - verticalLegs.TakeoffS;
        var headroomS = double.IsFinite(model.Agility.AccelerationMps2)
            ? Math.Clamp((latestS - slack.LaunchFromS - HeadroomS) / 2, 0, HeadroomS)
            : 0;
        var triedS = double.NaN;
        for (var i = headroomS > 0 ? -1 : 0; i < ExtrasS.Length && latestS >= earliestS - 1e-6 && !IsGoodEnough(best, i); i++)
        {
            var launchS = Math.Max(earliestS, latestS - (i < 0 ? headroomS : ExtrasS[i]));
            if (launchS != triedS && verticalLegs.IsOpen(home, drone.Pad, launchS + verticalLegs.TakeoffS, isTakeoff: true))
            {
                var takeoff = new Segment(SegmentKind.Takeoff, verticalLegs.Takeoff(home, drone.Pad, launchS), BaseId: home.Id);
                best = Best(
                    verticalLegs.Top(home, drone.Pad, takeoff.Path.EndS),
                    to,
                    takeoff,
                    null,
                    Math.Max(0, Math.Min(latestS, slack.LaunchFromS) - launchS),
                    best);
            }

            triedS = launchS;
        }

        return best;
    }

    /// <summary>From the end of the drone's last clip to its pad.</summary>
    public TransitPath? Leave(in Waypoint from, Base home, double latestS) =>
        DroppingBack(from, home, latestS) ?? Land(from, home, latestS);

    /// <param name="latestS">When it must be disarmed.</param>
    /// <param name="takeoff">For a flight from base to base.</param>
    public TransitPath? Land(in Waypoint from, Base home, double latestS, Segment? takeoff = null)
    {
        var verticalLegs = model.VerticalLegs;
        var best = (TransitPath?)null;
        var soonestS = IsTrapped(from, 1) ? double.PositiveInfinity : from.T + model.HomewardS(from, home, drone.Pad);
        var lastS = latestS - verticalLegs.LandingS;
        var triedS = double.NaN;
        for (var i = 0;
            i < ExtrasS.Length && double.IsFinite(soonestS) && soonestS <= lastS + 1e-5 && !IsGoodEnough(best, i);
            i++)
        {
            var topS = Math.Max(soonestS, Math.Min(lastS, soonestS + ExtrasS[i]));
            if (topS != triedS && verticalLegs.IsOpen(home, drone.Pad, topS, isTakeoff: false))
            {
                var landing = new Segment(SegmentKind.Landing, verticalLegs.Landing(home, drone.Pad, topS), BaseId: home.Id);
                best = Best(
                    from,
                    verticalLegs.Top(home, drone.Pad, topS),
                    takeoff,
                    landing,
                    Math.Max(0, topS - Math.Max(soonestS, slack.LandByS - verticalLegs.LandingS)),
                    best);
            }

            triedS = topS;
        }

        return best;
    }

    /// <summary>A long delay costs battery and later shots, so it is tried only where a second or more is at stake.</summary>
    private static bool IsGoodEnough(TransitPath? link, int tried) =>
        link is not null && (link.Fault <= 0 || (tried > 3 && link.Fault < 1));

    /// <summary>Whether it leaves a piece on both sides. A drone that drops back has been in the way since it left.</summary>
    private bool Splits(Period clash, OccupiedPath who) =>
        clash.FromS - (clash.FromS == droppedBackTo?.T ? DropBack.LastsS + 1e-3 : 0) > who.Path.StartS
        && clash.ToS < who.Path.EndS;

    /// <summary>Null unless another drone takes the shot over, and leaving it in that way costs nothing.</summary>
    private TransitPath? DroppingBack(Waypoint from, Base home, double latestS)
    {
        if (firm is null || DropBack.From(from, model.Agility, model.Airspace.Margins.SeparationM) is not { } move)
        {
            return null;
        }

        var onward = new Trajectory(
            [new(from.T, from.Position), new(from.T + DropBack.LastsS, from.Position + (from.Velocity * DropBack.LastsS))]);
        var isTakenOver = hoped!.Clashes(owner, SweptPath.Bare(onward))
            .Exists(clash => clash.Who.IsFootage && clash.Who.Path.StartS >= from.T - 1e-3);
        var swept = SweptPath.Of(from, move, model.Agility);
        if (!isTakenOver || firm.RoomFor(owner, swept).LeastM < QuietM || !model.Airspace.Zones.Permit(swept.Path.Points))
        {
            return null;
        }

        droppedBackTo = new(swept.Path.EndS, swept.Path.Last, move.Last);
        return Land(droppedBackTo.Value, home, latestS) is { LostS: 0, SpoiltWorth: 0, Segments: [var transit, var landing] } link
            ? link with { Segments = [transit with { Path = new([.. swept.Path.Points, .. transit.Path.Points[1..]]) }, landing] }
            : null;
    }

    /// <summary>Whether someone is so near, just after or before the waypoint, that no acceleration would get clear.</summary>
    private bool IsTrapped(in Waypoint at, int sign)
    {
        for (var awayS = 0.0; awayS < 2 && firm is not null && !IsDesperate && !firm.IsInGrace(at.T); awayS += 0.6)
        {
            var reachM = awayS > 0 ? 0.71 * model.Agility.AccelerationMps2 * awayS * awayS : 0;
            var then = new TimedPoint(at.T + (sign * awayS), at.Position + (at.Velocity * (sign * awayS)));
            if (firm.RoomFor(owner, SweptPath.Bare(new([then]))).LeastM + reachM < Room.RefusedM)
            {
                return true;
            }
        }

        return false;
    }

    private TransitPath? Best(
        in Waypoint from, in Waypoint to, Segment? takeoff, Segment? landing, double lostS, TransitPath? best)
    {
        var plain = model.Transits.Draw(from, to, default);
        if (plain is null || firm is null)
        {
            return plain is null ? best : LinkOf(plain, 0, 0);
        }

        // The ends are given, and so is whatever they cost.
        var (start, end) = (from, to);
        var leastM = Math.Clamp(Math.Min(RoomAtM(from), RoomAtM(to)) - 0.1, 0, QuietM);
        var given = Unavoidable(from) + Unavoidable(to);
        var columnsFault = lostS + FaultOf(takeoff, ref lostS) + FaultOf(landing, ref lostS);
        if (columnsFault >= (best?.Fault ?? RefusedFault))
        {
            return best;
        }

        if (Weigh(plain) <= columnsFault)
        {
            StepOutOfPictures(plain);
            return best;
        }

        var swept = SweptPath.Between(plain, from, to, model.Agility);
        swerves ??= new(owner, drone, model, avoidance, firm, hoped!, QuietM);
        var variants = swerves.Variants(
            takeoff is null && IsCrowded(swept, from.T) ? from : null,
            landing is null && IsCrowded(swept, to.T) ? to : null,
            IsDesperate);
        foreach (var (variant, cost) in variants.Skip(1))
        {
            var leastFault = columnsFault + RoomFault(cost.RoomM, leastM) + Math.Max(0, cost.SpoiltWorth - given);
            if (leastFault < (best?.Fault ?? RefusedFault)
                && model.Transits.Draw(from, to, variant) is { } path && Weigh(path) <= columnsFault)
            {
                break;
            }
        }

        return best;

        // A clean frame is worth no footage and no room, so only another way that is as clear will do.
        void StepOutOfPictures(Trajectory seen)
        {
            var seenS = SeenS(seen);
            foreach (var variant in avoidance.Variants([], []).Skip(1).TakeWhile(_ => seenS > 0))
            {
                if (model.Transits.Draw(start, end, variant) is { } path && SeenS(path) is var lessS && lessS < seenS - GlimpseS)
                {
                    var costS = lostS;
                    var flown = SweptPath.Between(path, start, end, model.Agility);
                    if (FaultOf(flown, isColumn: false, leastM, given, enough: RoundingM, ref costS) <= 0)
                    {
                        best = best! with { Segments = LinkOf(path, 0, 0).Segments };
                        seenS = lessS;
                    }
                }
            }
        }

        double Weigh(Trajectory path)
        {
            var allLostS = lostS;
            var beatenAt = best?.Fault ?? RefusedFault;
            var flown = SweptPath.Between(path, start, end, model.Agility);
            var fault = columnsFault + FaultOf(flown, isColumn: false, leastM, given, beatenAt - columnsFault, ref allLostS);
            best = fault < beatenAt
                ? LinkOf(path, fault, allLostS) with { SpoiltWorth = HasStop && fault + given >= RejoinS ? CutThrough(path) : 0 }
                : best;
            return fault;
        }

        TransitPath LinkOf(Trajectory path, double fault, double costS)
        {
            var transit = new Segment(SegmentKind.Transit, path);
            return new(
                takeoff is null ? (landing is null ? [transit] : [transit, landing])
                    : landing is null ? [takeoff, transit]
                    : [takeoff, transit, landing],
                fault,
                costS);
        }
    }

    private double FaultOf(Segment? column, ref double lostS) => column is null
        ? 0
        : FaultOf(SweptPath.Of(column.Path, model.Agility), isColumn: true, QuietM, given: 0, RefusedFault, ref lostS);

    /// <param name="enough">A fault that reaches this need not be worked out in full.</param>
    private double FaultOf(SweptPath path, bool isColumn, double leastM, double given, double enough, ref double lostS)
    {
        var tooLittleM = enough <= QuietWorthS / 2 ? Math.Max(Room.RefusedM, leastM - RoundingM) : Room.RefusedM;
        var room = firm!.RoomFor(owner, path, isColumn, enough > StopsTooCloseFault ? double.NegativeInfinity : tooLittleM);
        var roomM = room.LeastM;
        if (roomM < Room.RefusedM)
        {
            return room.PositionsM < Room.RefusedM ? TooCloseFault * (1 - room.PositionsM) : StopsTooCloseFault * (1 - roomM);
        }

        lostS += NearnessS(roomM, leastM);
        var roomFault = RoomFault(roomM, leastM);
        if (roomFault >= enough)
        {
            return roomFault;
        }

        var spoilt = -given;
        foreach (var (when, who) in hoped!.Clashes(owner, path, QuietM))
        {
            spoilt += (when.DurationS + (Splits(when, who) ? RejoinS : 0)) * who.Worth;
        }

        return Math.Max(0, spoilt) + roomFault;
    }

    /// <summary>The footage that the guards cost a drone which leaves only that much room.</summary>
    private double NearnessS(double roomM, double leastM) =>
        roomM < leastM - RoundingM ? QuietWorthS * (1 + ((leastM - roomM) / QuietM)) / 2 : 0;

    /// <summary>The same, and a little for any comfort that it lacks, so that the roomier of two ways wins.</summary>
    private double RoomFault(double roomM, double leastM) =>
        NearnessS(roomM, leastM) + (Math.Max(0, (leastM < QuietM ? leastM : TrafficIndex.ComfortM) - RoundingM - roomM) / 10);

    private double SeenS(Trajectory path) =>
        HasStop ? pictures.Showing(owner, path, OutOfFrameM).Sum(seen => seen.ToS - seen.FromS) : 0;

    private double CutThrough(Trajectory path) => hoped!.Clashes(owner, SweptPath.Of(path, model.Agility))
        .Where(clash => clash.Who.IsFootage && Splits(clash.When, clash.Who))
        .Sum(clash => (clash.When.DurationS + RejoinS) * clash.Who.Worth);

    /// <summary>At a relay, the time that getting clear of the shot must take.</summary>
    private double Unavoidable(in Waypoint end)
    {
        var worth = 0.0;
        var there = SweptPath.Between(Trajectory.Still(end.Position, end.T - 0.05, end.T + 0.05), end, end, model.Agility);
        foreach (var (_, who) in hoped!.Clashes(owner, there, QuietM))
        {
            worth = Math.Max(worth, who.Worth);
        }

        var lagS = 0.2 + (HasStop ? SafetyContract.HeldBehindS : 0);
        var clearS = Math.Sqrt(2 * (model.Airspace.Margins.SeparationM + QuietM) / model.Agility.AccelerationMps2);

        // One that has dropped back is part of the way there, and moving.
        var doneS = end == droppedBackTo ? Math.Sqrt(2 * DropBack.BehindM / model.Agility.AccelerationMps2) : 0;
        return worth * (lagS + Math.Max(0, clearS - doneS));
    }

    private double RoomAtM(in Waypoint at) => firm!.RoomFor(owner, SweptPath.Through(at, model.Agility)).LeastM;

    /// <summary>An ideal drone turns at once, so it has no use for a swerve.</summary>
    private bool IsCrowded(SweptPath swept, double t)
    {
        const double NearS = 6;
        var near = swept.Slice(Math.Max(swept.Path.StartS, t - NearS), Math.Min(swept.Path.EndS, t + NearS));
        return HasStop
            && (firm!.RoomFor(owner, near, enoughToKnowM: TrafficIndex.ComfortM).LeastM < TrafficIndex.ComfortM
                || hoped!.RoomFor(owner, near, enoughToKnowM: QuietM).LeastM < QuietM);
    }
}
