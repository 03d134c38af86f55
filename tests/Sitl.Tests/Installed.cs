using Cinefleet.Simulator.Sitl;

namespace Cinefleet.Sitl.Tests;

/// <summary>What the suite needs and cannot make.</summary>
internal static class Installed
{
    /// <summary>Null until <c>build/publish</c> has been run.</summary>
    public static string? PublishedAgent =>
        Repository.PathOf("dist/cinefleet-agent") is var path && File.Exists(path) ? path : null;

    /// <summary>Skips the test where there is none.</summary>
    public static SitlProgram Sitl()
    {
        var source = Environment.GetEnvironmentVariable(SitlProgram.Variable);
        Assert.SkipWhen(
            string.IsNullOrWhiteSpace(source), $"Set {SitlProgram.Variable} to ArduCopter SITL's path, or to docker:IMAGE");
        return SitlProgram.Find(source);
    }
}
