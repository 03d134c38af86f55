using System.Reflection;
using System.Text.Json;

namespace Cinefleet.Integration.Tests.Release;

/// <summary>
/// The words that a client of release 1.0 matches on. No one flight shows them all, so they are sought in the code.
/// </summary>
public sealed class VocabularyTests
{
    public static TheoryData<string> Enumerations => [.. Pinned.Lines("enumerations.txt")];

    [Theory]
    [MemberData(nameof(Enumerations))]
    public void EveryValueOfAnEnumeration_IsKept(string keyAndValues)
    {
        string[] assemblies = ["Cinefleet.Shared", "cinefleet"];
        var values = keyAndValues.Split(' ')[1..];

        var lostFromNearest = assemblies
            .SelectMany(name => Assembly.Load(name).GetTypes())
            .Where(type => type.IsEnum)
            .Select(type => values.Except(Enum.GetNames(type).Select(JsonNamingPolicy.SnakeCaseLower.ConvertName)).ToArray())
            .MinBy(lost => lost.Length)!;

        Assert.Empty(lostFromNearest);
    }

    [Fact]
    public void EveryAlertCode_IsKept()
    {
        var sources = Directory.EnumerateFiles(Repository.PathOf("src"), "*.cs", SearchOption.AllDirectories);

        Pinned.AssertKept("alerts.txt", sources.SelectMany(path => File.ReadAllText(path).Split('"')));
    }
}
