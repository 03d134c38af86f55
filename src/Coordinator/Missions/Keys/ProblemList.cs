using Cinefleet.Coordinator.Missions.Syntax;

namespace Cinefleet.Coordinator.Missions.Keys;

/// <summary>The problems and remarks of one reading.</summary>
internal sealed class ProblemList
{
    private readonly List<Problem> problems = [];
    private readonly List<Problem> remarks = [];

    /// <summary>The remarks that bear on safety, which stay with the mission.</summary>
    public List<string> Warnings { get; } = [];

    public int ProblemCount { get; private set; }

    /// <summary>Nobody reads more, so a reader may stop.</summary>
    public bool IsFull => ProblemCount > MissionLimits.Problems;

    public Problem[] Problems => IsFull
        ? [.. InOrder(problems), problems[^1] with { Key = "", Cause = $"Stopped after {MissionLimits.Problems} problems." }]
        : InOrder(problems);

    public Problem[] Remarks => InOrder(remarks);

    public void Fail(DocumentNode node, string key, string cause)
    {
        if (++ProblemCount <= MissionLimits.Problems)
        {
            problems.Add(new(node.Line, node.Column, key, cause));
        }
    }

    public void Remark(DocumentNode node, string key, string text) => remarks.Add(new(node.Line, node.Column, key, text));

    private static Problem[] InOrder(List<Problem> found) => [.. found.Distinct().OrderBy(p => p.Line).ThenBy(p => p.Column)];
}
