namespace Cinefleet.Simulator.Chaos;

/// <summary>Sums up the results of many seeds.</summary>
internal static class SweepSummary
{
    public static IEnumerable<string> Lines(IReadOnlyCollection<(int Seed, ScenarioResult Result)> flown, TimeSpan wall)
    {
        var results = flown.Select(one => one.Result).ToList();
        var kinds = Enum.GetValues<BreakKind>().Where(kind => kind != BreakKind.SetApart)
            .Select(kind => $"{kind.ToString().ToLowerInvariant()} {Count(kind)}");
        yield return $"{results.Count} missions, {results.Count(result => result.IsBroken)} broke an invariant.";
        yield return $"By kind: {string.Join(", ", kinds)}.";
        yield return $"Set apart, as a pilot's break of separation during an outage: {Count(BreakKind.SetApart)}.";
        yield return $"Closest approach {Closest(result => result.ClosestM)}, "
            + $"and {Closest(result => result.ClosestCountedM)} without those set apart.";
        yield return $"Least height {Closest(result => result.LeastHeightM)}, "
            + $"and nearest to a rider {Closest(result => result.NearestTargetM)}.";
        var plannedS = results.Sum(result => result.PlannedS);
        yield return $"Filmed {(plannedS > 0 ? results.Sum(result => result.FilmedS) / plannedS : 1):0.0%} "
            + "of what was first planned.";
        yield return $"{results.Sum(result => result.VirtualS) / 3600:0.0} hours of virtual time in {wall.TotalSeconds:0} s, "
            + $"with {results.Sum(result => result.Replans)} re-plans.";

        int Count(BreakKind kind) => results.Count(result => Array.Exists(result.Breaks, broken => broken.Kind == kind));

        string Closest(Func<ScenarioResult, double> metres)
        {
            var (seed, result) = flown.MinBy(one => (metres(one.Result), one.Seed));
            return double.IsFinite(metres(result)) ? $"{metres(result):0.00} m (seed {seed})" : "none";
        }
    }
}
