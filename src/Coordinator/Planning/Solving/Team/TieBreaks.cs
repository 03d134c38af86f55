using Cinefleet.Coordinator.Planning.Solving.OneDrone;

namespace Cinefleet.Coordinator.Planning.Solving.Team;

/// <summary>Costs too small to trade footage for, which make a drone prefer fewer hand-overs, and then less flying.</summary>
internal static class TieBreaks
{
    private const double HandOverCost = 1e-4;
    private const double CostPerAirS = 2e-9;

    /// <summary>Pays the true worth of every piece that none of <paramref name="others"/> films, and forbids the rest.</summary>
    public static void RewardWhatIsLeft(SolverModel model, Rewards rewards, ReadOnlySpan<DroneRoute> others)
    {
        var cuts = model.Cuts;
        var handOverCost = HandOverCost * model.LeastPriority;
        cuts.Worth.CopyTo(rewards.Pay, 0);
        rewards.CostPerAirS = CostPerAirS * model.LeastPriority;

        // The first clip of a shot is no hand-over.
        // It costs a little all the same, or a drone might leave a shot and come back for nothing.
        for (var shot = 0; shot < rewards.ClipCost.Length; shot++)
        {
            rewards.ClipCost[shot] = model.IsBegun[shot] ? handOverCost : handOverCost / 4;
        }

        foreach (var route in others)
        {
            foreach (var piece in route.Pieces)
            {
                rewards.Pay[piece] = Rewards.Forbidden;
                rewards.ClipCost[cuts.Shot[piece]] = handOverCost;
            }
        }
    }
}
