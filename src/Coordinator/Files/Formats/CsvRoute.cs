using System.Text.RegularExpressions;

namespace Cinefleet.Coordinator.Files.Formats;

/// <summary>A route as a table of points, as spreadsheets save it in any locale.</summary>
internal static partial class CsvRoute
{
    private const int MostTitleRows = 50;
    private const string Separators = "\t;,| ";

    public static void Read(MapFeatures features)
    {
        var file = features.File;
        var (separator, columns, firstLine) = Layout(features);
        var points = new List<RoutePoint>();
        var times = new List<(int, string)>();
        foreach (var row in CsvRows.Of(file, separator).Where(row => row.Line >= firstLine && !Comment().IsMatch(row.Cells[0])))
        {
            var lat = ValueParser.Degrees(row[columns.Lat]);
            var lon = ValueParser.Degrees(row[columns.Lon]);
            if ((lat is null && lon is null && !HasPosition(row, columns))
                || row.Cells[0].ToUpperInvariant() is "TOTAL" or "SUM" or "AVERAGE")
            {
                features.RouteNotes.Add("skipped rows with no position", $"line {row.Line}");
                continue;
            }

            if (separator == ','
                && row.Cells.Length > columns.Count
                && row.Cells[columns.Count..].Any(cell => ValueParser.Number(cell) is not null))
            {
                throw file.Fault(
                    row.Line,
                    $"{row.Cells.Length} values under {columns.Count} headings. "
                        + "With decimal commas, separate the columns with semicolons.");
            }

            var point = new RoutePoint(
                lat ?? throw file.Fault(row.Line, $"the latitude is {ValueParser.Quoted(row[columns.Lat])}, not degrees."),
                lon ?? throw file.Fault(row.Line, $"the longitude is {ValueParser.Quoted(row[columns.Lon])}, not degrees."),
                Elevation(file, row, columns));
            points.Add(features.Admit(point.LatDeg, point.LonDeg) is { } fault ? throw file.Fault(row.Line, fault) : point);
            var time = Blank(row[columns.Time]) ? "" : Ungrouped(row, columns.Time, columns);
            times.Add((row.Line, time.Contains(':') && time.Length <= 15 ? $"{row[columns.Date]} {time}".Trim() : time));
        }

        var seconds = CsvTimes.Read(features, [.. times], columns.TimeUnitS);
        features.AddLine("", [[.. points.Select((point, i) => point with { TimeS = seconds[i] })]]);
    }

    private static bool Blank(string cell) =>
        cell.ToUpperInvariant() is "" or "-" or "NA" or "N/A" or "#N/A" or "NAN" or "NULL" or "NONE";

    // In 1,410 or 1.410 the mark groups thousands if the row's position has the other one for its decimals.
    private static string Ungrouped(CsvRow row, int? column, CsvColumns columns) =>
        Thousands().Match(row[column]) is { Success: true } grouped
        && grouped.Groups["mark"].Value is var mark
        && row[columns.Lat] + row[columns.Lon] is var position
        && !position.Contains(mark)
        && position.AsSpan().ContainsAny('.', ',')
            ? row[column].Replace(mark, "")
            : row[column];

    [GeneratedRegex(@"^-?[1-9][0-9]{0,2}(?<mark>[.,])[0-9]{3}(?![0-9.,])")]
    private static partial Regex Thousands();

    // A spreadsheet's errors, such as #DIV/0! and #N/A, start as comments do. Skipping one would drop a point without a word.
    [GeneratedRegex(@"^#(?![A-Z/0]+[!?]$|N/?[AVBD]$)")]
    private static partial Regex Comment();

    private static double? Elevation(NamedFile file, CsvRow row, CsvColumns columns)
    {
        var text = Ungrouped(row, columns.Height, columns);
        var (number, unitM) = text.EndsWith("ft", StringComparison.OrdinalIgnoreCase)
            ? (text[..^2], ZoneLimit.FootM)
            : text.EndsWith('m') ? (text[..^1], 1) : (text, columns.HeightUnitM);
        return Blank(text)
            ? null
            : ValueParser.Number(number) * unitM
                ?? throw file.Fault(row.Line, $"the elevation is {ValueParser.Quoted(text)}, not a number.");
    }

    private static (char Separator, CsvColumns Columns, int FirstLine) Layout(MapFeatures features)
    {
        var tables = Separators.Select(separator => (Separator: separator, Rows: Opening(features.File, separator))).ToArray();
        foreach (var (separator, rows) in tables)
        {
            // A title may name latitude and longitude too, so the headings are the last such row before the first position.
            var headed = rows
                .Select(row => (row.Line, Columns: CsvColumns.Of(row)))
                .Where(heading => heading.Columns is not null)
                .Select(heading =>
                    (heading.Line, heading.Columns,
                        Data: rows.Find(row => row.Line > heading.Line && HasPosition(row, heading.Columns!))))
                .Where(heading => heading.Data is not null).ToArray();
            if (headed.Length > 0)
            {
                var (line, columns, _) = headed.Last(heading => heading.Line < headed[0].Data!.Line);
                return (separator, columns!, line + 1);
            }
        }

        foreach (var (separator, rows) in tables)
        {
            // With no headings, a fourth column or a whole number could be anything, half of a decimal comma included.
            if (rows is [{ Cells.Length: 2 or 3 } first, ..] && first.Cells.All(cell => ValueParser.Degrees(cell) is not null)
                && first.Cells[..2].All(cell => cell.AsSpan().ContainsAny(".,°")))
            {
                features.RouteNotes.Add("there are no headings, so the columns are read as latitude, longitude and elevation");
                return (separator, new(3, 0, 1, Height: 2), first.Line);
            }
        }

        throw features.File.Fault(tables.Any(table => table.Rows.Exists(row => CsvColumns.Of(row) is not null))
            ? "there are no positions under the table's headings."
            : "not GPX, KML, KMZ or JSON, nor a table with headings such as 'latitude' and 'longitude'.");
    }

    private static bool HasPosition(CsvRow row, CsvColumns columns) =>
        row[columns.Lat].Any(char.IsAsciiDigit) && row[columns.Lon].Any(char.IsAsciiDigit) && CsvColumns.Of(row) is null;

    private static List<CsvRow> Opening(NamedFile file, char separator)
    {
        var rows = new List<CsvRow>();
        try
        {
            rows.AddRange(CsvRows.Of(file, separator).Take(MostTitleRows));
        }
        catch (BadInputException)
        {
            // The wrong separator can unbalance the quotes. With the right one, the full reading reports the fault.
        }

        return rows;
    }
}
