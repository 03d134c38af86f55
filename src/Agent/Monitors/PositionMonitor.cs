using Cinefleet.Agent.Autopilot;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Monitors;

/// <summary>Notices an aircraft in flight whose autopilot has gone quiet, or no longer knows where it is.</summary>
internal sealed class PositionMonitor(FaultSet faults)
{
    /// <summary>An agent that has just restarted needs this long to find its autopilot.</summary>
    private const double StartingS = 3;

    private double? startedS;
    private bool hasKnownPosition;

    public void Tick(double nowS, in VehicleState vehicle, bool isAirborne)
    {
        startedS ??= nowS;
        hasKnownPosition |= vehicle is { Connected: true, Position: not null };
        var matters = isAirborne && (hasKnownPosition || nowS - startedS > StartingS);
        faults.Set(FaultCodes.AutopilotLost, matters && !vehicle.Connected);
        faults.Set(FaultCodes.PositionLost, matters && vehicle is { Connected: true, Position: null });
    }
}
