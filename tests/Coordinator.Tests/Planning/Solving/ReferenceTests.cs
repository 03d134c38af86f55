using System.Text.Json.Nodes;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Tests.Planning.Solving.Support;

namespace Cinefleet.Coordinator.Tests.Planning.Solving;

/// <summary>Against figures from another implementation of the paper's graph.</summary>
public sealed class ReferenceTests
{
    private static JsonObject Reference =>
        JsonNode.Parse(File.ReadAllText(Repository.Reference("planning/reference.json")))!.AsObject();

    [Fact]
    public void Greedy_FilmsWithinOneAndAHalfPerCentOfTheReference() => Assert.InRange(
        Reference.Sum(scenario => Load(scenario.Key).Greedy().FilmedS())
            / Reference.Sum(scenario => (double)scenario.Value!["greedy"]!),
        0.985,
        1.015);

    [Fact]
    public void Best_FindsAndProvesEachKnownOptimum() =>
        Assert.All(Reference.Where(scenario => scenario.Key[..5] is "paper" or "tight"), scenario =>
        {
            var (solution, optimumS) = (Load(scenario.Key).Best(), (double)scenario.Value!["best_known"]!);
            Assert.Equal((optimumS, optimumS), (solution.FilmedS(), solution.BoundS));
        });

    [Theory]
    [InlineData("circuit-1", 0.998, 0.99)]
    [InlineData("circuit-2", 0.998, 0.99)]
    [InlineData("circuit-3", 0.998, 0.99)]
    [InlineData("race-1", 1, 0.97)]
    public void ATenthOfTheEffort_MeetsTheTargetsOfLargeScenarios(string name, double ofBestKnown, double ofOwnBound)
    {
        var (problem, known) = (Load(name), Reference[name]!);

        var solution = problem.Best(0.1);

        Assert.Empty(SolutionRules.Broken(problem, solution));
        Assert.InRange(solution.FilmedS(), ofBestKnown * (double)known["best_known"]!, (double)known["bound"]!);
        Assert.InRange(solution.BoundS, (double)known["best_known"]!, solution.FilmedS() / ofOwnBound);
    }

    private static PlanningProblem Load(string name) =>
        MissionLoader.Load(Repository.Reference($"planning/{name}.json"), TextWriter.Null).AsProblem();
}
