using System.Text;

namespace Cinefleet.Coordinator.Files.Formats;

/// <param name="Cells">Trimmed, and without the empty ones at the row's end.</param>
internal sealed record CsvRow(int Line, string[] Cells)
{
    public string this[int? column] => column < Cells.Length ? Cells[column.Value] : "";
}

/// <summary>Splits RFC 4180 text on any separator. Empty rows are left out.</summary>
internal static class CsvRows
{
    public static IEnumerable<CsvRow> Of(NamedFile file, char separator)
    {
        var text = file.Text;
        var cells = new List<string>();
        var cell = new StringBuilder();
        var line = 1;
        var rowLine = 1;
        var quoted = false;
        var blank = true;
        for (var i = 0; i <= text.Length; i++)
        {
            var letter = i < text.Length ? text[i] : '\n';
            line += letter == '\n' ? 1 : 0;
            if (quoted && i == text.Length)
            {
                throw file.Fault(rowLine, "a quotation mark is never closed.");
            }

            if (letter == '"' && (quoted || blank))
            {
                var doubled = quoted && i + 1 < text.Length && text[i + 1] == '"';
                (quoted, blank, i) = doubled ? (true, false, i + 1) : (!quoted, false, i);
                cell.Append('"', doubled ? 1 : 0);
            }
            else if (quoted || (letter != separator && letter != '\n'))
            {
                blank &= char.IsWhiteSpace(letter);
                cell.Append(letter);
            }
            else
            {
                // Columns lined up with blanks have any number of them between.
                if (separator != ' ' || !blank)
                {
                    cells.Add(cells.Count < FileLimits.CsvColumns
                        ? cell.ToString().Trim().Trim('\uFEFF', '\u200B')
                        : throw file.Fault(rowLine, $"more columns than the limit of {FileLimits.CsvColumns}."));
                }

                cell.Clear();
                blank = true;
                if (letter == '\n')
                {
                    if (cells.FindLastIndex(each => each.Length > 0) is >= 0 and var last)
                    {
                        yield return new(rowLine, [.. cells[..(last + 1)]]);
                    }

                    cells.Clear();
                    rowLine = line;
                }
            }
        }
    }
}
