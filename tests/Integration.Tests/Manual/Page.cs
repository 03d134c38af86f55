using System.Text.RegularExpressions;

namespace Cinefleet.Integration.Tests.Manual;

/// <summary>A page of the manual, by its path in the checkout.</summary>
internal sealed partial record Page(string Name)
{
    public static IEnumerable<Page> All => Directory.GetFiles(Repository.PathOf("docs"), "*.md")
        .Select(path => new Page($"docs/{Path.GetFileName(path)}"))
        .Append(new("README.md"))
        .OrderBy(page => page.Name, StringComparer.Ordinal);

    /// <summary>Each line of its shell blocks, and each typed line of its console blocks, without comments.</summary>
    public IEnumerable<string> Commands => Block().Matches(Text)
        .SelectMany(block => block.Groups["body"].Value.Replace("\\\n", "").Split('\n')
            .Where(line => block.Groups["kind"].Value == "sh" || line.StartsWith('$')))
        .Select(line => line.TrimStart('$').Split(" # ")[0].Trim());

    public IEnumerable<string> LocalLinks =>
        Link().Matches(Prose).Select(link => link.Groups[1].Value).Where(to => !to.Contains("://"));

    public IEnumerable<string> Anchors => Prose.Split('\n')
        .Where(line => line.StartsWith('#'))
        .Select(line => NotInAnchors().Replace(line.TrimStart('#').Trim().ToLowerInvariant(), "").Replace(' ', '-'));

    private string Text => File.ReadAllText(Repository.PathOf(Name));

    private string Prose => Block().Replace(Text, "");

    [GeneratedRegex(@"^```(?<kind>\w*)\n(?<body>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"\]\(([^)\s]+)\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"[^\w\- ]")]
    private static partial Regex NotInAnchors();
}
