using System.Runtime.Versioning;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Simulator.Autopilots;
using Cinefleet.Simulator.Sitl;

namespace Cinefleet.Simulator.Tests.Autopilots;

/// <summary>Finding and starting SITL, with shell scripts in place of it and of Docker. Sitl.Tests flies the real one.</summary>
[SupportedOSPlatform("linux")]
public sealed class SitlProgramTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("cinefleet-sitl-test").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Theory]
    [InlineData(null, "CINEFLEET_SITL")]
    [InlineData("no/such/arducopter", "no such file")]
    [InlineData("docker:sitl", "cannot be run")]
    public void AMissingProgram_IsBadInput(string? source, string why) =>
        Assert.Contains(
            why, Assert.Throws<BadInputException>(() => SitlProgram.Find(source, Path.Combine(folder, "absent"))).Message);

    [Fact]
    public void AnImagesProgram_IsCopiedOutAndRemovedAfterwards()
    {
        var inImage = Script("arducopter", "echo flying");
        var docker = Script(
            "docker", $"[ \"$1 $3 $6\" = 'run --network=none sitl:4.6' ] && shift 6 && PATH={folder}:$PATH exec sh \"$@\"");
        string copy;

        using (var program = SitlProgram.Find("docker:sitl:4.6", docker))
        {
            copy = program.Command[^1];
            Assert.Equal(File.ReadAllText(inImage), File.ReadAllText(copy));
            Assert.True(File.GetUnixFileMode(copy).HasFlag(UnixFileMode.UserExecute));
        }

        Assert.False(File.Exists(copy));
    }

    [Fact]
    public void AProgramThatDies_FailsTheRehearsalWithItsLastWords()
    {
        using var program = SitlProgram.Find(Script("arducopter", "echo No model >&2; exit 3"));
        using var copter = new SitlCopter(program, Bench.Usual, _ => { });

        var failure = Assert.Throws<RehearsalFailedException>(() => copter.Step(1));

        Assert.Equal("SITL for red exited with status 3. No model", failure.Message);
    }

    [Fact]
    public void WhereTheSystemAllows_ItRunsInANetworkNamespaceOfItsOwn()
    {
        using var program = SitlProgram.Find(Script("arducopter", "readlink /proc/self/ns/net >&2"));
        Assert.SkipUnless(program.IsIsolated, "This system allows no network namespace");
        using var copter = new SitlCopter(program, Bench.Usual, _ => { });

        var failure = Assert.Throws<RehearsalFailedException>(() => copter.Step(1));

        Assert.Contains("net:[", failure.Message);
        Assert.DoesNotContain(new FileInfo("/proc/self/ns/net").LinkTarget!, failure.Message);
    }

    [Fact]
    public void AMovingBase_IsRefused()
    {
        using var program = SitlProgram.Find(Script("arducopter", ""));
        var mission = MissionLoader.Parse("""
            cinefleet: 1
            origin: {lat: 37.2, lon: -5.88, amsl: 30}
            bases: [{id: van, path: [[0, 0, 0, 0], [100, 200, 0, 0]]}]
            drones: [{id: red, speed: 10, endurance: 600}]
            shots: [{id: sweep, type: path, path: [[30, 0, 20, 10], [50, 40, 20, 10]]}]
            """);

        Assert.Contains(
            "'van' moves", Assert.Throws<BadInputException>(() => SitlCopter.For(mission, program, _ => { })).Message);
    }

    private string Script(string name, string body)
    {
        var path = Path.Combine(folder, name);
        File.WriteAllText(path, $"#!/bin/sh\n{body}\n");
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        return path;
    }
}
