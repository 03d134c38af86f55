using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Guidance;
using Cinefleet.Fleet;
using Cinefleet.Safety;

namespace Cinefleet.Agent.Monitors;

internal enum BatteryLevel
{
    Enough,

    /// <summary>The autopilot has stopped reporting it.</summary>
    Unknown,

    /// <summary>It only just covers the way home.</summary>
    Low,

    /// <summary>It cannot cover the way home, and only just covers a descent before the autopilot's failsafe acts.</summary>
    Empty,
}

/// <summary>
/// Holds the charge against the time that it takes to get down, at the stated drain or the measured one if worse.
/// </summary>
internal sealed class BatteryMonitor(Drone drone)
{
    /// <summary>The way home is dear to work out, and changes little in this time.</summary>
    private const double ReviewS = 1;

    /// <summary>What an emergency landing keeps in hand, for a gauge that reads in whole percent and for a step aside.</summary>
    private const double SpareCharge = 0.025;

    private readonly DrainEstimator drain = new(drone.EnduranceS, drone.EnduranceS);
    private readonly WindEstimator wind = new();
    private (double AtS, SortiePath? Sortie) reviewed;
    private double homeS;
    private double downS;
    private double forecastShare = 1;

    /// <summary>The share of a battery that the way home takes.</summary>
    public double ToHome => ChargeFor(homeS);

    /// <summary>How much longer than the way home the rest of the sortie takes.</summary>
    public double DetourS { get; private set; }

    public double ChargeFor(double seconds) => seconds / drain.ForPlanningS;

    public double SecondsIn(double charge) => charge * drain.ForPlanningS;

    public void Measure(double nowS, in VehicleState vehicle)
    {
        drain.Hear(nowS, vehicle.Armed, vehicle.Battery);
        var isFlying = vehicle is { Connected: true, Armed: true, OnGround: false, Position: not null };
        wind.Measure(nowS, vehicle.Velocity.Flat, isFlying ? vehicle.Thrust : null);
        homeS = vehicle.Armed ? homeS : 0;
    }

    /// <param name="wayHome">The flight that it would take home from here, or null if there is none.</param>
    public void Review(in FlightInstant at, Func<Segment[]?> wayHome)
    {
        if (at.NowS - reviewed.AtS < ReviewS && ReferenceEquals(at.Sortie, reviewed.Sortie))
        {
            return;
        }

        reviewed = (at.NowS, at.Sortie);
        downS = at.Venue.Diversions.DescentS(at.Position) + (at.Velocity.Length / drone.Agility.AccelerationMps2);
        var behindS = at.Position.DistanceTo(at.Sortie.PositionAt(at.MissionS)) / drone.SpeedMps;
        var plannedS = Math.Max(at.Sortie.EndS - at.MissionS, downS) + behindS;
        var way = wayHome();
        var soonestS = Math.Min(way is [.., var landing] ? landing.Path.EndS - at.MissionS : plannedS, plannedS);
        DetourS = plannedS - soonestS;
        homeS = soonestS + HeadwindS(way ?? []);
        forecastShare = homeS > 0 ? soonestS / homeS : 1;
    }

    /// <summary>With no position, the times are those of the last review.</summary>
    public BatteryLevel Judge(double? battery, Margins margins) => battery switch
    {
        null => BatteryLevel.Unknown,
        _ when battery < ToHome + SafetyContract.FailsafeCharge(margins) && !CoversMoreThanADescent(battery.Value, margins) =>
            BatteryLevel.Empty,
        _ when battery <= ToHome + SafetyContract.LandingCharge(margins) => BatteryLevel.Low,
        _ => BatteryLevel.Enough,
    };

    public bool CoversMoreThanADescent(double battery, Margins margins) => LastsS(battery, margins) > downS;

    /// <summary>The flying that is left before it must be down, so that the autopilot's failsafe need not act.</summary>
    public double LastsS(double battery, Margins margins) =>
        SecondsIn(battery - SafetyContract.FailsafeCharge(margins) - SpareCharge);

    /// <summary>The same, for one who times the way home by the forecast wind and not by the real one.</summary>
    public double LastsAsForecastS(double battery, Margins margins) => LastsS(battery, margins) * forecastShare;

    /// <summary>
    /// What the real wind adds to a way that was timed for the forecast, if the airspeed is to stay the drone's.
    /// </summary>
    private double HeadwindS(Segment[] way)
    {
        const double CrawlMps = 1;

        var blown = drone with { Wind = wind.Wind ?? drone.Wind };
        var addedS = 0.0;
        foreach (var (_, path, _, _) in way)
        {
            for (var i = 1; i < path.Points.Length; i++)
            {
                var (leg, timedS) =
                    (path.Points[i].Position - path.Points[i - 1].Position, path.Points[i].T - path.Points[i - 1].T);
                addedS += leg.Flat.Length > 0
                    ? Math.Max(0, (leg.Length / Math.Max(blown.TopMps(leg / leg.Length), CrawlMps)) - timedS)
                    : 0;
            }
        }

        return addedS;
    }
}
