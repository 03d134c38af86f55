using System.Xml.Linq;
using Cinefleet.Coordinator.Export.Svg;
using Cinefleet.Geometry;
using static Cinefleet.Coordinator.Export.Svg.SvgCanvas;

namespace Cinefleet.Coordinator.Experiments;

/// <summary>The experiments' two figures, as SVG.</summary>
internal static class ExperimentFigures
{
    private const double WidthPx = 1000;
    private const double LeftPx = 70;
    private const double TopPx = 122;
    private const string GreedyColour = "#d55e00";
    private const string BestColour = "#0072b2";
    private const string Grid = "#e5e7eb";

    public static string FleetSize(IReadOnlyList<TrialResult> outcomes, int runs)
    {
        const double panelPx = 200, heightPx = 170, gapPx = 34;
        var panels = outcomes.GroupBy(outcome => outcome.Mix.AtOnce).SelectMany((row, down) =>
            row.GroupBy(outcome => outcome.Mix).Select((points, across) =>
                new Panel(
                    LeftPx + (across * (panelPx + gapPx)), TopPx + (down * (heightPx + 74)), panelPx, heightPx, [.. points],
                    point => point.Drones, 0, 1, 0.2)
                    .Draw(
                        $"{points.Key.Count} shots, at most {points.Key.AtOnce} at once",
                        "drones",
                        across == 0 ? "coverage" : null,
                        Coverage)));
        return Page(
            "Coverage against fleet size",
            $"Mean of {runs} seeded missions for each point. Drones at 3 m/s, a step of 5 s.",
            835,
            panels);
    }

    public static string Optimum(IReadOnlyList<TrialResult> outcomes, int runs)
    {
        var lowest = Math.Floor(outcomes.Min(outcome => outcome.Greedy) * 10) / 10;
        var coverage = new Panel(LeftPx, TopPx, 410, 300, [.. outcomes], point => point.Mix.Count, Math.Min(lowest, 0.9), 1, 0.1);
        var optimal = new Panel(LeftPx + 490, TopPx, 410, 300, [.. outcomes], point => point.Mix.Count, 0, 1, 0.2);
        return Page(
            "Greedy and best against the optimum",
            $"{runs} seeded missions for each point. 3 drones at 3 m/s, at most 3 shots at once, a step of 30 s.",
            480,
            [
                coverage.Draw("Mean coverage", "shots", "coverage", Coverage),
                optimal.Draw("Missions planned optimally", "shots", "share of missions", point =>
                    ((double)point.GreedyOptimal / runs, (double)point.BestOptimal / runs, 1)),
            ]);
    }

    private static (double Greedy, double Best, double Optimum) Coverage(TrialResult point) =>
        (point.Greedy, point.Best, point.Optimum);

    private static string Page(string title, string setting, double heightPx, IEnumerable<XElement> panels) =>
        Shape(
            "svg", ("viewBox", $"0 0 {WidthPx} {heightPx}"), ("width", WidthPx), ("font-family", "sans-serif"), ("font-size", 12))
            .With(
                Box(0, 0, WidthPx, heightPx, "white"),
                Text(LeftPx, 34, title).With(new XAttribute("font-size", 20), new XAttribute("font-weight", "bold")),
                Text(LeftPx, 55, setting),
                Line([new(LeftPx, 76), new(LeftPx + 28, 76)], GreedyColour, 2, "5 4"),
                Text(LeftPx + 36, 80, "greedy"),
                Line([new(LeftPx + 110, 76), new(LeftPx + 138, 76)], BestColour, 2),
                Text(LeftPx + 146, 80, "best"),
                Ring(new(LeftPx + 215, 76)),
                Text(LeftPx + 227, 80, "optimum"),
                panels)
            .ToString()
        + "\n";

    private static XElement Ring(Flat at) =>
        Shape("circle", ("cx", at.East), ("cy", at.North), ("r", 3.5), ("fill", "none"), ("stroke", Ink));

    private sealed record Panel(
        double X, double Y, double Width, double Height, TrialResult[] Points, Func<TrialResult, int> Along, double Low,
        double High, double Tick)
    {
        private const double InsetPx = 8;

        public XElement Draw(
            string title, string across, string? upward, Func<TrialResult, (double Greedy, double Best, double Optimum)> values)
        {
            var ticks = Enumerable.Range(0, (int)Math.Round((High - Low) / Tick) + 1)
                .Select(tick => Low + (tick * Tick)).ToArray();
            return Shape("g").With(
                Text(X, Y - 12, title).With(new XAttribute("font-weight", "bold")),
                ticks.Select(tick => Line([new(X, Down(tick)), new(X + Width, Down(tick))], tick == Low ? Faint : Grid, 1)),
                Text(X + (Width / 2), Y + Height + 34, across, "middle"),
                Points.Select(point => Text(At(point, Low).East, Y + Height + 17, $"{Along(point)}", "middle")),
                upward is null
                    ? []
                    : ticks.Select(tick => Text(X - 6, Down(tick) + 4, $"{tick:0.0}", "end"))
                        .Append(Text(0, 0, upward, "middle")
                            .With(new XAttribute("transform", $"translate({X - 38} {Y + (Height / 2)}) rotate(-90)"))),
                Line(Points.Select(point => At(point, values(point).Greedy)), GreedyColour, 2, "5 4"),
                Line(Points.Select(point => At(point, values(point).Best)), BestColour, 2),
                Points.Select(point => Ring(At(point, values(point).Optimum))));
        }

        private double Down(double value) => Y + (Height * (High - value) / (High - Low));

        private Flat At(TrialResult point, double value) => new(
            X + InsetPx + ((Width - (2 * InsetPx)) * (Along(point) - Along(Points[0])) / (Along(Points[^1]) - Along(Points[0]))),
            Down(value));
    }
}
