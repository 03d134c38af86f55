using System.Reflection;
using System.Xml.Linq;
using Cinefleet.Integration.Tests.Support;

namespace Cinefleet.Integration.Tests;

/// <summary>Keeps simulation code out of the flight binary, the drone and the ground apart, and folders in order.</summary>
public sealed class DependencyTests
{
    private static readonly Dictionary<string, string[]> Allowed = new()
    {
        ["Shared"] = [],
        ["Agent"] = ["Shared"],
        ["Coordinator"] = ["Shared"],
        ["Simulator"] = ["Agent", "Coordinator", "Shared"],
    };

    /// <summary>
    /// Each part uses only those before it. "." is the folder's own files. Other folders must only have no cycle.
    /// </summary>
    private static readonly Dictionary<string, string[]> FolderOrder = new()
    {
        ["Shared"] =
        [
            ".", "Printing", "Geometry", "Terrain", "Zones", "Targets", "Shots", "Fleet", "Safety", "Routing", "Fitting",
            "Messages", "Link",
        ],
        ["Agent"] =
        [
            "Autopilot", "Tracking", "Camera", "Mavlink", "Devices", "Safety", "Guidance", "Monitors", "Flight", "Configuration",
            "Hosting", ".",
        ],
        ["Coordinator"] =
        [
            "Files", "Missions", "Planning", "Starter", "Import", "Control", "Journal", "Export", "Experiments", "Broker",
            "Dashboard", "Hosting", "Cli", ".",
        ],
        ["Coordinator/Planning"] = ["Model", "Motion", "Solving", "Trajectories", "Explaining", "."],
        ["Simulator"] = ["Autopilots", "Scoring", "World", "Chaos", "Rehearsal", "Sitl", "Cli", "."],
    };

    private static readonly Lazy<SourceIndex> Sources = new(() => SourceIndex.Of(Repository.PathOf("src")));

    private static DeclaredType[] Types => Sources.Value.Types;

    private static TypeUse[] Uses => Sources.Value.Uses;

    private static Dictionary<string, XDocument> Projects => Directory.GetDirectories(Repository.PathOf("src"))
        .SelectMany(folder => Directory.GetFiles(folder, "*.csproj"))
        .ToDictionary(path => Path.GetFileNameWithoutExtension(path), XDocument.Load);

    [Fact]
    public void EachProject_RefersOnlyToThoseBelowIt() => Assert.Equivalent(
        Allowed,
        Projects.ToDictionary(
            project => project.Key,
            project => Includes(project.Value, "ProjectReference").Select(Path.GetFileNameWithoutExtension).ToArray()),
        strict: true);

    [Fact]
    public void NoProject_CompilesAnothersSource() =>
        Assert.DoesNotContain(Projects.Values.SelectMany(project => Includes(project, "Compile")), path => path.Contains(".."));

    [Fact]
    public void DeviceDrivers_StayInTheAgent() => Assert.Equal(
        ["Agent"],
        Projects.Where(project => Includes(project.Value, "PackageReference").Contains("Iot.Device.Bindings"))
            .Select(project => project.Key));

    [Theory]
    [InlineData("cinefleet-agent")]
    [InlineData("Cinefleet.Shared")]
    public void FlightCode_CarriesNoServer(string assembly) => Assert.DoesNotContain(
        Assembly.Load(assembly).GetReferencedAssemblies(),
        reference => reference.Name!.Contains("AspNetCore") || reference.Name is "MQTTnet.Server" or "Microsoft.Data.Sqlite");

    [Fact]
    public void EveryFolder_HasItsPlaceInTheOrder() => AssertNone(
        from order in FolderOrder
        from type in Types
        let part = FolderRules.PartOf(order.Key, type.Folder)
        where part is not null && !order.Value.Contains(part)
        select $"{order.Key}/{part}");

    [Fact]
    public void EachFolder_UsesOnlyThoseBeforeIt() => AssertNone(FolderRules.OutOfOrder(Uses, FolderOrder));

    [Fact]
    public void NoFolders_FormACycle() => AssertNone(FolderRules.InCycles(Uses));

    [Fact]
    public void EachNamespace_FollowsItsFolder() => AssertNone(
        from type in Types
        where type.Namespace != $"Cinefleet/{type.Folder}".Replace("Cinefleet/Shared", "Cinefleet").Replace('/', '.')
        select type.File);

    /// <summary>A generic type may share its name with its plain base, as <c>Task</c> does.</summary>
    [Fact]
    public void NoTwoTypes_ShareAName() => AssertNone(
        from type in Types.DistinctBy(type => type.FullName)
        group type.FullName by type.Name into namesakes
        where namesakes.Count() > 1 && namesakes.Key != "Program"
        select string.Join(" and ", namesakes));

    [Theory]
    [InlineData("int M() => Top.Limit;", "Top")]
    [InlineData("int M() => 1.Twice();", "Top")]
    [InlineData("System.Func<object> M() => () => new List<Top.Inner>();", "Inner")]
    public void AUseThatNeedsNoUsing_IsCaught(string member, string used)
    {
        var sources = new SourceIndex(
        [
            ("P/Top.cs", """
                namespace P;
                static class Top
                {
                    public const int Limit = 1;
                    static Sub.Low low;
                    public static int Twice(this int n) => 2 * n;
                    public class Inner;
                }
                """),
            ("P/Sub/Low.cs", $"namespace P.Sub; class Low {{ {member} }}"),
        ]);

        var upward = $"P/Sub/Low.cs uses {used} of P";
        Assert.Contains(upward, FolderRules.InCycles(sources.Uses));
        Assert.Contains(upward, FolderRules.OutOfOrder(sources.Uses, new Dictionary<string, string[]> { ["P"] = ["Sub", "."] }));
    }

    // Assert.Empty would cut the list short.
    private static void AssertNone(IEnumerable<string> faults)
    {
        var all = faults.Distinct().Order().ToArray();
        Assert.True(all.Length == 0, string.Join('\n', all));
    }

    private static IEnumerable<string> Includes(XDocument project, string item) =>
        project.Descendants(item).Select(element => (string?)element.Attribute("Include")).OfType<string>();
}
