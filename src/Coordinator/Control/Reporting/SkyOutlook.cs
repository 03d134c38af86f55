using Cinefleet.Coordinator.Control.Programme;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Messages;
using Cinefleet.Printing;

namespace Cinefleet.Coordinator.Control.Reporting;

/// <summary>Says when the sky will be clear. It calls it clear only on each drone's own word, or the operator's.</summary>
internal static class SkyOutlook
{
    /// <summary>Time for an order to arrive and for the drone to say what it now intends.</summary>
    private const double AnswerS = 3;

    /// <summary>A drone that is still up this long after its own time is no longer known to be coming down.</summary>
    private const double OverdueS = 10;

    public static bool IsClear(RunState run) => !Array.Exists(run.Fleet, member => MayBeUp(member, run));

    /// <returns>Why no order moves a drone, in words that follow its name, or null.</returns>
    public static string? WhyBeyondOrders(FleetMember member) => ContactWatch.FaultOf(member) switch
    {
        ContactFault.Silent => "is silent",
        _ when member.Heard.Report!.Phase == FlightPhase.Manual => "is with its pilot",
        ContactFault.NoPosition => "has no position",
        ContactFault.TakesNoOrders => "does not answer orders",
        _ => null,
    };

    /// <returns>Null unless the operator has cleared the sky.</returns>
    public static SkyView? Of(RunState run)
    {
        if (run.Order.SkyClosure is not { } closure)
        {
            return null;
        }

        List<DescentView> descents = [];
        List<(string Id, string Text)> stillUp = [];
        foreach (var member in run.Fleet.Where(member => MayBeUp(member, run)))
        {
            var promise = closure.Descents.GetValueOrDefault(member.Id);
            var downS = DownS(member, promise, run);
            if (Hindrance(member, downS, run) is { } why)
            {
                stillUp.Add((member.Id, $"{member.Id} {why}"));
            }
            else
            {
                var place = promise?.Place ?? (member.Restraint == Diversion.Recall ? "its pad" : "the ground near it");
                descents.Add(new(member.Id, place, member.LandingSpot, Math.Max(downS!.Value - run.ClockS, SinkingS(member))));
            }
        }

        var isClear = descents.Count + stillUp.Count == 0;
        string[] sentences =
        [
            .. stillUp.Select(drone => drone.Text),
            .. descents.Select(one => $"{one.Drone} lands on {one.Place} {CrewWording.In(Math.Ceiling(one.DownInS))}."),
            .. isClear ? ["Every drone is down."] : Array.Empty<string>(),
            "Nothing takes off until you resume.",
        ];
        return new(
            isClear, descents.Max(one => (double?)one.DownInS), [.. stillUp.Select(drone => drone.Id)], [.. descents],
            string.Join(' ', sentences));
    }

    public static Alert? AlertOf(RunState run) => Of(run) switch
    {
        null => null,
        { Clear: true } sky => new(Severity.Info, "sky_clear", null, $"The sky is clear. {sky.Detail}", run.ClockS),
        { StillUp: [], DownInS: { } inS } sky => new(
            Severity.Warning,
            "clearing_sky",
            null,
            $"The sky will be clear in {TimeText.Of(Math.Max(1, Math.Ceiling(inS)))}. {sky.Detail}",
            run.ClockS),
        var sky => new(Severity.Alarm, "sky_not_clear", null, $"No time can be given for a clear sky. {sky.Detail}", run.ClockS),
    };

    /// <summary>One that stands on its pad and answers has dropped its plan, even if its air is not yet handed back.</summary>
    private static bool MayBeUp(FleetMember member, RunState run) =>
        !member.Status.IsDown && (member.Heard.Airborne || (!member.Heard.Online && run.Air.HoldsAir(member.Id)));

    private static string? Hindrance(FleetMember member, double? downS, RunState run) => member switch
    {
        _ when WhyBeyondOrders(member) is { } why =>
            $"{why}, and cannot be told. Pilot: land it.{(member.Status.IsLost ? " Confirm when it is down." : "")}",
        { Restraint: Diversion.Hold } => "is held. Clear the sky again to land it.",
        _ when downS is null => "has not said that it is coming down. Pilot: stand by.",
        _ when run.ClockS > downS + OverdueS => "should be down by now, and is not. Pilot: land it.",
        _ => null,
    };

    /// <returns>In fleet time: what it has itself announced since it was told, or until then what was expected of it.</returns>
    private static double? DownS(FleetMember member, PromisedDescent? promise, RunState run)
    {
        var heard = member.Heard;
        var isObeying = heard.Report is { Phase: FlightPhase.Landing } or { Diversion: not (Diversion.None or Diversion.Hold) };
        if (isObeying && heard.Intent is { } intent && intent.ClockS >= Math.Max(heard.DivertedClockS, promise?.ToldS ?? 0))
        {
            return intent.Path.EndS;
        }

        return isObeying || run.ClockS < promise?.ToldS + AnswerS ? promise?.DownS ?? heard.Intent?.Path.EndS : null;
    }

    /// <summary>A drone that is held up cannot be down sooner than it can sink.</summary>
    private static double SinkingS(FleetMember member) =>
        Math.Max(0, (member.Heard.Report?.Position?.Up - member.Heard.Intent?.Path.Last.Up) ?? 0)
        / member.Drone.Agility.DescentMps;
}
