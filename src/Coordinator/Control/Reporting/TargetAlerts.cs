using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Messages;
using Cinefleet.Printing;
using Cinefleet.Shots;

namespace Cinefleet.Coordinator.Control.Reporting;

/// <summary>What is wrong with one target's fixes just now.</summary>
internal sealed class TargetAlerts(RunState run, TargetProgress watch)
{
    /// <summary>From nearer than this, a target that is some way off its forecast is out of the picture.</summary>
    private const double WideM = 40;

    private string Id => watch.Target.Id;

    public IEnumerable<Alert> Now() =>
        watch.Target.Virtual ? [] : new[] { OfPlace(), OfRate(), OfClock() }.OfType<Alert>();

    private static bool IsClose(Shot shot) => shot.Framing is not (null or Framing.ExtremeLong)
        || (shot.Track is null && Math.Min(RangeM(shot, 0), Math.Min(RangeM(shot, 0.5), RangeM(shot, 1))) < WideM);

    private static double RangeM(Shot shot, double share) => shot.AskedPositionAt(share * shot.DurationS, default).Length;

    private Alert? OfPlace() => watch switch
    {
        { HeardS: null } => Of(
            run.Started ? Severity.Warning : Severity.Info,
            "target_lost",
            $"No fix has come from {Id}. Drones will follow its forecast."),
        _ when run.NowS - watch.HeardS is double ageS && ageS > watch.Rate.SilenceS =>
            Of(Severity.Warning, "target_lost", $"No fix from {Id} for {TimeText.Of(ageS)}. Drones follow its forecast."),
        { OffRoute: true } when run.Started => Of(Severity.Warning, "off_route", $"{Id} is off its route."),
        _ => null,
    };

    private Alert? OfRate()
    {
        if (!watch.Rate.IsSlow)
        {
            return null;
        }

        string[] close =
        [
            .. run.Order.Schedule.Shots.Where(timed => timed.EndS > run.MissionS).Select(timed => timed.Shot)
                .Where(shot => (shot.TargetId == Id || shot.LookAtTarget == Id) && IsClose(shot)).Select(shot => shot.Id),
        ];
        var text = $"{Id} sends a fix only every {watch.Rate.IntervalS:0} s. That moves its forecast, which the drones follow.";
        return close is []
            ? Of(Severity.Info, "slow_feed", text)
            : Of(Severity.Warning, "slow_feed", $"{text} Close shots may miss it: {CrewWording.List(close)}.");
    }

    /// <summary>A sender is not blamed while there is reason to doubt the coordinator's own clock.</summary>
    private Alert? OfClock()
    {
        var errorS = watch.Clock.ErrorS;
        if (errorS == 0 || run.Started || run.Clock.IsResumed
            || run.Fleet.Any(member => member.Heard.Checks.Any(check => check is { Name: "clock", Grade: Grade.Warning })))
        {
            return null;
        }

        var amount = Math.Abs(errorS) < TimeSpan.SecondsPerMinute ? $"{Math.Abs(errorS):0.0} s" : TimeText.Of(Math.Abs(errorS));
        var text = $"The clock of {Id}'s sender is about {amount} {(errorS > 0 ? "ahead of" : "behind")} the coordinator's, "
            + "so its fixes are timed by their arrival. Set the clock."
            + (errorS > 0 ? "" : " If it is right, and its fixes really take that long, have them say gps_time.");
        return Of(Severity.Warning, "target_clock", text);
    }

    private Alert Of(Severity severity, string code, string text) => new(severity, code, Id, text, run.ClockS);
}
