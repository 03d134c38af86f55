using System.ComponentModel;
using System.Diagnostics;
using Cinefleet.Agent.Configuration;

namespace Cinefleet.Simulator.Rehearsal;

/// <summary>
/// A published <c>cinefleet-agent</c> in a process of its own. It follows the wall clock, so it cannot be waited for.
/// </summary>
internal sealed class AgentProcess : ICompanion
{
    private readonly Process process;
    private volatile string? lastWords;

    /// <param name="command">The program's path, or words such as <c>qemu-aarch64 -L SYSROOT PATH</c>.</param>
    /// <exception cref="BadInputException">It cannot be started.</exception>
    public AgentProcess(string command, AgentSettings settings, string autopilot, double speed, Action<string> log)
    {
        var words =
            File.Exists(command) ? [Path.GetFullPath(command)] : command.Split(' ', StringSplitOptions.RemoveEmptyEntries);

        // Neither this machine's own settings file nor its variables may point a rehearsal at a real aircraft or broker.
        var config = Path.Combine(settings.StateFolder, "empty.conf");
        File.WriteAllText(config, "");
        string[] arguments =
        [
            .. words.Skip(
                1), Setting.Config.Flag, config, $"{Setting.Drone.Flag}={settings.DroneId}", Setting.Autopilot.Flag, autopilot,
            Setting.Broker.Flag, $"{settings.Link.Broker}", Setting.Prefix.Flag, settings.Link.Topics.Prefix,
            Setting.StateDir.Flag, settings.StateFolder, Setting.Tlog.Flag, settings.TlogFolder
                ?? "off", "--clock-rate", $"{speed}",
        ];
        var start = new ProcessStartInfo(words[0], arguments) { RedirectStandardError = true };
        foreach (var name in start.Environment.Keys.Where(
            name => name.StartsWith("CINEFLEET_", StringComparison.Ordinal) || name == "NOTIFY_SOCKET").ToArray())
        {
            start.Environment.Remove(name);
        }

        try
        {
            process = Process.Start(start)!;
        }
        catch (Win32Exception fault)
        {
            throw new BadInputException(
                $"--agent {command}: cannot be run. {new Win32Exception(fault.NativeErrorCode).Message}.", fault);
        }

        process.ErrorDataReceived += (_, line) =>
        {
            if (line.Data is { Length: > 0 } text)
            {
                log(lastWords = text);
            }
        };
        process.BeginErrorReadLine();
    }

    public string? Failure
    {
        get
        {
            if (!process.HasExited)
            {
                return null;
            }

            process.WaitForExitAsync().Wait(TimeSpan.FromSeconds(2));
            return $"It exited with status {process.ExitCode}. {lastWords}";
        }
    }

    public bool AwaitTurn(TimeSpan patience, CancellationToken stop) => true;

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit(TimeSpan.FromSeconds(5));
        process.Dispose();
    }
}
