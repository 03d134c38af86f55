namespace Cinefleet.Coordinator.Files;

/// <summary>Where the files that a mission names are found.</summary>
internal interface IFileSource
{
    /// <exception cref="BadInputException">There is no such file, or the name is an address.</exception>
    NamedFile Open(string name);

    /// <summary>A stream that can seek, for a file of which only a part is needed.</summary>
    /// <inheritdoc cref="Open"/>
    Stream OpenStream(string name) => new MemoryStream(Open(name).Bytes, writable: false);

    /// <summary>The name with forward slashes. An address is refused: no file may make us use the network.</summary>
    static string PathOf(string name) => name.Replace('\\', '/') is var path
        && (path.Contains("://") || path.StartsWith("//", StringComparison.Ordinal))
        ? throw new BadInputException($"{name}: addresses are never fetched. Save the file beside the mission and name it there.")
        : path;
}
