using Cinefleet.Coordinator.Planning.Solving.Graph;
using Cinefleet.Coordinator.Planning.Solving.OneDrone;

namespace Cinefleet.Coordinator.Planning.Solving.Team;

/// <summary>Costs too small to trade footage for, which make a drone prefer fewer hand-overs, and then less flying.</summary>
internal static class Ties
{
    private const double HandOverCost = 1e-4;
    private const double CostPerAirS = 2e-9;

    /// <summary>Pays the true worth of every piece that none of <paramref name="others"/> films, and forbids the rest.</summary>
    public static void RewardWhatIsLeft(Cuts cuts, Rewards rewards, ReadOnlySpan<Route> others)
    {
        var unit = double.PositiveInfinity;
        foreach (var shot in cuts.Schedule.Shots)
        {
            unit = shot.Request.Priority > 0 ? Math.Min(unit, shot.Request.Priority) : unit;
        }

        unit = double.IsFinite(unit) ? unit : 1;
        cuts.Worth.CopyTo(rewards.Pay, 0);
        rewards.CostPerAirS = CostPerAirS * unit;

        // The first clip of a shot is no hand-over. It costs a little all the same, or a drone might leave a shot and come back for nothing.
        Array.Fill(rewards.ClipCost, HandOverCost * unit / 4);
        foreach (var route in others)
        {
            foreach (var piece in route.Pieces)
            {
                rewards.Pay[piece] = Rewards.Forbidden;
                rewards.ClipCost[cuts.Shot[piece]] = HandOverCost * unit;
            }
        }
    }
}
