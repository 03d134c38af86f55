using System.Text;
using System.Xml;

namespace Cinefleet.Coordinator.Files.Formats;

/// <summary>
/// An XML element, known by its name without prefix or letter case: real files use every version of a namespace, or none,
/// and often forget to declare a prefix.
/// </summary>
internal sealed class LenientXml
{
    private List<LenientXml>? children;
    private (string Name, string Value)[] attributes = [];
    private string? text;
    private StringBuilder? longerText;

    private LenientXml(string name, int line)
    {
        Name = name;
        Line = line;
    }

    public string Name { get; }

    public int Line { get; }

    public string Text => (longerText?.ToString() ?? text ?? "").Trim();

    public IReadOnlyList<LenientXml> Children => (IReadOnlyList<LenientXml>?)children ?? [];

    public LenientXml? this[string name] => children?.Find(child => child.Is(name));

    public static bool LooksLikeXml(NamedFile file) => file.Text.AsSpan().TrimStart().StartsWith('<');

    /// <exception cref="BadInputException">It is not well-formed, uses entities, or is beyond the limits.</exception>
    public static LenientXml Parse(NamedFile file)
    {
        // Editors leave blank lines before the declaration, which XML forbids.
        var start = Math.Max(0, file.Text.IndexOf('<'));
        var linesBefore = file.Text.AsSpan(0, start).Count('\n');
        using var reader = new XmlTextReader(new StringReader(file.Text[start..]))
        {
            Namespaces = false,
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
        };
        try
        {
            return Build(reader, file, linesBefore);
        }
        catch (XmlException bad)
        {
            throw file.Fault(Math.Max(1, bad.LineNumber) + linesBefore, $"not well-formed XML: {Shortened(bad.Message)}");
        }
    }

    public bool Is(string name) => Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    public IEnumerable<LenientXml> All(string name) => Children.Where(child => child.Is(name));

    /// <summary>The text of a child. An empty one counts as absent.</summary>
    public string? Value(string name) => this[name]?.Text is { Length: > 0 } value ? value : null;

    public string? Attribute(string name) =>
        Array.Find(attributes, attribute => attribute.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Value?.Trim();

    private static string Shortened(string message) => message.Length > 200 ? message[..200] + "..." : message;

    private static LenientXml Build(XmlTextReader reader, NamedFile file, int linesBefore)
    {
        var document = new LenientXml("", 0);
        var count = 0;
        var open = new Stack<LenientXml>([document]);
        while (reader.Read())
        {
            var line = reader.LineNumber + linesBefore;
            switch (reader.NodeType)
            {
                case XmlNodeType.Element when open.Count > FileLimits.Nesting:
                    throw file.Fault(line, $"elements are nested deeper than the limit of {FileLimits.Nesting}.");
                case XmlNodeType.Element when ++count > FileLimits.XmlElements:
                    throw file.Fault(line, $"more elements than the limit of {FileLimits.XmlElements}.");
                case XmlNodeType.Element:
                    var element = new LenientXml(reader.Name[(reader.Name.IndexOf(':') + 1)..], line);
                    (open.Peek().children ??= []).Add(element);
                    if (!reader.IsEmptyElement)
                    {
                        open.Push(element);
                    }

                    element.ReadAttributes(reader);
                    break;
                case XmlNodeType.EndElement:
                    open.Pop();
                    break;
                case XmlNodeType.Text or XmlNodeType.CDATA:
                    open.Peek().Append(reader.Value);
                    break;
                case XmlNodeType.EntityReference:
                    throw file.Fault(
                        line,
                        $"XML entities are not expanded. Write the text in place of {ValueParser.Quoted($"&{reader.Name};")}.");
            }
        }

        return document.Children[0];
    }

    private void ReadAttributes(XmlTextReader reader)
    {
        attributes = reader.HasAttributes ? new (string, string)[reader.AttributeCount] : [];
        for (var i = 0; reader.MoveToNextAttribute(); i++)
        {
            attributes[i] = (reader.Name, reader.Value);
        }
    }

    private void Append(string more)
    {
        if (text is null)
        {
            text = more;
        }
        else
        {
            (longerText ??= new(text)).Append(more);
        }
    }
}
