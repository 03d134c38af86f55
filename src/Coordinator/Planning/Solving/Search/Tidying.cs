using Cinefleet.Coordinator.Planning.Solving.Team;

namespace Cinefleet.Coordinator.Planning.Solving.Search;

/// <summary>Spends what the search left on fewer hand-overs and less flying, and never gives up footage for them.</summary>
internal static class Tidying
{
    private const int Rounds = 16;
    private const int MostFruitlessTries = 8;

    public static Roster Run(Lanes lanes, Roster roster, double[] prices, Allowance allowance)
    {
        var (bench, before) = (lanes.First.Bench, lanes.First.Bench.Work);
        roster = Descend(bench, roster, allowance.WorkUntil(1), allowance);
        allowance.Spend(bench.Work - before);
        var resolution = bench.Model.ForSearch(isLong: true) with { IsPrecise = true };
        var tryWork = (Rounds + 3) * Negotiation.RoundWork(bench, resolution);
        for (var fruitless = 0; IsWorthTrying(fruitless) && allowance.WorkUntil(1) > tryWork && !allowance.IsCutShort(1);)
        {
            var (start, spare) = (roster, allowance.WorkUntil(1) - tryWork);
            var (one, other) = lanes.Run(tryWork, Renegotiate, Renegotiate);
            roster = start.Or(one).Or(other);
            fruitless = roster.HandOvers < start.HandOvers ? 0 : fruitless + 1;

            Roster Renegotiate(Lane lane)
            {
                var clipCost = lane.Between(0.1, 1 + bench.Model.RelayLossS);
                var terms = new Terms(Rounds, lane.Between(0.01, 0.1), LastPressure: 0.5, Drift: 0.5, clipCost, clipCost * lane.Between(0.001, 0.1))
                {
                    Jolt = fruitless > 0 ? lane.Between(0.02, 1) : 0,
                };
                var found = lane.Negotiation.Run(start, prices, terms, resolution, double.PositiveInfinity, () => allowance.IsCutShort(1));
                return Descend(lane.Bench, found, spare, allowance);
            }
        }

        return roster.HandOvers > 0 ? Relays.Improve(bench.Model, roster) : roster;

        bool IsWorthTrying(int fruitless) => bench.Model.Drones > 1 && fruitless < MostFruitlessTries
            && ((fruitless + 1) * tryWork < allowance.FruitlessTidying || (roster.HandOvers > 0 && fruitless < 2));
    }

    /// <summary>Swaps tails and re-routes in turn, until neither helps.</summary>
    private static Roster Descend(Workbench bench, Roster roster, double work, Allowance allowance)
    {
        var until = bench.Work + work;
        roster = Rerouting.Improve(bench, TailSwaps.Improve(bench, roster, MustStop), bench.Model.Finest, MustStop);
        while (TailSwaps.Improve(bench, roster, MustStop) is var swapped && swapped.Beats(roster))
        {
            roster = Rerouting.Improve(bench, swapped, bench.Model.Finest, MustStop);
        }

        return roster;

        bool MustStop() => bench.Work >= until || allowance.IsCutShort(1);
    }
}
