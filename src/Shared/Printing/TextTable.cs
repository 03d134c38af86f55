namespace Cinefleet.Printing;

/// <summary>Columns of plain text, which read the same on a terminal, in a pipe and in a log.</summary>
/// <param name="headings">None for a table without a heading row.</param>
internal sealed class TextTable(params string[] headings)
{
    private const string Gutter = "  ";

    private readonly List<string[]> rows = [];

    /// <summary>The columns that are set flush right, as figures are.</summary>
    public Range RightAligned { get; init; } = ..0;

    public string Indent { get; init; } = "";

    /// <summary>A user's, a sender's or an autopilot's text, with nothing left in it that a terminal would obey.</summary>
    public static string Printable(string text) => new([.. text.Select(letter => char.IsControl(letter) ? ' ' : letter)]);

    public TextTable Add(params string[] cells)
    {
        rows.Add(Array.ConvertAll(cells, Printable));
        return this;
    }

    public TextTable AddRows<T>(IEnumerable<T> items, Func<T, string[]> rowOf)
    {
        foreach (var item in items)
        {
            Add(rowOf(item));
        }

        return this;
    }

    public string[] Lines()
    {
        string[][] all = headings.Length > 0 ? [headings, .. rows] : [.. rows];
        List<int> widths = [];
        foreach (var row in all)
        {
            for (var column = 0; column < row.Length; column++)
            {
                if (column == widths.Count)
                {
                    widths.Add(0);
                }

                widths[column] = Math.Max(widths[column], row[column].Length);
            }
        }

        var (firstRight, pastRight) = (RightAligned.Start.GetOffset(widths.Count), RightAligned.End.GetOffset(widths.Count));
        return Array.ConvertAll(all, row => Indent + string.Join(Gutter, row.Select(Padded)).TrimEnd());

        string Padded(string cell, int column) =>
            column >= firstRight && column < pastRight ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]);
    }

    /// <summary>An empty line and then the table with a row for each item, or nothing if there are no rows.</summary>
    public string ToSection<T>(IEnumerable<T> items, Func<T, string[]> rowOf) =>
        AddRows(items, rowOf).rows.Count > 0 ? $"\n{this}" : "";

    /// <summary>Each line ends in a line feed.</summary>
    public override string ToString() => string.Concat(Lines().Select(line => $"{line}\n"));
}
