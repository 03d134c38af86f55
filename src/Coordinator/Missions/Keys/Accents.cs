using System.Text;

namespace Cinefleet.Coordinator.Missions.Keys;

/// <summary>
/// Joins a Latin letter and an accent that was saved after it, as macOS may do, so that an id is the same however it was typed.
/// The programs carry no ICU, and without it <see cref="string.Normalize()"/> changes nothing.
/// </summary>
internal static class Accents
{
    private static readonly Dictionary<char, (string Bare, string Joined)> Marks = new()
    {
        ['\u0300'] = ("aeiou", "àèìòù"),
        ['\u0301'] = ("aceilnorsuyz", "áćéíĺńóŕśúýź"),
        ['\u0302'] = ("aceghijosuwy", "âĉêĝĥîĵôŝûŵŷ"),
        ['\u0303'] = ("ainou", "ãĩñõũ"),
        ['\u0304'] = ("aeiou", "āēīōū"),
        ['\u0306'] = ("aegiou", "ăĕğĭŏŭ"),
        ['\u0307'] = ("cegz", "ċėġż"),
        ['\u0308'] = ("aeiouy", "äëïöüÿ"),
        ['\u030A'] = ("au", "åů"),
        ['\u030B'] = ("ou", "őű"),
        ['\u030C'] = ("cdelnrstz", "čďěľňřšťž"),
        ['\u0327'] = ("cgklnrst", "çģķļņŗşţ"),
        ['\u0328'] = ("aeiu", "ąęįų"),
    };

    public static string Joined(string text)
    {
        var result = new StringBuilder();
        foreach (var next in text)
        {
            if (result.Length > 0
                && Marks.TryGetValue(next, out var mark)
                && mark.Bare.IndexOf(char.ToLowerInvariant(result[^1])) is >= 0 and var at)
            {
                result[^1] = char.IsUpper(result[^1]) ? char.ToUpperInvariant(mark.Joined[at]) : mark.Joined[at];
            }
            else
            {
                result.Append(next);
            }
        }

        return result.ToString();
    }
}
