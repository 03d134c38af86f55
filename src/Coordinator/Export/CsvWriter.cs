using System.Globalization;

namespace Cinefleet.Coordinator.Export;

/// <summary>Writes RFC 4180 rows that a spreadsheet opens as data: no text in them can become a formula.</summary>
internal sealed class CsvWriter(TextWriter output)
{
    public void Row(params CsvCell[] cells) => output.Write(string.Join(',', cells.Select(cell => cell.Written)) + "\r\n");
}

/// <summary>Text, a number, or nothing.</summary>
internal readonly record struct CsvCell
{
    private const string FormulaStarts = "=+-@＝＋－＠";
    private const string CellBreaks = ";\t\r\n";

    private CsvCell(string written) => Written = written;

    public string? Written { get; }

    public static implicit operator CsvCell(double? number) => new(number is { } value && double.IsFinite(value)
        ? (Math.Round(value, 7) + 0.0).ToString("0.#######", CultureInfo.InvariantCulture)
        : "");

    public static implicit operator CsvCell(string? text)
    {
        var safe = Defused(text ?? "");
        return new(safe.AsSpan().ContainsAny(",\"" + CellBreaks) ? $"\"{safe.Replace("\"", "\"\"")}\"" : safe);
    }

    // A spreadsheet set to another separator starts a cell at each semicolon or tab, quoted or not, so those are guarded too.
    private static string Defused(string text)
    {
        var safe = new System.Text.StringBuilder();
        var atStart = true;
        foreach (var letter in text)
        {
            safe.Append(atStart && FormulaStarts.Contains(letter) ? "'" : "").Append(letter);
            atStart = CellBreaks.Contains(letter)
                || (atStart && (char.IsWhiteSpace(letter) || char.IsControl(letter) || letter == '"'));
        }

        return safe.ToString();
    }
}
