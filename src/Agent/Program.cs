using System.CommandLine;
using Cinefleet.Agent.Hosting;
using Cinefleet.Printing;

namespace Cinefleet.Agent;

internal static class Program
{
    private static async Task<int> Main(string[] args)
    {
        try
        {
            var parsed = AgentCommands.Root().Parse(args);

            // The parser must leave signals alone: it would end the process before the aircraft has stopped.
            return parsed.Errors.Count == 0
                ? await parsed.InvokeAsync(
                    new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null })
                : throw new BadInputException(
                    string.Join('\n', [.. parsed.Errors.Select(error => error.Message), "Try --help."]));
        }
        catch (Exception fault)
        {
            ServiceLog.WriteFatal(fault is BadInputException ? fault.Message : fault.ToString());
            return fault is BadInputException ? ExitStatus.BadInput : ExitStatus.Failed;
        }
    }
}
