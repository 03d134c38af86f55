using System.Diagnostics;
using System.Text.Json;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Hosting;
using Cinefleet.Messages;
using Cinefleet.Printing;
using Cinefleet.Simulator.World;

namespace Cinefleet.Simulator.Rehearsal;

/// <summary>Tells what happens as it happens, by the coordinator's own account.</summary>
internal sealed class ProgressLog(MissionControlLoop control, TerminalScreen screen)
{
    private const int BarLength = 24;
    private const int MostDroneRows = 12;
    private const double EveryS = 0.5;

    private readonly Dictionary<string, string> doing = [];
    private HashSet<(string, string?, double)> alerts = [];
    private MissionView? before;
    private double lookedS;
    private (long At, double NowS) shown = (Stopwatch.GetTimestamp(), 0);
    private double speed;

    public void Tell(Fault fault) => screen.Say($"{Clock(fault.AtS)}  Fault {fault}");

    /// <summary>Call it after every step.</summary>
    public void Follow(double nowS)
    {
        if (nowS - lookedS < EveryS)
        {
            return;
        }

        lookedS = nowS;
        var now = control.Look();
        foreach (var line in News(now.Mission, now.Drones))
        {
            screen.Say($"{Clock(now.Mission.MissionS)}  {line}");
        }

        before = now.Mission;
        if (screen.IsTerminal && Stopwatch.GetElapsedTime(shown.At).TotalSeconds is >= 0.2 and var wallS)
        {
            var latest = (nowS - shown.NowS) / wallS;
            speed = speed == 0 ? latest : (0.8 * speed) + (0.2 * latest);
            shown = (Stopwatch.GetTimestamp(), nowS);
            screen.Show(Panel(now.Mission, now.Drones));
        }
    }

    private static string Clock(double? missionS) => $"{(missionS is >= 0 and var s ? TimeText.Of(Math.Floor(s)) : "-:--"),6}";

    private static string Words<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString()).Replace('_', ' ');

    private static string Doing(DroneView drone) =>
        !drone.Online ? "offline" : drone.Phase == FlightPhase.Filming ? $"filming {drone.Shot}" : Words(drone.Phase);

    private IEnumerable<string> News(MissionView mission, DroneView[] drones)
    {
        if (mission.Phase != before?.Phase)
        {
            yield return mission.Phase == MissionPhase.Running && before?.MissionS is null
                ? $"Running, with {mission.PlannedS:0.#} of {mission.RequestedS:0.#} s planned"
                : $"{mission.Phase}";
        }

        if (mission.Replans > before?.Replans)
        {
            yield return $"New plan, for {mission.PlannedS:0.#} s: {mission.LastReplan}";
        }

        foreach (var drone in drones.Where(
            drone => mission.MissionS is not null && Doing(drone) != doing.GetValueOrDefault(drone.Id)))
        {
            if (doing.ContainsKey(drone.Id))
            {
                yield return $"{drone.Id}: {Doing(drone)}";
            }

            doing[drone.Id] = Doing(drone);
        }

        // Before the start, the information is only that things are still being switched on.
        var worthTelling =
            mission.Alerts.Where(alert => mission.MissionS is not null || alert.Severity != Severity.Info).ToArray();
        foreach (var alert in worthTelling.Where(alert => !alerts.Contains((alert.Code, alert.Subject, alert.ClockS))))
        {
            yield return $"{alert.Severity}: {alert.Text}";
        }

        alerts = [.. worthTelling.Select(alert => (alert.Code, alert.Subject, alert.ClockS))];
    }

    private string[] Panel(MissionView mission, DroneView[] drones)
    {
        var endS = mission.Shots.Select(shot => shot.EndS).Append(1).Max();
        var done = (int)(BarLength * Math.Clamp((mission.MissionS ?? 0) / endS, 0, 1));
        var listed = drones.OrderByDescending(drone => drones.Length > MostDroneRows && drone.Airborne).Take(MostDroneRows);

        // Figures are padded to their widest, so that the columns stand still from one drawing to the next.
        var table = new TextTable { Indent = "        " }.AddRows(
            listed, drone => [drone.Id, $"{drone.Battery * 100,3:0}%", $"{drone.Velocity.Length,4:0.0} m/s", Doing(drone)]);
        return
        [
            "",
            $"{Clock(mission.MissionS)}  {new string('█', done).PadRight(BarLength, '░')}  filmed {mission.FilmedS:0} of "
                + $"{mission.RequestedS:0} s  {speed:0.0}x",
            .. table.Lines(),
        ];
    }
}
