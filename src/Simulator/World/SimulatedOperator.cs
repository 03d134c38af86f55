using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Simulator.Autopilots;

namespace Cinefleet.Simulator.World;

/// <summary>Says that a lost drone is down, once it has been seen to be, for as long as the coordinator asks.</summary>
internal sealed class SimulatedOperator(string droneId, IAircraft aircraft, ISystemUnderTest system)
{
    /// <summary>To read the question, and to get the pilot's answer.</summary>
    public const double DelayS = 5;

    private double? dueS;

    public void Act(double nowS, MissionView view)
    {
        var asked = Array.Exists(view.Tasks, task => task.Drone == droneId && task.Kind == CrewTaskKind.ConfirmDown);
        if (!asked || aircraft.Truth.Armed)
        {
            dueS = null;
        }
        else if (nowS >= (dueS ??= nowS + DelayS))
        {
            dueS = null;
            system.Ask(OperatorAction.ConfirmDown, droneId);
        }
    }
}
