using Cinefleet.Printing;

namespace Cinefleet.Simulator.Rehearsal;

/// <summary>The report, for people.</summary>
internal static class RehearsalSummary
{
    public static IEnumerable<string> Lines(RehearsalResult outcome)
    {
        var report = outcome.Report;
        var shots = new TextTable("Shot", "Start", "Requested", "Filmed") { RightAligned = 1.. }
            .AddRows(report.Shots, shot => [shot.Id, $"{shot.Start:0} s", $"{shot.Requested:0.0} s", $"{shot.Filmed:0.0} s"]);
        var lost = new TextTable("Lost from", "To", "Shot", "At", "Why") { RightAligned = ..2 }.AddRows(report.Lost, loss =>
        [
            $"{loss.From:0.0} s", $"{loss.To:0.0} s", loss.Shot, $"[{string.Join(", ", loss.Place.Select(m => m + 0))}]",
            loss.Why,
        ]);
        var drones = new TextTable("Drone", "Sorties", "Battery", "Landed") { RightAligned = 1.. }
            .AddRows(report.Drones, drone => [drone.Id, $"{drone.Sorties}", $"{drone.Battery:0%}", drone.Landed ? "yes" : "NO"]);
        return
        [
            .. shots.Lines(),
            "",
            .. report.Lost is [] ? [] : lost.Lines().Append(""),
            .. drones.Lines(),
            "",
            $"Filmed {report.Filmed:0.0} of {report.Requested:0.0} s "
                + $"({(report.Requested > 0 ? report.Filmed / report.Requested : 1):0.0%}). "
                + $"The first plan held {report.Planned:0.0} s. Re-plans: {report.Replans}.",
            (report.MinSeparation is { } apartM ? $"Closest approach {apartM:0.0} m. " : "No two drones flew at once. ")
                + $"Time in forbidden air: {report.NoFlySeconds:0.#} s.",
            $"Least height {Metres(report.LeastHeight)}. Nearest to a target {Metres(report.NearestTarget)}. "
                + $"Another drone in the picture: {report.InFrameSeconds:0.#} s.",
            $"Simulated {outcome.SimulatedS:0} s in {outcome.Wall.TotalSeconds:0.0} s "
                + $"({outcome.SimulatedS / outcome.Wall.TotalSeconds:0.0}x).",
        ];
    }

    private static string Metres(double? measuredM) => measuredM is { } metres ? $"{metres:0.0} m" : "not measured";
}
