using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Messages;
using Cinefleet.Printing;

namespace Cinefleet.Coordinator.Cli;

/// <summary>The state of a run, for a terminal.</summary>
internal static class StatusPage
{
    public static void Write(TextWriter output, MissionView state, DroneView[] drones)
    {
        var time = state.MissionS is { } missionS && state.Phase != MissionPhase.Finished
            ? $", at {TimeText.Of(missionS)}"
            : "";
        var footage = $"{state.FilmedS:0} s filmed, {state.PlannedS:0} s in all by the plan, {state.RequestedS:0} s requested";
        output.Write(new TextTable()
            .Add("Mission", state.Rehearsal ? $"{state.Name} (rehearsal)" : state.Name)
            .Add("Phase", $"{CrewWording.Of(state.Phase)}{time}")
            .Add("Footage", footage)
            .Add("Plan", state.LastReplan is { } why ? $"{state.PlanRevision}: {why}" : $"{state.PlanRevision}"));
        output.Write(new TextTable("Drone", "Doing", "Battery", "Link", "Faults").ToSection(drones, drone =>
        [
            drone.Id,
            Doing(drone),
            $"{drone.Battery:0%}",
            drone.Online ? "up" : drone.LinkAgeS is { } ageS ? $"silent for {TimeText.Of(ageS)}" : "never heard",
            string.Join(", ", drone.Faults ?? []),
        ]));
        output.Write(new TextTable("Waiting for").ToSection(state.WaitingFor, reason => [reason]));
        output.Write(new TextTable("Alerts").ToSection(state.Alerts, alert => [CrewWording.Of(alert.Severity), alert.Text]));
        output.Write(new TextTable("Next").ToSection(state.Tasks, task => [task.Text]));
    }

    /// <returns>Whether every drone in service is online and has failed nothing.</returns>
    public static bool WriteChecks(TextWriter output, DroneView[] drones)
    {
        PreflightCheck[] unheard = [new("link", Grade.Fail, "It is not online, or has reported no checks.")];
        var checks = drones.Where(drone => drone is { InService: true, Airborne: false })
            .SelectMany(drone => (drone is { Online: true, Preflight: not [] } ? drone.Preflight : unheard)
                .Select(check => (drone.Id, Check: check)))
            .ToList();
        output.Write(new TextTable("Drone", "Check", "Result")
            .ToSection(checks, row => [row.Id, row.Check.Name, CrewWording.Of(row.Check.Grade), row.Check.Text]));
        return checks.TrueForAll(row => row.Check.Grade != Grade.Fail);
    }

    private static string Doing(DroneView drone)
    {
        var phase = drone.Shot is { } shot ? $"filming {shot}" : CrewWording.Of(drone.Phase);
        var cause = drone.Diversion == Diversion.None ? drone.Restraint : drone.Diversion;
        return drone.Status == StatusName.Down ? "confirmed down"
            : drone.Status == StatusName.Lost ? $"lost (last {phase})"
            : !drone.InService ? $"{phase} (out of service)"
            : cause == Diversion.None ? phase
            : $"{phase} ({CrewWording.Of(cause)})";
    }
}
