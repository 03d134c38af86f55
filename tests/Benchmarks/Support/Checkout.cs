namespace Cinefleet.Benchmarks.Support;

/// <summary>Finds files in the checkout.</summary>
internal static class Checkout
{
    private static readonly string Root = FindRoot();

    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(Root, relative));

    /// <summary>A published native program, such as <c>cinefleet</c>.</summary>
    /// <exception cref="BadInputException">It has not been published.</exception>
    public static string Native(string program) => PathOf($"dist/{program}") is var path && File.Exists(path)
        ? path
        : throw new BadInputException($"dist/{program} is missing. Run build/publish first.");

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Edge.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The benchmarks must run inside the checkout.");
        }

        return folder.FullName;
    }
}
