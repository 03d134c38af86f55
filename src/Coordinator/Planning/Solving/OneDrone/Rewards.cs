using Cinefleet.Coordinator.Planning.Solving.Graph;

namespace Cinefleet.Coordinator.Planning.Solving.OneDrone;

/// <summary>What one drone's route is judged by.</summary>
internal sealed class Rewards(Cuts cuts)
{
    public const double Forbidden = double.NegativeInfinity;

    /// <summary>By piece: what filming it pays, or <see cref="Forbidden"/>.</summary>
    public double[] Pay { get; } = new double[cuts.Count];

    /// <summary>By shot: the cost of starting a clip.</summary>
    public double[] ClipCost { get; } = new double[cuts.Schedule.Shots.Length];

    public double CostPerAirS { get; set; }

    public void SetCosts(double perClip, double perAirS)
    {
        Array.Fill(ClipCost, perClip);
        CostPerAirS = perAirS;
    }
}
