using Cinefleet.Geometry;
using Cinefleet.Targets;
using Cinefleet.Zones;

namespace Cinefleet.Simulator.World;

/// <summary>A target as it really moves: by its forecast, until a fault slows it, stops it or leads it astray.</summary>
internal sealed class SimulatedTarget(Target forecast)
{
    private const double DetourM = 30;
    private const double LongestDetourM = 120;
    private const double SwerveMps = 2;
    private const double IntoZoneM = 10;
    private const double BrakingPerS = 0.2;
    private const double StoppedForS = 60;
    private const double SettingOffPerS = 0.1;

    private double scheduledS;
    private double forecastS;
    private double missionS;
    private double rate = 1;
    private double wantedRate = 1;
    private double stoppedUntilS = double.NegativeInfinity;
    private bool running;
    private (double StartS, double LengthS, Flat Aside)? detour;

    public Target Forecast => forecast;

    public double DistanceM => forecast.Pace.DistanceAt(forecastS);

    public Enu Position => PositionIn(0);

    public Enu Velocity => running ? (PositionIn(0.1) - PositionIn(-0.1)) / 0.2 : Enu.Zero;

    public TargetFrame Frame
    {
        get
        {
            var onRoute = forecast.Route.FrameAt(DistanceM);
            return detour is null
                ? onRoute
                : TargetFrame.Of(Position, Velocity.Flat is { Length: > 0.1 } own ? own.CourseRad : onRoute.CourseRad, onRoute);
        }
    }

    /// <param name="toScheduledS">
    /// How far through its forecast it would be with no fault. That stands still while it waits for its start.
    /// </param>
    public void Step(double toMissionS, double toScheduledS)
    {
        var forecastStepS = toScheduledS - scheduledS;
        scheduledS = toScheduledS;
        var stepS = Math.Clamp(toMissionS - missionS, 0, 1);
        rate = toMissionS < stoppedUntilS
            ? 0
            : Math.Clamp(wantedRate, rate - (BrakingPerS * stepS), rate + (SettingOffPerS * stepS));
        missionS = toMissionS;
        running = forecastStepS > 0;
        forecastS += forecastStepS * rate;
    }

    public void Slow() => wantedRate *= 2.0 / 3;

    /// <summary>At once, as in a crash.</summary>
    public void Stop() => stoppedUntilS = missionS + StoppedForS;

    public void Detour(Airspace airspace)
    {
        var ahead = forecast.FrameAt(forecastS + (DetourM / SwerveMps));
        var aside = ahead.Offset(0, DetourM, 0).Flat - ahead.Position.Flat;
        var nearestM = LongestDetourM;
        foreach (var zone in airspace.NoFly)
        {
            if (zone.OutsideOutlineM(ahead.Position.Flat, out var edge) is > 0 and var awayM && awayM < nearestM)
            {
                nearestM = awayM;
                aside = (edge - ahead.Position.Flat) * ((awayM + IntoZoneM) / awayM);
            }
        }

        if (!(missionS < detour?.StartS + detour?.LengthS))
        {
            detour = (missionS, 2 * aside.Length / SwerveMps, aside);
        }
    }

    private Enu PositionIn(double aheadS)
    {
        var position = forecast.Route.PositionAt(forecast.Pace.DistanceAt(forecastS + (aheadS * rate)));
        if (detour is not var (startS, lengthS, aside))
        {
            return position;
        }

        var swing = Math.Sin(Math.PI * Math.Clamp((missionS + aheadS - startS) / lengthS, 0, 1));
        return position + (aside * (swing * swing)).AtHeight(0);
    }
}
