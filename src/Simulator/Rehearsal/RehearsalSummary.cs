using Cinefleet.Agent.Hosting;

namespace Cinefleet.Simulator.Rehearsal;

/// <summary>The report, for people.</summary>
internal static class RehearsalSummary
{
    public static IEnumerable<string> Lines(RehearsalResult outcome)
    {
        var report = outcome.Report;
        var width = report.Shots.Select(shot => shot.Id).Concat(report.Drones.Select(drone => drone.Id))
            .Append("Drone").Max(id => id.Length);
        string[] lines =
        [
            $"{"Shot".PadRight(width)}    Start  Requested     Filmed",
            .. report.Shots.Select(
                shot => $"{shot.Id.PadRight(width)}  {shot.Start,5:0} s  {shot.Requested,7:0.0} s  {shot.Filmed,7:0.0} s"),
            "",
            $"{"Drone".PadRight(width)}  Sorties    Battery     Landed",
            .. report.Drones.Select(drone =>
                $"{drone.Id.PadRight(width)}  {drone.Sorties,7}  {drone.Battery,9:0%}  {(drone.Landed ? "yes" : "NO"),9}"),
            "",
            $"Filmed {report.Filmed:0.0} of {report.Requested:0.0} s "
                + $"({(report.Requested > 0 ? report.Filmed / report.Requested : 1):0.0%}). "
                + $"The first plan held {report.Planned:0.0} s. Re-plans: {report.Replans}.",
            (report.MinSeparation is { } apartM ? $"Closest approach {apartM:0.0} m. " : "No two drones flew at once. ")
                + $"Time in forbidden air: {report.NoFlySeconds:0.#} s.",
            $"Simulated {outcome.SimulatedS:0} s in {outcome.Wall.TotalSeconds:0.0} s "
                + $"({outcome.SimulatedS / outcome.Wall.TotalSeconds:0.0}x).",
        ];
        return lines.Select(ErrorLog.Printable);
    }
}
