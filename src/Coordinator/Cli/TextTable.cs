using System.Text;

namespace Cinefleet.Coordinator.Cli;

/// <summary>Columns of plain text, which read the same on a terminal, in a pipe and in a log.</summary>
/// <param name="sides">A letter for each column: 'l' or 'r'.</param>
internal sealed class TextTable(string sides)
{
    private readonly List<string[]> rows = [];

    /// <summary>A user's text, with nothing left in it that a terminal would obey.</summary>
    public static string Plain(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    public void Add(params string[] cells) => rows.Add(Array.ConvertAll(cells, Plain));

    public void AppendTo(StringBuilder text, string indent = "")
    {
        var widths = sides.Select((_, column) => rows.Select(row => row[column].Length).DefaultIfEmpty().Max()).ToArray();
        foreach (var row in rows)
        {
            var cells =
                row.Select((cell, column) => sides[column] == 'r' ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]));
            text.Append(indent).Append(string.Join("  ", cells).TrimEnd()).Append('\n');
        }
    }
}
