using Cinefleet.Coordinator.Planning.Solving.Graph;

namespace Cinefleet.Coordinator.Planning.Solving.OneDrone;

/// <summary>
/// What a sweep leaves behind: the most that a drone of the class can still earn from each point on the ground.
/// </summary>
internal sealed class ValueTable(DroneClass droneClass)
{
    /// <summary>By cut: what the shortest clip from there pays, less its cost.</summary>
    public double[] Join { get; } = new double[droneClass.Graph.Cuts.Count];

    /// <summary>By launch: taking it.</summary>
    public double[] Launch { get; } = new double[droneClass.Launches.Count];

    /// <summary>By launch: taking the best of it and the later ones on its line.</summary>
    public double[] Ready { get; } = new double[droneClass.Launches.Count];

    /// <summary>By launch: taking the best of it and the later ones on all lines.</summary>
    public double[] ReadyAnywhere { get; } = new double[droneClass.Launches.Count];

    /// <summary>
    /// By cut and base: landing. The cost of flying is charged here from time zero, and refunded at the launch.
    /// </summary>
    public double[] Landing { get; } = new double[droneClass.Graph.LandS.Length];

    /// <summary>
    /// The best line of fresh batteries for a drone with these arrivals, and the first launch on it that it is ready for.
    /// </summary>
    public (int Launch, double Value) BestLine(ReadOnlySpan<BaseArrival> arrivals, double costPerAirS)
    {
        var best = Launches.Stay;
        var bestValue = 0.0;
        var bestAirS = 0.0;
        for (var b = 0; b < arrivals.Length; b++)
        {
            var launch = droneClass.Launches.FirstFrom(b, arrivals[b].ReadyS);
            var value = Ready[launch] - (costPerAirS * arrivals[b].AirS);
            if (value > bestValue || (value == bestValue && arrivals[b].AirS < bestAirS))
            {
                best = launch;
                bestValue = value;
                bestAirS = arrivals[b].AirS;
            }
        }

        return (best, bestValue);
    }
}
