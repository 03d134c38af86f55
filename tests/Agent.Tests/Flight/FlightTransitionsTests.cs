using Cinefleet.Agent.Flight;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Tests.Flight;

/// <summary>Over every status that can be reached, and every event.</summary>
public sealed class FlightTransitionsTests
{
    private static readonly (FlightStatus From, FlightEvent Event, Transition To)[] All = [.. Explore()];

    [Fact]
    public void TheStateChanges_AreExactlyThese() => Assert.Equal(
        [
            "Ground > Arming: LaunchDue",
            "Arming > Ground: LaunchAborted Hold Recall BatteryLow LandNow LandBlind",
            "Arming > Lifting: Armed",
            "Lifting > Climbing: LiftedOff",
            "Lifting > Touchdown: LaunchAborted Hold Recall BatteryLow LandNow LandBlind",
            "Climbing > Cruising: TopReached",
            "Climbing > Descending: Recall BatteryLow LandNow",
            "Climbing > Touchdown: LandBlind",
            "Climbing > WayOut: WayOutNeeded",
            "Cruising > Descending: OverPad",
            "Cruising > Touchdown: LandBlind",
            "Cruising > WayOut: WayOutNeeded",
            "Descending > Cruising: PadLost Hold",
            "Descending > Touchdown: NearGround LandBlind",
            "Descending > WayOut: WayOutNeeded",
            "Manual > Ground: HandedBackOnGround",
            "Manual > Resuming: HandedBackInFlight",
            "Resuming > Cruising: GuidedAgain",
            "WayOut > Cruising: ReleaseOffered Hold LandNow WayOutLost",
            "WayOut > Touchdown: NearGround LandBlind",
        ],
        All.Where(step =>
            step.To.Next.State != step.From.State && step.Event is not (FlightEvent.TakenOver or FlightEvent.Disarmed))
            .GroupBy(step => (From: step.From.State, To: step.To.Next.State), step => step.Event)
            .OrderBy(arrow => arrow.Key)
            .Select(arrow => $"{arrow.Key.From} > {arrow.Key.To}: {string.Join(' ', arrow.Distinct().Order())}"));

    [Fact]
    public void EveryState_CanBeReached() =>
        Assert.Equal(Enum.GetValues<FlightState>(), All.Select(step => step.From.State).Distinct().Order());

    [Fact]
    public void ATakeOver_AlwaysWins_AndOnlyAHandBackEndsIt()
    {
        Assert.All(Of(FlightEvent.TakenOver), step => Assert.Equal(new(new(FlightState.Manual), NewPath.None), step.To));
        Assert.All(
            All.Where(step => step.From.State == FlightState.Manual && step.To.Next != step.From),
            step => Assert.Contains(step.Event, new[] { FlightEvent.HandedBackInFlight, FlightEvent.HandedBackOnGround }));
    }

    [Fact]
    public void Disarming_EndsEveryFlightThatHasBegun() => Assert.All(
        Of(FlightEvent.Disarmed).Where(step => step.From.State is not (FlightState.Arming or FlightState.Manual)),
        step => Assert.Equal(new(FlightState.Ground), step.To.Next));

    [Fact]
    public void LandNow_IsNeverTakenAndIgnored() => Assert.All(Of(FlightEvent.LandNow), step => Assert.True(
        step.To.Refusal is not null
        || step.To.Next.State is FlightState.Ground or FlightState.Descending or FlightState.Touchdown
        || step.To is { Next.Diversion: Diversion.LandNow, Path: NewPath.Down }));

    [Fact]
    public void ADroneThatHasToLand_IsKeptUpByNothingButItsPilot() => Assert.All(
        All.Where(step => step.From.Diversion >= Diversion.Battery && step.To.Next.IsSteered),
        step => Assert.True(step.To.Next.Diversion >= step.From.Diversion));

    [Fact]
    public void APlan_IsRefusedByADroneThatHasToLand_AndByAHeldOneUnlessItReleases()
    {
        Assert.All(
            Of(FlightEvent.ReleaseOffered).Where(step => step.From.Diversion >= Diversion.Battery),
            step => Assert.NotNull(step.To.Refusal));
        Assert.All(
            Of(FlightEvent.PlanOffered).Where(step => step.From.Diversion != Diversion.None),
            step => Assert.NotNull(step.To.Refusal));
    }

    [Fact]
    public void ARefusal_ChangesNothing() => Assert.All(
        All.Where(step => step.To.Refusal is not null),
        step => Assert.Equal((step.From, NewPath.Keep), (step.To.Next, step.To.Path)));

    private static IEnumerable<(FlightStatus From, FlightEvent Event, Transition To)> Of(FlightEvent happening) =>
        All.Where(step => step.Event == happening);

    private static IEnumerable<(FlightStatus, FlightEvent, Transition)> Explore()
    {
        List<FlightStatus> found = [new(FlightState.Ground)];
        for (var i = 0; i < found.Count; i++)
        {
            foreach (var happening in Enum.GetValues<FlightEvent>())
            {
                var transition = FlightTransitions.Next(found[i], happening);
                yield return (found[i], happening, transition);
                if (!found.Contains(transition.Next))
                {
                    found.Add(transition.Next);
                }
            }
        }
    }
}
