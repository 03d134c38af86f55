using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Messages;
using static Cinefleet.Coordinator.Control.State.DroneEvent;

namespace Cinefleet.Coordinator.Tests.Control;

/// <summary>Every state that a drone can reach, against every event.</summary>
public sealed class DroneStatusTests
{
    private static readonly DroneEvent[] Events = Enum.GetValues<DroneEvent>();
    private static readonly DroneEvent[] OperatorsEvents = [Held, Recalled, ToldToLand, Resumed, TakenOutOfService, PutInService];
    private static readonly DroneStatus[] States = Reachable();

    private static IEnumerable<(DroneStatus From, DroneEvent Event, DroneStatus To)> Transitions =>
        States.SelectMany(from => Events.Select(what => (from, what, from.After(what))));

    [Fact]
    public void EveryNamedState_CanBeReached() =>
        Assert.Equal(Enum.GetValues<StatusName>(), States.Select(state => state.Name).Distinct().Order());

    [Fact]
    public void PlanningEvents_ChangeADroneInTouchAsListedAndNoOtherwise()
    {
        var changes = Transitions
            .Where(step => step.From == step.From.InTouch && step.To == step.To.InTouch && step.To != step.From)
            .Where(step => !OperatorsEvents.Contains(step.Event))
            .Select(step => $"{step.From.Name} {step.Event} {step.To.Name}");

        string[] expected =
        [
            "Available Assigned Planned", "Available FoundNoWayHome Stranded", "Available NotNeeded Spare",
            "Spare Assigned Planned", "Spare FoundNoWayHome Stranded", "Spare Reconsidered Available",
            "AwaitingPlan Assigned Planned", "AwaitingPlan FoundNoWayHome Stranded",
            "Planned PassedOver OnOlderPlan", "Planned FoundNoWayHome Stranded", "Planned LeftPlan Available",
            "Planned MissedPlan AwaitingPlan",
            "OnOlderPlan Assigned Planned", "OnOlderPlan FoundNoWayHome Stranded", "OnOlderPlan NotNeeded Planned",
            "OnOlderPlan LeftPlan AwaitingPlan", "OnOlderPlan MissedPlan AwaitingPlan",
            "Stranded Assigned Planned", "Stranded Reconsidered Available",
        ];
        Assert.Equal(expected.Order(), changes.Order());
    }

    [Fact]
    public void Restraint_IsSetAndEndedByTheOperatorAlone() => Assert.All(Transitions, step => Assert.Equal(
        step.Event switch
        {
            Held => Diversion.Hold,
            Recalled => Diversion.Recall,
            ToldToLand => Diversion.LandNow,
            TakenOutOfService => step.From.Restraint == Diversion.LandNow ? Diversion.LandNow : Diversion.Recall,
            Resumed when step.From.InService => Diversion.None,
            _ => step.From.Restraint,
        },
        step.To.Restraint));

    [Fact]
    public void Service_IsChangedByItsOwnTwoEventsAlone() => Assert.All(Transitions, step => Assert.Equal(
        step.Event switch { TakenOutOfService => false, PutInService => true, _ => step.From.InService }, step.To.InService));

    [Fact]
    public void LostDrone_StaysLostUntilItIsFoundOrConfirmedDown() => Assert.All(Transitions, step => Assert.Equal(
        step.Event switch { Lost => !step.From.IsDown, Found or ConfirmedDown => false, _ => step.From.IsLost }, step.To.IsLost));

    [Fact]
    public void DroneThatIsDown_StaysDownUntilItIsFound() => Assert.All(Transitions, step => Assert.Equal(
        step.Event switch { ConfirmedDown => true, Found => false, _ => step.From.IsDown }, step.To.IsDown));

    [Fact]
    public void NoDrone_JoinsAPlanUnlessItIsFreeAndInTouch() => Assert.All(
        Transitions.Where(step => step.To.IsOnPlan && !step.From.IsOnPlan),
        step => Assert.Equal((Assigned, Diversion.None, step.From.InTouch), (step.Event, step.From.Restraint, step.From)));

    [Fact]
    public void NoDrone_IsOnAPlanWhileRestrainedOrDown() =>
        Assert.DoesNotContain(States, state => state.IsOnPlan && (state.Restraint != Diversion.None || state.IsDown));

    [Fact]
    public void ResumedDrone_IsOwedAPlan() => Assert.All(
        States.Where(state => state is { InService: true, Restraint: not Diversion.None }),
        state => Assert.True(state.After(Resumed).IsOwedPlan));

    [Fact]
    public void BriefLoss_LeavesNoTrace() =>
        Assert.All(States.Where(state => state == state.InTouch), state => Assert.Equal(state, state.After(Lost).After(Found)));

    private static DroneStatus[] Reachable()
    {
        List<DroneStatus> states = [new DroneStatus.Available()];
        for (var i = 0; i < states.Count; i++)
        {
            states.AddRange([.. Events.Select(states[i].After).Except(states)]);
        }

        return [.. states];
    }
}
