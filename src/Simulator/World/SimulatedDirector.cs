using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Missions;

namespace Cinefleet.Simulator.World;

/// <summary>Starts the mission once the fleet is ready, and counts each event down to its planned time.</summary>
internal sealed class SimulatedDirector(Mission mission, ISystemUnderTest production)
{
    private const double CountdownS = 12;

    public void Act(MissionView view)
    {
        if (view.MissionS is not { } missionS)
        {
            if (view.Phase == MissionPhase.Ready)
            {
                production.Ask(OperatorAction.Start);
            }

            return;
        }

        foreach (var planned in mission.Events)
        {
            if (planned.PlannedS - missionS <= CountdownS && Array.Exists(view.Events, e => e.Id == planned.Id && !e.Triggered))
            {
                production.Ask(OperatorAction.Trigger, eventId: planned.Id, inS: Math.Max(0, planned.PlannedS - missionS));
            }
        }
    }
}
