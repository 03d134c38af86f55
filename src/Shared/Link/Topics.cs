namespace Cinefleet.Link;

/// <summary>
/// Every topic of one production. The level after the version says who writes it and the next says about whom, so that a
/// broker's access list needs nothing but topic filters.
/// </summary>
internal sealed class Topics
{
    public const string DefaultPrefix = "cinefleet";
    public const string OwnTracksRoot = "owntracks/";

    /// <exception cref="BadInputException">The prefix is not fit for a topic.</exception>
    public Topics(string prefix = DefaultPrefix)
    {
        if (prefix.Length > 128 || !prefix.Split('/').All(level => level.Length > 0 && Level(level) == level)
            || $"{prefix}/".StartsWith(OwnTracksRoot, StringComparison.Ordinal))
        {
            throw new BadInputException(
                $"'{prefix}' cannot be a topic prefix. "
                + "Use letters, digits, '-', '_' and '.', with '/' between levels, as in acme/tour.");
        }

        Prefix = prefix;
        Root = $"{prefix}/v1/";
    }

    public string Prefix { get; }

    public string Root { get; }

    /// <summary>Faults to throw in. Only a rehearsal listens.</summary>
    public string RehearsalFault => $"{Root}rehearsal/fault";

    /// <summary>An id as one topic level. It is percent-encoded, so it can hold no separator or wildcard.</summary>
    public static string Level(string id) => Uri.EscapeDataString(id);

    /// <summary>A phone's topic. Its device name is the target's id. Null stands for any.</summary>
    public static string OwnTracks(string? targetId) => $"{OwnTracksRoot}+/{LevelOrAny(targetId)}";

    /// <summary>What a drone says. Here and below, a null id stands for any and makes a filter.</summary>
    public string Report(string? droneId, string kind = "+") => $"{Root}drone/{LevelOrAny(droneId)}/{kind}";

    public string Order(string? droneId, string kind = "+") => $"{Root}order/{LevelOrAny(droneId)}/{kind}";

    public string Fix(string? targetId) => $"{Root}fix/{LevelOrAny(targetId)}";

    public string Offset(string? droneId) => $"{Root}offset/{LevelOrAny(droneId)}";

    /// <summary>
    /// An operator's request. The sender picks any name, and is answered on <see cref="Reply"/> under the same.
    /// </summary>
    public string Request(string? sender) => $"{Root}request/{LevelOrAny(sender)}";

    public string Reply(string? sender) => $"{Root}reply/{LevelOrAny(sender)}";

    /// <summary>A retained JSON mirror, such as <c>state</c> or <c>telemetry/red</c>.</summary>
    public string Json(string view) => $"{Root}json/{view}";

    /// <summary>The levels after the version, or none for a topic of another production or version.</summary>
    public string[] Split(string topic) =>
        topic.StartsWith(Root, StringComparison.Ordinal) ? topic[Root.Length..].Split('/') : [];

    private static string LevelOrAny(string? id) => id is null ? "+" : Level(id);
}
