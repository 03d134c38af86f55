using Cinefleet.Coordinator.Files.Elevation;
using Cinefleet.Coordinator.Missions.Syntax;
using Cinefleet.Terrain;
using static Cinefleet.Coordinator.Missions.Keys.ValueShapes;

namespace Cinefleet.Coordinator.Missions.Keys;

internal enum HeightUnit { Metres, Feet }

internal static class TerrainKeys
{
    public static readonly Key<string> File =
        Text.Key("file", "An SRTM .hgt tile (zipped or not), a GeoTIFF or an ESRI ASCII grid.") with
        {
            Guesses = "path name dem",
        };
    public static readonly Key<MapProjection> Crs = new ValueShape<MapProjection>(ReadProjection, Text.Schema)
        .Key("crs", "Its projection, as in EPSG:32630, where the file names none.") with
    { Guesses = "epsg srs projection" };
    public static readonly Key<double> Error = Metres(0, 500)
        .Key("error", "How much higher the ground may be. By default, from the size and slope of its cells.") with
    {
        Guesses = "accuracy margin",
    };
    public static readonly Key<HeightUnit> Unit =
        Choice<HeightUnit>().Key("unit", "`feet`, where its heights are in feet and it does not say so.") with
        {
            Guesses = "units",
        };
    public static readonly Key<double> VoidSlope = Number(0, 10)
        .Key("void_slope", "How steeply the ground may rise where the file has no heights. 0 if its voids are water.") with
    {
        Default = TerrainSource.UsualVoidSlope,
    };
    public static readonly Key<TerrainGrid> Grid = new ValueShape<TerrainGrid>(ReadGrid, () => new() { ["type"] = "string" })
        .Key("grid", "The part of the files that the mission needs, as `expand` writes it. Not for editing.");

    public static readonly Section All = new("a terrain file", [], [File, Crs, Error, Unit, VoidSlope, Grid]);

    /// <summary>One entry or a list of them. A name alone stands for an entry with only a file.</summary>
    public static readonly ValueShape<Fields[]> OneOrMore = new(
        (node, path, findings) => All.Many(MissionLimits.TerrainFiles).Read(Spelled(node), path, findings),
        () => AnyOf(Text.Schema(), All.Schema(), ArrayOf(AnyOf(Text.Schema(), All.Schema()), 0, MissionLimits.TerrainFiles)));

    private static DocumentNode Spelled(DocumentNode node)
    {
        if (node is ScalarNode)
        {
            var entry = new MapNode(node.Line, node.Column);
            entry.Entries.Add((new ScalarNode(node.Line, node.Column, File.Name), node));
            return entry;
        }

        if (node is not ListNode names)
        {
            return node;
        }

        var list = new ListNode(node.Line, node.Column);
        list.Items.AddRange(names.Items.Select(item => item is ScalarNode ? Spelled(item) : item));
        return list;
    }

    private static MapProjection ReadProjection(DocumentNode node) => MapProjection.OfName(Text.Read(node, "", new()))
        ?? throw new UnexpectedNodeException(node, $"The projection {Describe(node)} is not known. {MapProjection.Advice}");

    private static TerrainGrid ReadGrid(DocumentNode node) => PackedGrid.Unpack((node as ScalarNode)?.Text ?? "")
        ?? throw new UnexpectedNodeException(
            node, "This is damaged, or comes from a later Cinefleet. Expand the mission again, or name the terrain 'file'.");
}
