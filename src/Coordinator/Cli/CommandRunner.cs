using System.CommandLine;
using Cinefleet.Printing;

namespace Cinefleet.Coordinator.Cli;

/// <summary>Runs a command line and turns bad usage and bad input into exit status 2.</summary>
internal static class CommandRunner
{
    public static async Task<int> RunAsync(RootCommand root, string[] args)
    {
        var parsed = root.Parse(args);
        if (parsed.Errors.Count > 0)
        {
            foreach (var error in parsed.Errors)
            {
                ServiceLog.WriteFatal(error.Message);
            }

            await Console.Error.WriteLineAsync("Try --help.");
            return ExitStatus.BadInput;
        }

        try
        {
            // After Ctrl+C there may be a journal to close and child processes to end.
            return await parsed.InvokeAsync(
                new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = TimeSpan.FromSeconds(15) });
        }
        catch (BadInputException bad)
        {
            ServiceLog.WriteFatal(bad.Message);
            return ExitStatus.BadInput;
        }
    }
}
