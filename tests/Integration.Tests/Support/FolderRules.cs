namespace Cinefleet.Integration.Tests.Support;

/// <summary>Finds the uses that break the layout. Among its sub-folders, a folder's own files count as one more.</summary>
internal static class FolderRules
{
    public const string OwnFiles = ".";

    /// <param name="orders">For some folders, their parts in order. Each part may use only those before it.</param>
    public static IEnumerable<string> OutOfOrder(IEnumerable<TypeUse> uses, IReadOnlyDictionary<string, string[]> orders) =>
        from crossing in Crossings(uses)
        where orders.TryGetValue(crossing.Parent, out var order)
            && Array.IndexOf(order, crossing.From) < Array.IndexOf(order, crossing.To)
        select crossing.Use.ToString();

    public static IEnumerable<string> InCycles(IEnumerable<TypeUse> uses) =>
        from siblings in Crossings(uses).GroupBy(crossing => crossing.Parent)
        let used = siblings.ToLookup(crossing => crossing.From, crossing => crossing.To)
        from crossing in siblings
        where Reached(crossing.To, used).Contains(crossing.From)
        select crossing.Use.ToString();

    /// <summary>The part of <paramref name="parent"/> that holds the folder, or null if the folder lies outside it.</summary>
    public static string? PartOf(string parent, string folder) =>
        folder == parent ? OwnFiles
        : folder.StartsWith($"{parent}/", StringComparison.Ordinal) ? folder[(parent.Length + 1)..].Split('/')[0]
        : null;

    private static IEnumerable<Crossing> Crossings(IEnumerable<TypeUse> uses)
    {
        foreach (var use in uses.Where(use => use.Folder != use.Type.Folder))
        {
            var common = use.Folder.Split('/').Zip(use.Type.Folder.Split('/')).TakeWhile(pair => pair.First == pair.Second);
            var parent = string.Join('/', common.Select(pair => pair.First));
            if (parent.Length > 0)
            {
                yield return new(parent, PartOf(parent, use.Folder)!, PartOf(parent, use.Type.Folder)!, use);
            }
        }
    }

    private static HashSet<string> Reached(string start, ILookup<string, string> used)
    {
        HashSet<string> reached = [start];
        Queue<string> open = new(reached);
        while (open.TryDequeue(out var part))
        {
            foreach (var next in used[part].Where(reached.Add))
            {
                open.Enqueue(next);
            }
        }

        return reached;
    }

    /// <summary>A use that goes from one part of a folder to another.</summary>
    private sealed record Crossing(string Parent, string From, string To, TypeUse Use);
}
