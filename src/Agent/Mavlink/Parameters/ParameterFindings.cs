using Cinefleet.Messages;

namespace Cinefleet.Agent.Mavlink.Parameters;

/// <summary>
/// Gathers what is wrong for one preflight check. Each finding names a parameter, its harm and the value to set.
/// </summary>
internal sealed class ParameterFindings(ParameterValues values)
{
    /// <summary>A value that was typed as we advised it may come back this much short.</summary>
    private const double Rounding = 0.006;

    private readonly List<(Grade Grade, string Text)> found = [];

    public ParameterValues Values => values;

    /// <summary>The safety argument rests on this one, so it fails too if it cannot be read.</summary>
    public void Require(Parameter parameter, Func<double, bool> isRight, string harm, double advised) =>
        Judge(Grade.Fail, parameter, isRight, harm, advised);

    public void RequireAtLeast(Parameter parameter, double least, string harm) =>
        Require(parameter, value => value >= least - Rounding, harm, least);

    public void Advise(Parameter parameter, Func<double, bool> isRight, string harm, double advised) =>
        Judge(Grade.Warning, parameter, isRight, harm, advised);

    public void AdviseAtLeast(Parameter parameter, double least, string harm) =>
        Advise(parameter, value => value >= least - Rounding, harm, least);

    public void Fail(string text) => found.Add((Grade.Fail, text));

    public void Warn(string text) => found.Add((Grade.Warning, text));

    public PreflightCheck ToCheck(string name, string allWell) => found.Count == 0
        ? new(name, Grade.Pass, allWell)
        : new(
            name,
            found.Max(finding => finding.Grade),
            string.Join(". ", found.OrderByDescending(finding => finding.Grade).Select(finding => finding.Text).Distinct()));

    private void Judge(Grade grade, Parameter parameter, Func<double, bool> isRight, string harm, double advised)
    {
        if (values.ReadingOf(parameter) is not { } reading)
        {
            var settings = parameter.Names.Select(name => $"{name.Text} {advised * name.PerUnit:0.##}");
            found.Add(
                (grade, $"{parameter.Names[0].Text} could not be read. It should be {string.Join(", or on 4.7 ", settings)}"));
        }
        else if (!isRight(reading.Value))
        {
            var name = reading.Name;
            found.Add((grade, $"{name.Text} is {reading.Stored:0.##}: {harm}. Set it to {advised * name.PerUnit:0.##}"));
        }
    }
}
