using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Export.Svg;

/// <summary>SVG shapes. Places are pixels, east across and north down the page, and whatever a user wrote stays text.</summary>
internal static class SvgCanvas
{
    public const string Ink = "#1f2937";
    public const string Faint = "#9ca3af";
    public const string Unfilmed = "#000000";

    /// <summary>About how wide a letter is.</summary>
    public const double LetterPx = 6.6;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private static readonly string[] Colours =
        ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#7c3aed", "#8c564b", "#a3a300", "#0f766e", "#475569"];

    private static readonly Dictionary<string, string> NamedColours = new(StringComparer.OrdinalIgnoreCase)
    {
        ["red"] = "#c2410c",
        ["green"] = "#009e73",
        ["blue"] = "#0072b2",
        ["yellow"] = "#ca9a04",
        ["orange"] = "#e69f00",
        ["purple"] = "#7c3aed",
    };

    /// <summary>Drones that are all named after colours are drawn in them.</summary>
    public static string[] ColoursOf(Plan plan) => Array.TrueForAll(plan.Drones, drone => NamedColours.ContainsKey(drone.DroneId))
        ? Array.ConvertAll(plan.Drones, drone => NamedColours[drone.DroneId])
        : [.. plan.Drones.Select((_, index) => Colours[index % Colours.Length])];

    public static XElement Shape(string name, params (string Name, object Value)[] attributes) => new(
        Svg + name,
        attributes.Select(one => new XAttribute(
            one.Name, one.Value is double number ? number.ToString("0.##", CultureInfo.InvariantCulture) : one.Value)));

    public static XElement With(this XElement element, params object[] content)
    {
        element.Add(content);
        return element;
    }

    /// <summary>Shown when the pointer rests on it.</summary>
    public static XElement Titled(this XElement element, string title) => element.With(Shape("title").With(Legal(title)));

    public static XElement Text(double x, double y, string text, string anchor = "start", string colour = Ink) =>
        Shape("text", ("x", x), ("y", y), ("text-anchor", anchor), ("fill", colour)).With(Legal(text));

    public static XElement Box(double x, double y, double width, double height, string colour, double opacity = 1) =>
        Shape("rect", ("x", x), ("y", y), ("width", width), ("height", height), ("fill", colour), ("fill-opacity", opacity));

    public static XElement Line(IEnumerable<Flat> points, string colour, double width, string dashes = "none") => Shape(
        "path", ("d", Steps(points)), ("fill", "none"), ("stroke", colour), ("stroke-width", width), ("stroke-dasharray", dashes),
        ("stroke-linecap", "round"), ("stroke-linejoin", "round"));

    public static string Steps(IEnumerable<Flat> points) =>
        "M" + string.Join('L', points.Select(point => $"{point.East:0.#} {point.North:0.#}"));

    /// <summary>The smallest of the round amounts that is at least that much.</summary>
    public static double RoundUp(double least, params double[] round) =>
        round.FirstOrDefault(amount => amount >= least, round[^1]);

    private static string Legal(string text) => string.Concat(text.EnumerateRunes()
        .Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : " "));
}
