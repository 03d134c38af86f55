using Cinefleet.Simulator.Sitl;

namespace Cinefleet.Sitl.Tests;

/// <summary>What the suite needs and cannot make. Asking for something that is absent skips the test.</summary>
internal static class Installed
{
    public static SitlProgram Sitl()
    {
        var source = Environment.GetEnvironmentVariable(SitlProgram.Variable);
        Assert.SkipWhen(string.IsNullOrWhiteSpace(source), $"Set {SitlProgram.Variable} to ArduCopter SITL's path, or to docker:IMAGE");
        return SitlProgram.Find(source);
    }

    public static string PublishedAgent()
    {
        var path = Repository.PathOf("dist/cinefleet-agent");
        Assert.SkipUnless(File.Exists(path), "Run build/publish first");
        return path;
    }
}
