namespace Cinefleet.Coordinator.Files;

/// <summary>Far above real use, and low enough that a broken or hostile file is refused in moments.</summary>
internal static class FileLimits
{
    /// <summary>Of one file, and of all that is unpacked from one archive.</summary>
    public const int Bytes = 100 * 1024 * 1024;

    public const int Nesting = 64;
    public const int XmlElements = 5_000_000;
    public const int ArchiveEntries = 10_000;
    public const int Points = 2_000_000;
    public const int Zones = 50_000;
    public const int CsvColumns = 1000;

    /// <summary>
    /// A terrain file is streamed, so its size in bytes has no limit. These are of its sides, and of the part read.
    /// </summary>
    public const int RasterSide = 1_000_000, RasterPosts = 1_000_000_000;

    /// <summary>Beyond this, the flat local frame is no longer a fair map.</summary>
    public const double RangeM = 500_000;

    /// <summary>Nothing that people build is higher or wider.</summary>
    public const double ObstacleM = 2000;

    public const double RouteLengthM = 2_000_000;

    public static BadInputException TooLarge(string name) =>
        new($"{name}: larger than the limit of {Bytes / 1024 / 1024} MB. Cut it down to the area of the event.");
}
