using System.Text;

namespace Cinefleet.Benchmarks.Dashboard;

/// <summary>
/// Seeded missions on a 1.6 km circuit, with full margins, a no-fly zone and every type of shot that follows a target.
/// </summary>
internal static class Circuit
{
    private static readonly string[] Types = ["chase", "lead", "lateral", "flyby", "establish", "orbit", "static", "elevator"];

    /// <param name="everyS">The mean time from one shot's start to the next. Shots last from 20 to 50 s.</param>
    public static string Mission(int shots, int drones, int targets, double everyS)
    {
        var random = new Random(shots + drones);
        var lap = string.Join(
            ", ",
            Enumerable.Range(0, 48)
                .Select(i => Math.SinCos(i * Math.Tau / 48)).Select(at => $"[{320 * at.Cos:0}, {180 * at.Sin:0}]"));
        var text = new StringBuilder($$"""
            cinefleet: 1
            name: Circuit
            origin: {lat: 37.2, lon: -5.88, amsl: 30}
            bases: [{id: east, position: [170, 0]}, {id: west, position: [-170, 0]}]
            no_fly: [{id: stand, polygon: [[-50, -40], [50, -40], [50, 40], [-50, 40]]}]

            """);
        List("drones", drones, i => $"id: d{i + 1}, base: {(i % 2 == 0 ? "east" : "west")}, speed: 14, endurance: 900");
        List("targets", targets, i =>
            $"id: t{i}, route: [{lap}], laps: {2 + (int)(shots * everyS / 300)}, speed: 5, start: {-60 * i}");
        List("shots", shots, i => $"id: s{i}, type: {Types[random.Next(Types.Length)]}, target: t{i % targets}, "
            + $"start: {50 + ((i + random.NextDouble()) * everyS):0}, duration: {random.Next(20, 51)}");
        return text.ToString();

        void List(string key, int count, Func<int, string> entry) =>
            text.Append(key).Append(":\n").AppendJoin("", Enumerable.Range(0, count).Select(i => $"  - {{{entry(i)}}}\n"));
    }
}
