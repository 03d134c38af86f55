using System.ComponentModel;
using System.Diagnostics;

namespace Cinefleet.Simulator.Sitl;

/// <summary>A ready <c>arducopter</c> built for SITL, and the way to run it with no network.</summary>
internal sealed class SitlProgram : IDisposable
{
    public const string Variable = "CINEFLEET_SITL";

    private const string ImagePrefix = "docker:";
    private const string PrintProgram =
        """cat "$(command -v arducopter || find / -xdev -type f -name arducopter | head -n 1)" """;

    private static readonly string[][] Isolations = [["unshare", "--net"], ["unshare", "--net", "--map-root-user"]];

    private readonly string[] isolation;
    private readonly string path;
    private readonly DirectoryInfo? copied;

    private SitlProgram(string path, DirectoryInfo? copied)
    {
        this.path = path;
        this.copied = copied;
        isolation = Array.Find(Isolations, words => Try([.. words, "true"], Stream.Null) is null) ?? [];
    }

    /// <summary>False where the system allows no network namespace. SITL then takes radio input by UDP from anyone.</summary>
    public bool IsIsolated => isolation.Length > 0;

    public string[] Command => [.. isolation, path];

    /// <param name="source">The program's path, or <c>docker:IMAGE</c>.</param>
    /// <exception cref="BadInputException">There is no such program.</exception>
    public static SitlProgram Find(string? source, string docker = "docker")
    {
        if (!OperatingSystem.IsLinux())
        {
            throw new BadInputException("SITL can be flown only on Linux.");
        }

        if (string.IsNullOrWhiteSpace(source))
        {
            throw new BadInputException($"Name ArduCopter SITL, as --sitl PATH, --sitl docker:IMAGE or in {Variable}.");
        }

        if (!source.StartsWith(ImagePrefix, StringComparison.Ordinal))
        {
            return File.Exists(source)
                ? new(Path.GetFullPath(source), null)
                : throw new BadInputException($"SITL {source}: there is no such file.");
        }

        // The program is copied out, because only on this side of Docker's pipes can it be held to the rehearsal's clock.
        var folder = Directory.CreateTempSubdirectory("cinefleet-sitl-");
        var path = Path.Combine(folder.FullName, "arducopter");
        string? trouble;
        using (var file = new FileStream(path, new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute,
        }))
        {
            trouble = Try(
                [
                    docker, "run", "--rm", "--network=none", "--entrypoint=sh", "--", source[ImagePrefix.Length..], "-c",
                    PrintProgram,
                ],
                file);
        }

        if (trouble is not null)
        {
            folder.Delete(recursive: true);
            throw new BadInputException($"SITL {source}: no arducopter could be taken from that image. {trouble}");
        }

        return new(path, folder);
    }

    public void Dispose() => copied?.Delete(recursive: true);

    /// <returns>What went wrong, or null.</returns>
    private static string? Try(string[] words, Stream output)
    {
        try
        {
            using var process = Process.Start(
                new ProcessStartInfo(words[0], words[1..]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            var errors = process.StandardError.ReadToEndAsync();
            process.StandardOutput.BaseStream.CopyTo(output);
            process.WaitForExit();
            return process.ExitCode == 0 ? null : errors.GetAwaiter().GetResult().Trim();
        }
        catch (Win32Exception)
        {
            return $"{words[0]} cannot be run.";
        }
    }
}
