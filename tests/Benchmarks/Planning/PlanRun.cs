using System.ComponentModel;
using System.Diagnostics;
using Cinefleet.Coordinator.Planning.Model;

namespace Cinefleet.Benchmarks.Planning;

/// <summary>One run of the native <c>cinefleet plan</c>.</summary>
internal sealed record PlanRun(PlanFile Plan, string Json, double CpuS, double PeakMb)
{
    private static readonly TimeSpan WatchEvery = TimeSpan.FromMilliseconds(20);

    public double GapPercent => 100 * (Plan.Bound - Plan.Filmed) / Plan.Bound;

    public static async Task<PlanRun> OfAsync(string mission, string solver, int repeats, CancellationToken stop)
    {
        var (json, cpuS, peakMb, status) = await WatchAsync(
            Checkout.Native("cinefleet"), ["plan", mission, "--json", "--solver", solver, "--repeat", $"{repeats}"], stop);
        return status == 0
            ? new(PlanFile.Parse(json, mission), json, cpuS, peakMb)
            : throw new InvalidOperationException($"Planning {mission} ended with status {status}.");
    }

    /// <summary>Whether the outside judge accepts the plan. Null where there is none.</summary>
    public async Task<bool?> IsAcceptedAsync(string mission, string scratch, CancellationToken stop)
    {
        var (judge, expanded, plan) = (
            Checkout.PathOf("../shared/tools/check-plan"),
            Path.Combine(scratch, "expanded.json"),
            Path.Combine(scratch, "plan.json"));
        if (!File.Exists(judge))
        {
            return null;
        }

        await File.WriteAllTextAsync(
            expanded, (await WatchAsync(Checkout.Native("cinefleet"), ["expand", mission], stop)).Output, stop);
        await File.WriteAllTextAsync(plan, Json, stop);
        return (await WatchAsync("python3", [judge, expanded, plan], stop)).Status == 0;
    }

    private static async Task<(string Output, double CpuS, double PeakMb, int Status)> WatchAsync(
        string program, string[] arguments, CancellationToken stop)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var ended = Task.WhenAll(process.StandardOutput.ReadToEndAsync(stop), process.StandardError.ReadToEndAsync(stop));
        var (cpuS, peakMb) = (0.0, 0.0);
        while (await Task.WhenAny(ended, Task.Delay(WatchEvery, stop)) != ended)
        {
            try
            {
                process.Refresh();
                (cpuS, peakMb) = (process.TotalProcessorTime.TotalSeconds, Math.Max(peakMb, process.PeakWorkingSet64 / 1e6));
            }
            catch (Exception gone) when (gone is InvalidOperationException or Win32Exception)
            {
                break;
            }
        }

        await process.WaitForExitAsync(stop);
        return ((await ended)[0], cpuS, peakMb, process.ExitCode);
    }
}
