using System.Diagnostics;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Simulator.Autopilots;

namespace Cinefleet.Simulator.Rehearsal;

/// <summary>Ends a rehearsal that nobody is watching and that would never end by itself.</summary>
internal sealed class RehearsalDeadline(Mission mission, bool freeRunning)
{
    private const double StartWithinS = 180;

    /// <summary>An agent under emulation, or SITL, starts in real time at any speed.</summary>
    private static readonly TimeSpan RealStart = TimeSpan.FromSeconds(60);

    private readonly Stopwatch wall = Stopwatch.StartNew();
    private double? plannedS;
    private double? endS;

    /// <exception cref="RehearsalFailedException">It is overdue.</exception>
    public void Check(double nowS, double? missionS, MissionView? view)
    {
        if (missionS is null)
        {
            plannedS ??= view is { Phase: MissionPhase.Planning, Alerts: [] } && freeRunning ? null : nowS;
            if (nowS - plannedS > StartWithinS && (!freeRunning || wall.Elapsed > RealStart))
            {
                string[] causes = view is null
                    ? ["The coordinator does not answer."]
                    : [.. view.WaitingFor, .. view.Alerts.Select(alert => alert.Text)];
                throw new RehearsalFailedException(
                    $"The fleet never became ready. {string.Join(" ", causes.Select(cause => $"{cause.TrimEnd('.')}."))}");
            }

            return;
        }

        // Time for targets that were slowed three times over, and then for any battery to run out.
        endS ??= (4 * view!.Shots.Select(shot => shot.EndS).Append(0).Max())
            + mission.Drones.Select(drone => drone.EnduranceS).Append(0).Max() + StartWithinS;
        if (missionS > endS)
        {
            throw new RehearsalFailedException($"The mission had not ended after {endS:0} s.");
        }
    }
}
