using System.CommandLine;
using Cinefleet.Coordinator.Export;
using Cinefleet.Coordinator.Journal;

namespace Cinefleet.Coordinator.Cli;

internal sealed class ReportCommand : Command
{
    private readonly Argument<string> path = new("JOURNAL")
    {
        Description = "The journal that 'cinefleet serve' wrote, or is writing.",
    };
    private readonly Option<bool> shots = new("--shots") { Description = "Print the editor's shot log, as CSV." };
    private readonly Option<bool> log = new("--log") { Description = "Print every request, order, plan and alert." };
    private readonly Option<bool> runs = new("--runs") { Description = "List the runs in the journal." };
    private readonly Option<string> run = new("--run")
    {
        Description = "The run to report. [default: the last that started]",
        HelpName = "ID",
    };

    public ReportCommand()
        : base("report", "Print a flight summary or a shot log from a journal.")
    {
        Arguments.Add(path);
        Array.ForEach<Option>([shots, log, runs, run], Options.Add);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        if (new[] { shots, log, runs }.Count(parsed.GetValue) > 1)
        {
            throw new BadInputException("Give only one of --shots, --log and --runs.");
        }

        using var journal = JournalReader.Open(parsed.GetRequiredValue(path));
        var output = parsed.InvocationConfiguration.Output;
        if (parsed.GetValue(runs))
        {
            FlightSummary.WriteRuns(journal, output);
            return;
        }

        var chosen = journal.Run(parsed.GetValue(run));
        if (parsed.GetValue(shots))
        {
            ShotLog.Write(journal.Checkpoint(chosen.RunId), output);
        }
        else if (parsed.GetValue(log))
        {
            new FlightSummary(journal, chosen, output).WriteLog();
        }
        else
        {
            new FlightSummary(journal, chosen, output).Write();
        }
    }
}
