using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Routing;
using Cinefleet.Safety;
using Cinefleet.Shots;
using Cinefleet.Zones;

namespace Cinefleet.Fitting;

/// <summary>
/// The lifts that a shot takes only within its tolerance: over a zone, over another shot, and to spread a slope that is too steep
/// for a drone. One that would not be enough is not made, and the plan says why that stretch is not filmed.
/// </summary>
internal sealed class ToleratedLifts(Shot shot, ShotSamples asked, Margins margins, Agility agility, HeightLimits heights)
{
    /// <summary>
    /// Beyond the room at which two drones begin to hold each other back, since neither flies its shot exactly.
    /// </summary>
    private const double TrackingM = 1.2;

    /// <summary>A zone's guard begins to act this long before a drone's stop would reach it.</summary>
    private const double GuardLeadS = 0.7;

    /// <summary>A route's heights are too rough to judge a slope over a shorter time.</summary>
    private const double SlopeS = 4;
    private const double SlopeShare = 0.9;

    private readonly double[] headroomsM =
    [
        .. asked.Cameras.Select((camera, i) => ShotTolerance.HeadroomM(
            shot, shot.AskedPositionAt(asked.ElapsedS(i), default), camera - asked.Feet[i])),
    ];

    /// <summary>The shots that it has been found too near to, and for how long at the last look.</summary>
    public Dictionary<Trajectory, double> ClashesS { get; } = new(ReferenceEqualityComparer.Instance);

    public void AddSlopes(LiftNeeds needs)
    {
        var cameras = asked.Cameras;
        var span = Math.Min((int)(SlopeS / asked.StepS), asked.Count - 1);
        var ratesMps = Enumerable.Range(0, asked.Count - span)
            .Select(i => (cameras[i + span].Up - cameras[i].Up) / (span * asked.StepS));
        if (ratesMps.Min() < -agility.DescentMps)
        {
            Spread(Enumerable.Range(0, asked.Count), agility.DescentMps, LiftCause.Descent);
        }

        if (ratesMps.Max() > agility.ClimbMps)
        {
            Spread(Enumerable.Range(0, asked.Count).Reverse(), agility.ClimbMps, LiftCause.Climb);
        }

        void Spread(IEnumerable<int> order, double limitMps, LiftCause cause)
        {
            var upM = double.NegativeInfinity;
            foreach (var i in order)
            {
                upM = Math.Clamp(upM - (SlopeShare * limitMps * asked.StepS), cameras[i].Up, cameras[i].Up + headroomsM[i]);
                needs.Raise(i, upM - cameras[i].Up, cause);
            }
        }
    }

    /// <returns>Whether any instant is too low.</returns>
    public bool AddZones(LiftNeeds needs, ShotSamples flown, Obstacle[] zones)
    {
        var isShort = false;
        var shortM = new double[flown.Count];
        foreach (var zone in zones)
        {
            for (var i = 0; i < flown.Count; i++)
            {
                var (camera, velocity) = (flown.Cameras[i], flown.VelocityAt(i));
                var underM = zone.CeilingM + margins.ClearanceM - camera.Up;
                var ahead = HeightLimits.StopEnd(camera, velocity, agility) + (velocity.Flat * GuardLeadS);
                var isInTheWay = underM > 0 && camera.Up > zone.FloorM - margins.ClearanceM
                    && zone.BlocksOnMap(camera.Flat, ahead, margins.ClearanceM);
                shortM[i] = isInTheWay ? underM + (SafetyContract.NavigationErrorM / 2) : 0;
            }

            isShort |= AddRuns(needs, flown, shortM, LiftCause.Zone);
        }

        return isShort;
    }

    /// <summary>Two shots at different heights stay apart with no radio, should either drone stop.</summary>
    /// <returns>Whether any instant is too low.</returns>
    public bool AddShot(LiftNeeds needs, ShotSamples flown, double startS, Trajectory other)
    {
        const double NoticeableM = 0.3;

        var clashM = margins.SeparationM + SafetyContract.ClearanceSpareM;
        var keepM = clashM + TrackingM;
        var clashS = 0.0;
        var own = flown.PathFrom(startS);
        var shortM = new double[flown.Count];
        for (var i = 0; i < flown.Count; i++)
        {
            var t = startS + flown.ElapsedS(i);
            if (t < other.StartS || t > other.EndS)
            {
                continue;
            }

            var (mine, theirs) = (HeldStretch.On(own, t, agility), HeldStretch.On(other, t, agility));
            var flatM = mine.FlatGapM(theirs, keepM);
            var gapM = new Flat(flatM, mine.HeightGapM(theirs)).Length;
            shortM[i] = gapM < keepM - NoticeableM ? theirs.HighM + Math.Sqrt((keepM * keepM) - (flatM * flatM)) - mine.LowM : 0;
            clashS += gapM < clashM ? flown.StepS : 0;
        }

        if (clashS == 0 && !ClashesS.ContainsKey(other))
        {
            return false;
        }

        ClashesS[other] = clashS;
        return AddRuns(needs, flown, shortM, LiftCause.Shot);
    }

    private bool AddRuns(LiftNeeds needs, ShotSamples flown, double[] shortM, LiftCause cause)
    {
        var any = false;
        for (var end = 0; end < shortM.Length; end++)
        {
            var first = end;
            var isTolerated = true;
            for (; end < shortM.Length && shortM[end] > 0; end++)
            {
                isTolerated &= flown.LiftM[end] + shortM[end] <= headroomsM[end]
                    && !heights.IsTooHigh(flown.Cameras[end] + (Enu.Skyward * shortM[end]));
            }

            for (var i = first; i < end && isTolerated; i++)
            {
                needs.Raise(i, flown.LiftM[i] + shortM[i], cause);
                any = true;
            }
        }

        return any;
    }
}
