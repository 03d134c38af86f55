namespace Cinefleet.Coordinator.Cli;

/// <summary>Plain text in aligned columns. Nobody's text can move the cursor or start a line.</summary>
internal static class Columns
{
    public static void Write(TextWriter output, IEnumerable<string[]> rows)
    {
        string[][] cells = [.. rows.Select(row => Array.ConvertAll(row, Printable))];
        int[] widths = [.. Enumerable.Range(0, cells.Max(row => (int?)row.Length) ?? 0)
            .Select(i => cells.Max(row => row.ElementAtOrDefault(i)?.Length ?? 0))];
        foreach (var row in cells)
        {
            output.WriteLine(string.Join("  ", row.Select((cell, i) => cell.PadRight(widths[i]))).TrimEnd());
        }
    }

    /// <summary>Writes nothing for no rows, and otherwise leaves an empty line before them.</summary>
    public static void Section(TextWriter output, string[] heading, IEnumerable<string[]> rows)
    {
        if (rows.ToList() is [_, ..] body)
        {
            output.WriteLine();
            Write(output, [heading, .. body]);
        }
    }

    public static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
}
