using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;

namespace Cinefleet.Benchmarks.Ground;

/// <summary>
/// Five drones and sixty shots of four riders, who lap a circuit for a quarter of an hour. A battery lasts half of that.
/// </summary>
internal static class Race
{
    public const double FirstShotS = 45;

    private const int Shots = 60;
    private const int Riders = 4;
    private const int RoundS = 55;

    public static Mission Of(int seed)
    {
        var random = new Random(seed);
        string[] types = ["chase", "lateral", "lead", "flyby", "establish", "orbit"];
        var drones = Enumerable.Range(0, 5).Select(i => $"{{id: d{i}, speed: 12, endurance: 480}}");
        var riders = Enumerable.Range(0, Riders).Select(i => $"{{id: r{i}, speed: 3, route: [{string.Join(", ", Laps(i))}]}}");
        var shots = Enumerable.Range(0, Shots).Select(i =>
            $"{{id: s{i}, type: {types[random.Next(types.Length)]}, target: r{i % Riders}, "
            + $"start: {FirstShotS + (i / Riders * RoundS) + random.Next(10)}, duration: {random.Next(30, 46)}}}");
        return MissionLoader.Parse($$"""
            cinefleet: 1
            name: Race {{seed}}
            origin: {lat: 37.2, lon: -5.88, amsl: 30}
            bases: [{id: pit, position: [0, 0, 0], swap_time: 45}]
            drones: [{{string.Join(", ", drones)}}]
            no_fly: [{id: stand, polygon: [[50, -15], [80, -15], [80, 15], [50, 15]], ceiling: 30}]
            targets: [{{string.Join(", ", riders)}}]
            shots: [{{string.Join(", ", shots)}}]
            """);
    }

    private static IEnumerable<string> Laps(int rider) =>
        Enumerable.Range(0, 75).Select(i => (i * Math.Tau / 24) + (rider * 0.8)).Select(
            a => $"[{150 * Math.Cos(a):0.0}, {150 * Math.Sin(a):0.0}]");
}
