using System.Collections.Concurrent;
using System.Diagnostics;

namespace Cinefleet.Integration.Tests.Support;

/// <summary>A program that a test starts, and that ends with the test.</summary>
internal sealed class Child : IDisposable
{
    private readonly ConcurrentQueue<string> output = [];
    private readonly ConcurrentQueue<string> errors = [];
    private readonly Process process;

    /// <param name="folder">Its working folder and its home.</param>
    public Child(string folder, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var name in start.Environment.Keys.Where(
            name => name.StartsWith("CINEFLEET_", StringComparison.Ordinal)).ToArray())
        {
            start.Environment.Remove(name);
        }

        start.Environment["XDG_DATA_HOME"] = start.Environment["XDG_CONFIG_HOME"] = folder;
        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => output.Enqueue(line.Data ?? "");
        process.ErrorDataReceived += (_, line) => errors.Enqueue(line.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public string Output => string.Join('\n', output);

    public string Errors => string.Join('\n', errors);

    /// <summary>One of our programs, as built beside the tests.</summary>
    public static string Ours(string name) => Path.Combine(AppContext.BaseDirectory, name);

    /// <summary>Skips the test where the program is not installed.</summary>
    public static string Installed(string name)
    {
        var found = $"{Environment.GetEnvironmentVariable("PATH")}:/usr/sbin:/usr/local/sbin".Split(':')
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(found is null, $"{name} is not installed");
        return found;
    }

    public async Task SaysAsync(string text)
    {
        await Eventually.TrueAsync(() => Errors.Contains(text) || process.HasExited);
        Assert.True(Errors.Contains(text), $"It ended without saying '{text}':\n{Errors}");
    }

    /// <summary>What follows the label on its line of standard error, once that has come.</summary>
    public async Task<string> LineAsync(string label)
    {
        await SaysAsync(label);
        return errors.First(line => line.Contains(label)).Split(label)[1].Trim();
    }

    /// <summary>As systemd stops a service.</summary>
    public void Terminate()
    {
        using var kill = Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]);
        Assert.True(kill.WaitForExit(Eventually.Patience), "The signal was never sent.");
    }

    public async Task<int> ExitAsync()
    {
        var exit = process.WaitForExitAsync(Eventually.LateStop);
        await exit.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        Assert.True(exit.IsCompletedSuccessfully, $"{process.StartInfo.FileName} never ended. It said:\n{Errors}");
        return process.ExitCode;
    }

    /// <summary>As by <c>kill -9</c>.</summary>
    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        Assert.True(process.WaitForExit(Eventually.Patience), $"{process.StartInfo.FileName} outlived its kill.");
    }
}
