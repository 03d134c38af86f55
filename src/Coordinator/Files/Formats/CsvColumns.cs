using System.Text.RegularExpressions;

namespace Cinefleet.Coordinator.Files.Formats;

/// <summary>Which column of a route table holds what, told from its headings in the commoner European languages.</summary>
/// <param name="Count">How many columns the headings name.</param>
internal sealed partial record CsvColumns(int Count, int Lat, int Lon, int? Height = null, int? Time = null, int? Date = null)
{
    private static readonly string[] LatWords =
        ["lat", "latitude", "latitud", "latitudine", "breite", "breitengrad", "breedtegraad", "y"];
    private static readonly string[] LonWords =
        ["lon", "lng", "long", "longitude", "longitud", "longitudine", "länge", "laenge", "längengrad", "lengtegraad", "x"];

    private static readonly string[] HeightWords =
    [
        "ele", "elev", "elevation", "amsl", "alt", "altitude", "altitud", "altitudine", "élévation", "elevación", "height",
        "höhe", "hoehe", "altura", "hoogte", "quota", "z",
    ];

    private static readonly string[] TimeWords =
    [
        "timestamp", "datetime", "time", "utc", "elapsed", "seconds", "secs", "zeit", "zeitstempel", "uhrzeit", "heure", "temps",
        "hora", "tiempo", "ora", "tempo", "tijd", "t",
    ];

    private static readonly string[] DateWords = ["date", "datum", "fecha", "data"];

    public double HeightUnitM { get; private init; } = 1;

    /// <summary>Null unless the heading names a unit.</summary>
    public double? TimeUnitS { get; private init; }

    /// <summary>Null if the row does not name both a latitude and a longitude.</summary>
    public static CsvColumns? Of(CsvRow row)
    {
        var words = Array.ConvertAll(row.Cells, WordsOf);
        if (Find(words, LatWords) is not { } lat || Find(words, LonWords) is not { } lon || lat == lon)
        {
            return null;
        }

        var height = Find(words, HeightWords);
        var time = Find(words, TimeWords);
        var date = Find(words, DateWords);
        return new(row.Cells.Length, lat, lon, height, time ?? date, time is null || date == time ? null : date)
        {
            HeightUnitM = height is { } h && words[h].Any(word => word is "ft" or "feet") ? ZoneLimit.FootM : 1,
            TimeUnitS = time is not { } t ? null : words[t][^1] switch
            {
                "ms" or "millis" or "millisecond" or "milliseconds" => 0.001,
                "s" or "sec" or "secs" or "seconds" => 1,
                "min" or "mins" or "minutes" => 60,
                "h" or "hours" => 3600,
                _ => null,
            },
        };
    }

    private static string[] WordsOf(string heading) =>
        heading.Length > 80 ? [] : [.. Word().Matches(heading).Select(word => word.Value.ToLowerInvariant())];

    // The earlier a name is in the list, the surer it is. Single letters count only at the start of a heading.
    private static int? Find(string[][] headings, string[] names) => headings
        .Select((words, column) => (
            Column: column,
            Words: words,
            Rank: Array.FindIndex(
                names, name => name.Length == 1 ? words.Length is 1 or 2 && words[0] == name : words.Contains(name))))
        .Where(found =>
            found.Rank >= 0 && !found.Words.Any(word => word is "accuracy" or "error" or "gain" or "loss" or "zone" or "diff"))
        .OrderBy(found => found.Words[0] != names[found.Rank])
        .ThenBy(found => found.Rank)
        .ThenBy(found => found.Words.Length)
        .Select(found => (int?)found.Column).FirstOrDefault();

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+")]
    private static partial Regex Word();
}
