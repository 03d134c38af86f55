using System.CommandLine;
using System.Diagnostics;
using Cinefleet.Coordinator.Export.Svg;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning;
using Cinefleet.Coordinator.Planning.Model;

namespace Cinefleet.Coordinator.Cli;

internal sealed class PlanCommand : Command
{
    private static readonly TimeSpan ProgressEvery = TimeSpan.FromSeconds(1);

    private readonly PlanningOptions planning;
    private readonly Option<bool> json = new("--json") { Description = "Print the plan file instead of the tables." };
    private readonly Option<string> svg = new("--svg")
    {
        Description = "Also draw the map and the timeline into this file.",
        HelpName = "FILE",
    };
    private readonly Option<int?> repeat =
        PlanningOptions.Count("--repeat", 100_000, "Plan this many times, and give the median as the planning time.");

    public PlanCommand()
        : base(
            "plan",
            "Plan a mission: who films what and when, and why the rest cannot be filmed. Ctrl-C gives the best plan so far.")
    {
        planning = new(this);
        Add(json);
        Add(svg);
        Add(repeat);
        SetAction(Run);
    }

    private static Action<SolverProgress> Reporter(TextWriter messages)
    {
        var sinceStart = Stopwatch.StartNew();
        var gate = new Lock();
        var dueAt = ProgressEvery;
        return progress =>
        {
            lock (gate)
            {
                if (sinceStart.Elapsed >= dueAt)
                {
                    dueAt = sinceStart.Elapsed + ProgressEvery;
                    messages.WriteLine(
                        $"{sinceStart.Elapsed.TotalSeconds,5:0.0} s: best {progress.Worth:0.0}, bound {progress.Bound:0.0}");
                }
            }
        };
    }

    /// <summary>It replaces only a picture, so that a slip of the hand cannot cost a mission file.</summary>
    private static void CheckPicturePath(string path)
    {
        if (!path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
        {
            throw new BadInputException($"{path}: --svg needs a file name that ends in .svg.");
        }

        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new BadInputException($"{path}: its folder does not exist.");
        }
    }

    private int Run(ParseResult parsed)
    {
        var output = parsed.InvocationConfiguration.Output;
        var messages = parsed.InvocationConfiguration.Error;
        var picture = parsed.GetValue(svg);
        if (picture is not null)
        {
            CheckPicturePath(picture);
        }

        var mission = planning.Load(parsed);
        var (schedule, plan) =
            Timed(mission, planning.Of(parsed) with { Progress = Reporter(messages) }, parsed.GetValue(repeat) ?? 1, messages);
        output.WriteLine(parsed.GetValue(json) ? PlanFile.Of(plan).ToJson() : PlanText.Of(schedule, plan));
        try
        {
            if (picture is not null)
            {
                File.WriteAllText(picture, PlanPicture.Of(schedule, plan));
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            messages.WriteLine($"{picture}: cannot be written: {failure.Message}");
            return ExitStatus.Failed;
        }

        return ExitStatus.Success;
    }

    /// <summary>The time runs from the loaded mission, so it takes in laying out the shots.</summary>
    private static (Schedule, Plan) Timed(Mission mission, PlannerOptions options, int repeats, TextWriter messages)
    {
        using var cancelKey = new CancelKeyHandler();
        List<double> timesMs = [];
        while (true)
        {
            var started = Stopwatch.GetTimestamp();
            var schedule = Schedule.Of(mission);
            var plan = Planner.Plan(PlanningProblem.Of(schedule), options, cancelKey.Token);
            timesMs.Add(Stopwatch.GetElapsedTime(started).TotalMilliseconds);
            if (cancelKey.Token.IsCancellationRequested)
            {
                messages.WriteLine("Stopped early. This is the best plan so far.");
            }
            else if (timesMs.Count < repeats)
            {
                continue;
            }

            timesMs.Sort();
            return (schedule, plan with { PlanningMs = timesMs[timesMs.Count / 2] });
        }
    }
}
