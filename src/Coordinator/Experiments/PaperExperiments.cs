using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Planning.Motion;
using Cinefleet.Coordinator.Planning.Solving;

namespace Cinefleet.Coordinator.Experiments;

/// <summary>The mean coverage over the runs of one setting.</summary>
/// <param name="GreedyOptimal">In how many runs greedy films as much as the optimum.</param>
internal sealed record TrialResult(
    ShotMix Mix, int Drones, double Greedy, double Best, double Optimum, int GreedyOptimal, int BestOptimal);

/// <summary>The paper's two simulation experiments, on missions made from <paramref name="runs"/> seeds in a row.</summary>
internal sealed class PaperExperiments(int firstSeed, int runs)
{
    public const int MostDrones = 10;

    /// <summary>Enough to prove nearly every run, without spending long on ties.</summary>
    private const double Effort = 0.05;
    private const int ShortestS = 30;
    private const int LongestS = 70;
    private const double LongestM = 80;

    /// <summary>For coverage against fleet size.</summary>
    public static IEnumerable<ShotMix> FleetMixes =>
        from atOnce in (int[])[4, 6, 8]
        from count in (int[])[10, 15, 20, 25]
        select new ShotMix(count, atOnce, ShortestS, LongestS, LongestM);

    /// <summary>For greedy against the optimum.</summary>
    public static IEnumerable<ShotMix> OptimumMixes =>
        Enumerable.Range(2, 9).Select(half => new ShotMix(2 * half, 3, ShortestS, LongestS, LongestM));

    public TrialResult[] AgainstFleetSize(ShotMix mix) => Run(mix, stepS: 5, fewestDrones: 1, MostDrones);

    public TrialResult AgainstOptimum(ShotMix mix) => Run(mix, stepS: 30, fewestDrones: 3, mostDrones: 3)[0];

    private static double FilmedS(PlanningProblem problem, SolverKind solver) =>
        Solver.Solve(problem, MotionModel.For(problem), [], new(solver, Effort: Effort), CancellationToken.None)
            .Sorties.SelectMany(sorties => sorties).SelectMany(sortie => sortie.Clips).Sum(clip => clip.ToS - clip.FromS);

    private TrialResult[] Run(ShotMix mix, double stepS, int fewestDrones, int mostDrones)
    {
        var sizes = Enumerable.Range(fewestDrones, mostDrones - fewestDrones + 1).ToArray();
        var shares = new (double Greedy, double Best, double Optimum)[runs][];
        Parallel.For(0, runs, run =>
        {
            var whole =
                PlanningProblem.Of(Schedule.Of(PaperScenarios.Road("experiment", firstSeed + run, mix, mostDrones, stepS)));
            var mostS = FlowOptimum.MostSeconds(whole);
            var requestedS = whole.Schedule.RequestedS;
            shares[run] = Array.ConvertAll(sizes, drones =>
            {
                var problem = whole with { Starts = whole.Starts[..drones] };
                return (
                    FilmedS(problem, SolverKind.Greedy) / requestedS,
                    FilmedS(problem, SolverKind.Best) / requestedS,
                    mostS[drones - 1] / requestedS);
            });
        });

        return Array.ConvertAll(sizes, drones =>
        {
            var all = Array.ConvertAll(shares, run => run[drones - fewestDrones]);
            return new TrialResult(
                mix, drones, all.Average(run => run.Greedy), all.Average(run => run.Best), all.Average(run => run.Optimum),
                all.Count(run => run.Optimum - run.Greedy < 1e-9), all.Count(run => run.Optimum - run.Best < 1e-9));
        });
    }
}
