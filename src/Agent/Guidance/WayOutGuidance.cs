using Cinefleet.Agent.Safety;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Safety;

namespace Cinefleet.Agent.Guidance;

/// <summary>Along the way out, leg by leg, never so fast that the drone's stop would pass the end of the leg.</summary>
internal static class WayOutGuidance
{
    /// <summary>Beyond what the stop itself takes: the time for the envelope to follow a change of speed.</summary>
    private const double SettlingS = 0.6;

    private const double CruiseShare = 0.9;

    /// <summary>Nearer than this to the start of the way, nothing need be flown round.</summary>
    private const double NearEntryM = 3;

    /// <param name="point">The envelope's own point, which the legs are measured against.</param>
    /// <param name="waits">It is not to begin or go on with the last leg, the descent.</param>
    public static Demand Demand(WayOut way, int? legIndex, Enu point, Drone drone, bool waits = false)
    {
        if (legIndex is not { } index)
        {
            var toEntry = way.Corners[0] - point;
            var isNear = toEntry.Length is > 0 and < NearEntryM;
            return new(MotionState.Still(way.Corners[0]), OverPad: isNear, Rail: isNear ? toEntry / toEntry.Length : null);
        }

        var (from, to) = (way.Corners[index], way.Corners[index + 1]);
        var isLast = index == way.LegCount() - 1;
        var along = isLast ? -Enu.Skyward : (to - from) / to.DistanceTo(from);
        var leftM = (to - point).Dot(along);
        var speedMps = Math.Min(TopMps(along, drone), StoppingMps(leftM, drone.Agility));
        var velocity = along * (isLast ? Math.Max(speedMps, ApproachGuidance.TouchMps) : speedMps);
        return new(new(to - (along * leftM), isLast && waits ? Enu.Zero : velocity, Enu.Zero), OverPad: true, Rail: along);
    }

    private static double TopMps(Enu along, Drone drone) => Math.Min(
        CruiseShare * drone.TopMps(along),
        (along.Up > 0 ? drone.Agility.ClimbMps : drone.Agility.DescentMps) / Math.Abs(along.Up));

    /// <summary>The speed whose stop is that long. Negative beyond the end of the leg.</summary>
    private static double StoppingMps(double leftM, Agility agility)
    {
        var brakingMps2 = Math.Min(agility.AccelerationMps2, SafetyContract.VerticalBrakingMps2);
        var lagS = Stopping.LevelS(0, agility) + SettlingS;
        return Math.CopySign(brakingMps2 * (Math.Sqrt((lagS * lagS) + (2 * Math.Abs(leftM) / brakingMps2)) - lagS), leftM);
    }
}
