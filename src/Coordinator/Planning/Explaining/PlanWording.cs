using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fitting;

namespace Cinefleet.Coordinator.Planning.Explaining;

/// <summary>How a plan's figures are put to people.</summary>
internal static class PlanWording
{
    /// <summary>It says 100% only of the whole.</summary>
    public static string Percent(double part, double whole) =>
        part >= whole - 0.005 ? "100%" : $"{Math.Min(99.9, 100 * part / whole):0.0}%";

    public static string Name(this GapReason reason) => reason switch
    {
        GapReason.NoFreeDrone => "no free drone",
        GapReason.Battery => "battery",
        GapReason.TooFast => "too fast",
        GapReason.InZone => "in a zone",
        GapReason.TooClose => "too close",
        GapReason.OutOfReach => "out of reach",
        GapReason.Hidden => "hidden",
        _ => "hand-over",
    };

    public static string Purpose(this LiftCause cause) => cause switch
    {
        LiftCause.Ground => "to clear the ground",
        LiftCause.People => "to clear people, should the drone stop",
        LiftCause.Zone => "to clear a zone",
        LiftCause.Shot => "to keep apart from another shot",
        LiftCause.Climb => "to spread a climb",
        LiftCause.Descent => "to spread a descent",
        _ => "to see its subject",
    };

    public static string Verdict(Plan plan)
    {
        var seconds = plan.Seconds;
        var weighted = plan.Weighted;
        var filmed = $"Films {seconds.Filmed:0.#} s of {seconds.Requested:0.#} s ({Percent(seconds.Filmed, seconds.Requested)}).";
        var hasPriorities = Math.Abs(weighted.Requested - seconds.Requested) + Math.Abs(weighted.Filmed - seconds.Filmed) > 0.005;
        if (plan.IsOptimal)
        {
            return $"{filmed} This is optimal{(hasPriorities ? " for the shots' priorities" : "")}.";
        }

        var gap = $"a gap of {100 * (weighted.Bound - weighted.Filmed) / weighted.Bound:0.0#}%";
        return hasPriorities
            ? $"{filmed} By priority it is worth {weighted.Filmed:0.#}, and no plan more than {weighted.Bound:0.#}: {gap}."
            : $"{filmed} No plan films more than {seconds.Bound:0.#} s: {gap}.";
    }
}
