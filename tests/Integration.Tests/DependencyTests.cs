using System.Reflection;
using System.Xml.Linq;

namespace Cinefleet.Integration.Tests;

/// <summary>Keeps simulation code out of the flight binary, and the drone and the ground apart.</summary>
public sealed class DependencyTests
{
    private static readonly Dictionary<string, string[]> Allowed = new()
    {
        ["Shared"] = [],
        ["Agent"] = ["Shared"],
        ["Coordinator"] = ["Shared"],
        ["Simulator"] = ["Agent", "Coordinator", "Shared"],
    };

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

    private static IEnumerable<string> Includes(XDocument project, string item) =>
        project.Descendants(item).Select(element => (string?)element.Attribute("Include")).OfType<string>();
}
