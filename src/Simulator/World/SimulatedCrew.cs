using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Simulator.Autopilots;

namespace Cinefleet.Simulator.World;

/// <summary>Looks after one drone: changes a used battery in the base's swap time, steps back and says so.</summary>
internal sealed class SimulatedCrew(string droneId, IAircraft aircraft, Surface surface, ISystemUnderTest production)
{
    /// <summary>The part of the swap time that goes on the autopilot's restart and the call to the operator.</summary>
    private const double AfterSwapS = 5;
    private const double WordLivesS = 8;
    private const double Full = 0.995;

    private double? standingSinceS;
    private double? swappedS;
    private double? wordS;
    private bool owesWord;

    /// <summary>From putting a battery in until the word that it is full has reached the autopilot, or has lapsed.</summary>
    public bool IsVouching(double missionS) => owesWord || missionS - wordS < WordLivesS;

    public void Step(double missionS)
    {
        var truth = aircraft.Truth;
        if (truth.Armed || surface.BaseUnder(truth.Position.Flat) is not { } home)
        {
            standingSinceS = null;
            swappedS = null;
            owesWord = false;
            return;
        }

        standingSinceS ??= missionS;
        if (truth.Battery < Full
            && !(missionS - swappedS < home.SwapS + AfterSwapS)
            && missionS - standingSinceS >= home.SwapS - AfterSwapS)
        {
            aircraft.SwapBattery();
            swappedS = missionS;
            owesWord = true;
        }
    }

    public void Act(MissionView view)
    {
        var asked = Array.Exists(view.Tasks, task =>
            task.Drone == droneId
            && task.Kind is CrewTaskKind.Swap or CrewTaskKind.ConfirmSwap
            && task.AtS <= view.MissionS + AfterSwapS);
        if (standingSinceS is not null && (owesWord || (asked && aircraft.Truth.Battery >= Full)))
        {
            owesWord = false;
            wordS = view.MissionS;
            production.Ask(OperatorAction.ConfirmSwap, droneId);
        }
    }
}
