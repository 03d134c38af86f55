namespace Cinefleet.Simulator.Rehearsal;

/// <summary>The missions that are installed beside the program, so that any copy can rehearse at once.</summary>
internal static class Examples
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "examples");

    public static string[] Names =>
        Directory.Exists(Folder) ? [.. Directory.GetFiles(Folder, "*.yaml").Select(
            path => Path.GetFileNameWithoutExtension(path)).Order()] : [];

    /// <summary>The example of that name, unless there is a file of that name.</summary>
    public static string Resolve(string mission) =>
        !File.Exists(mission) && Names.Contains(mission) ? Path.Combine(Folder, $"{mission}.yaml") : mission;
}
