using System.Text.Json;

namespace Cinefleet.Coordinator.Missions.Keys;

/// <summary>Words as the mission file spells them, and help for those that it does not know.</summary>
internal static class Spelling
{
    private const int LongestQuote = 60;

    /// <summary>Letter case does not count, and a hyphen or space does for an underscore.</summary>
    public static string Plain(string word) => word.Trim().ToLowerInvariant().Replace('-', '_').Replace(' ', '_');

    public static string Of<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    /// <summary>Users' text, made fit for one line of a message.</summary>
    public static string Clip(string text) =>
        string.Concat(text.Take(LongestQuote).Select(c => char.IsControl(c) ? ' ' : c))
        + (text.Length > LongestQuote ? "..." : "");

    public static string List(IEnumerable<string> words, int most = 12) =>
        string.Join(", ", words.Take(most + 1).Select((word, i) => i < most ? word : "..."));

    /// <summary>A sentence that names the likely word, or else the choice.</summary>
    public static string Hint(string word, IReadOnlyCollection<string> known) =>
        Nearest(word, known) is { } near ? $"Did you mean '{near}'?"
        : known.Count > 0 ? $"Choose from {List(known)}."
        : "The mission has none.";

    public static string? Nearest(string word, IEnumerable<string> known)
    {
        var best = default(string);
        var fewest = Math.Clamp(word.Length / 3, 1, 3) + 1;
        foreach (var candidate in known.Where(candidate => Math.Abs(candidate.Length - word.Length) <= 3))
        {
            var slips = Slips(Plain(word), Plain(candidate));
            (best, fewest) = slips < fewest ? (candidate, slips) : (best, fewest);
        }

        return best;
    }

    // Letters added, lost, changed or swapped with a neighbour.
    private static int Slips(string a, string b)
    {
        var slips = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                slips[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(
                        Math.Min(slips[i - 1, j], slips[i, j - 1]) + 1, slips[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    slips[i, j] = Math.Min(slips[i, j], slips[i - 2, j - 2] + 1);
                }
            }
        }

        return slips[a.Length, b.Length];
    }
}
