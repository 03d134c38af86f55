using System.CommandLine;
using System.Diagnostics;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Link;
using Cinefleet.Simulator.Rehearsal;

namespace Cinefleet.Benchmarks.Ground;

/// <summary>A <c>cinefleet serve</c> in its own process, on loopback, with its journal.</summary>
internal sealed class Served : IDisposable
{
    private readonly TemporaryFolder scratch = new();
    private readonly Process process;

    public Served(string program, string missionText)
    {
        var path = scratch.PathOf("mission.yaml");
        File.WriteAllText(path, missionText);
        Mission = MissionLoader.Load(path, Console.Error);
        var start = new ProcessStartInfo(program, ["serve", path, "--http-port", "0", "--mqtt-port", "0"])
        {
            WorkingDirectory = scratch.Folder,
            RedirectStandardError = true,
            Environment =
            {
                ["XDG_DATA_HOME"] = scratch.Folder,
                ["CINEFLEET_BROKER"] = "",
                ["CINEFLEET_CREDENTIALS"] = "",
                ["CINEFLEET_PREFIX"] = "",
            },
        };
        process = Process.Start(start)!;
        Link = new(new(Await("Broker:").Split(',')[0]), new());
        Dashboard = new(Await("Dashboard:"));
        _ = process.StandardError.BaseStream.CopyToAsync(Console.OpenStandardError());
    }

    public Mission Mission { get; }

    public LinkSettings Link { get; }

    public Uri Dashboard { get; }

    public (TimeSpan Cpu, long ResidentBytes) Usage
    {
        get
        {
            process.Refresh();
            return (process.TotalProcessorTime, process.WorkingSet64);
        }
    }

    public static Option<string> ProgramOption() =>
        new("--program") { Description = "The coordinator to measure. [default: dist/cinefleet]" };

    public static string ProgramOf(string? option) => option is null ? Checkout.Native("cinefleet") : Path.GetFullPath(option);

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        scratch.Dispose();
    }

    private string Await(string label)
    {
        List<string> said = [];
        while (process.StandardError.ReadLine() is { } line)
        {
            if (line.StartsWith(label, StringComparison.Ordinal))
            {
                return line[label.Length..].Trim();
            }

            said.Add(line);
        }

        throw new BadInputException($"The coordinator did not start. {string.Join(' ', said)}");
    }
}
