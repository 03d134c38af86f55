using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;

namespace Cinefleet.Coordinator.Planning.Explaining;

/// <summary>
/// From <see cref="NoRoute"/> to <see cref="Swapping"/>, a later one is told where drones differ: it is the easier to mend.
/// </summary>
internal enum GapCauseKind
{
    NoDrones, NoRoute, NoRoom, TooFar, TooSoon, Busy, Swapping,
    Delayed, Relay, CloseDrone, Reserved,
    CloseShot, Zone, Fence, TooHigh, Hidden, Speed, Turn, Climb, Descent,
}

/// <summary>Why a stretch is not filmed, in more detail than its <see cref="GapReason"/>.</summary>
/// <param name="Name">Of the zone, shot or drone that is in the way.</param>
/// <param name="Amount">The speed or acceleration that the shot asks for, or the metres by which it is lifted.</param>
internal readonly record struct GapCause(GapCauseKind Kind, string? Name = null, double Amount = 0)
{
    /// <summary>No larger fleet would help.</summary>
    public bool IsOfTheShot => Kind >= GapCauseKind.CloseShot;

    /// <summary>What would part it from the shot that it is too close to.</summary>
    public ShotLift? Lift { get; init; }

    /// <summary>It keeps its height over its target, so the slope is the road's.</summary>
    public bool FollowsTheRoad { get; init; }

    public bool IsWindy { get; init; }

    public GapReason Reason => Kind switch
    {
        GapCauseKind.NoDrones or GapCauseKind.Busy or GapCauseKind.Delayed => GapReason.NoFreeDrone,
        GapCauseKind.NoRoute or GapCauseKind.TooFar or GapCauseKind.TooSoon => GapReason.OutOfReach,
        GapCauseKind.Swapping => GapReason.Battery,
        GapCauseKind.Relay => GapReason.HandOver,
        GapCauseKind.CloseDrone or GapCauseKind.Reserved or GapCauseKind.CloseShot => GapReason.TooClose,
        GapCauseKind.NoRoom or GapCauseKind.Zone or GapCauseKind.Fence or GapCauseKind.TooHigh => GapReason.InZone,
        GapCauseKind.Hidden => GapReason.Hidden,
        _ => GapReason.TooFast,
    };

    private double AmountUp => Math.Ceiling(Amount * 10) / 10;

    public string Advice(Margins margins) => Kind switch
    {
        GapCauseKind.NoDrones => "No drone can be given orders. Bring one back into service.",
        GapCauseKind.NoRoute =>
            "No route leads there and back within the zones and the fence. Move the shot, or put a base on its side of them.",
        GapCauseKind.NoRoom =>
            "A drone has no room to run up or to brake beside a zone, the fence or a slope. "
            + "Move the shot away from it, or slow it down.",
        GapCauseKind.TooFar => "No battery lasts there and back. Put a base nearer, or use a drone with more endurance.",
        GapCauseKind.TooSoon => "No drone can be there so soon. Start the shot later, or start a drone nearer to it.",
        GapCauseKind.Busy =>
            "Every drone is on another shot, or on its way to one. Add a drone, move the shot in time, or raise its priority.",
        GapCauseKind.Swapping =>
            "A battery does not stretch to it, or is being swapped. Add a drone, shorten the swap, or put a base nearer.",
        GapCauseKind.Delayed =>
            "Its drone is held up by keeping clear of the others. Leave more time round the shot, or add a drone.",
        GapCauseKind.Relay =>
            $"One drone leaves before the next joins, to keep {margins.SeparationM:0.#} m apart. "
            + "Cut away here, or shorten the shot.",
        GapCauseKind.CloseDrone =>
            $"Its drone could not keep {margins.SeparationM:0.#} m from '{Name}', should either have to stop. "
            + "Move the shot aside or up, or away from the base.",
        GapCauseKind.Reserved =>
            $"The air there is kept free for '{Name}', which takes no orders now. "
            + "It opens when that drone answers or has landed.",
        GapCauseKind.CloseShot =>
            $"It would not stay {margins.SeparationM:0.#} m from shot '{Name}', should either drone have to stop. "
            + (Lift is { } lift ? $"Fly '{lift.ShotId}' {lift.ByM:0} m higher, or give" : "Give")
            + " one of them another side or time.",
        GapCauseKind.Zone =>
            $"It is in zone '{Name}', or within {margins.ClearanceM:0.#} m of it. Move the shot, or film from the other side.",
        GapCauseKind.Fence =>
            $"It is outside fence '{Name}', or within {margins.ClearanceM:0.#} m of it. "
            + "Move the shot inwards, or widen the fence.",
        GapCauseKind.Hidden when Name is null =>
            "The ground hides its subject, and no modest lift clears the view. Film from the other side, or from nearer.",
        GapCauseKind.Hidden =>
            $"'{Name}' hides its subject, and no modest lift clears the view. Film from the other side, or along the road.",
        GapCauseKind.TooHigh when Amount > 0 =>
            $"Lifted {Amount:0} m to clear the slope, it is more than {margins.MaxHeightM:0.#} m from the ground. "
            + "Move it to the valley's side, nearer its subject, or use a drone that climbs and descends faster.",
        GapCauseKind.TooHigh => $"It is more than {margins.MaxHeightM:0.#} m over the ground. Lower the shot.",
        GapCauseKind.Speed =>
            $"It needs {AmountUp:0.0} m/s{(IsWindy ? " in this wind" : "")}, which no drone has. "
            + "Use a faster drone, or a slower or closer move.",
        GapCauseKind.Turn =>
            $"It turns or changes speed at {AmountUp:0.0} m/s², which no drone can. "
            + "Raise the drones' `acceleration`, film from further off, or use a shot that stands still.",
        GapCauseKind.Climb or GapCauseKind.Descent when FollowsTheRoad =>
            $"The road {(Kind == GapCauseKind.Climb ? "climbs" : "falls")} at {AmountUp:0.0} m/s, which no drone can follow. "
            + $"Raise the drones' `{(Kind == GapCauseKind.Climb ? "climb" : "descent")}`, or film from further off.",
        GapCauseKind.Climb => $"It climbs at {AmountUp:0.0} m/s, which no drone can. Give it more time or less height.",
        _ => $"It descends at {AmountUp:0.0} m/s, which no drone can. Give it more time or less height.",
    };
}
