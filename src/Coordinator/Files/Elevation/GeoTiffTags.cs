using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using BitMiracle.LibTiff.Classic;

namespace Cinefleet.Coordinator.Files.Elevation;

/// <summary>What GeoTIFF's and GDAL's tags say of where a TIFF lies and what its values mean.</summary>
internal sealed partial class GeoTiffTags
{
    private const int PixelScaleTag = 33550, TiePointTag = 33922, MatrixTag = 34264, KeysTag = 34735;
    private const int MetadataTag = 42112, NoDataTag = 42113;
    private const int ModelKey = 1024, RasterKey = 1025, GeographicKey = 2048, ProjectedKey = 3072, LinearUnitKey = 3076;
    private const int VerticalKey = 4096, VerticalUnitKey = 4099;
    private const int GeographicModel = 2, PixelIsPoint = 2, Metre = 9001, Foot = 9002, SurveyFoot = 9003, UserDefined = 32767;
    private const int Navd88SurveyFeet = 6360, Navd88Feet = 8228;

    private readonly Dictionary<int, int> keys = [];
    private readonly Func<string, BadInputException> fault;
    private readonly double[] scale;
    private readonly double[] tiePoint;
    private readonly double[] matrix;

    public GeoTiffTags(Tiff tiff, Func<string, BadInputException> fault)
    {
        this.fault = fault;
        scale = Numbers<double>(tiff, PixelScaleTag);
        tiePoint = Numbers<double>(tiff, TiePointTag);
        matrix = Numbers<double>(tiff, MatrixTag);
        foreach (var entry in Numbers<ushort>(tiff, KeysTag).Chunk(4).Skip(1))
        {
            if (entry is [var key, 0, 1, var value])
            {
                keys[key] = value;
            }
        }

        var metadata = MetadataItem().Matches(Text(tiff, MetadataTag)).DistinctBy(item => item.Groups[1].Value)
            .ToDictionary(item => item.Groups[1].Value, item => item.Groups[2].Value);
        NoData = ValueParser.Number(Text(tiff, NoDataTag));
        Factor = ValueParser.Number(metadata.GetValueOrDefault("scale")) ?? 1;
        Offset = ValueParser.Number(metadata.GetValueOrDefault("offset")) ?? 0;
        IsInFeet = keys.GetValueOrDefault(VerticalUnitKey) is Foot or SurveyFoot
            || keys.GetValueOrDefault(VerticalKey) is Navd88SurveyFeet or Navd88Feet
            || Feet().IsMatch(metadata.GetValueOrDefault("unittype", ""));
    }

    public double? NoData { get; }

    /// <summary>A height is a stored value times this, plus <see cref="Offset"/>.</summary>
    public double Factor { get; }

    public double Offset { get; }

    public bool IsInFeet { get; }

    /// <param name="stated">The mission's word, which overrules the file's.</param>
    public RasterLayout Layout(int columns, int rows, MapProjection? stated)
    {
        ProjectedPoint corner;
        ProjectedPoint step;
        if (scale is [var across, var down, ..] && tiePoint is [var column, var row, _, var x, var y, ..])
        {
            step = new(across, -down);
            corner = new(x - (column * step.X), y - (row * step.Y));
        }
        else if (matrix is [var east, 0, _, var cornerX, 0, var north, _, var cornerY, ..])
        {
            step = new(east, north);
            corner = new(cornerX, cornerY);
        }
        else
        {
            throw fault(matrix.Length > 0
                ? $"its rows do not run east. {MapProjection.Advice}"
                : "a plain TIFF, which does not say where it lies. Export it as a GeoTIFF.");
        }

        var inset = keys.GetValueOrDefault(RasterKey) == PixelIsPoint ? 0 : 0.5;
        return new(stated ?? Projection(), columns, rows, new(corner.X + (inset * step.X), corner.Y + (inset * step.Y)), step);
    }

    private static byte[] Bytes(Tiff tiff, int tag) =>
        tiff.GetField((TiffTag)tag) is [.., var value] ? value.GetBytes() ?? [] : [];

    private static T[] Numbers<T>(Tiff tiff, int tag)
        where T : struct => [.. MemoryMarshal.Cast<byte, T>(Bytes(tiff, tag).AsSpan())];

    private static string Text(Tiff tiff, int tag) => Encoding.UTF8.GetString(Bytes(tiff, tag)).Trim('\0', ' ');

    [GeneratedRegex("""role="(scale|offset|unittype)">([^<]*)<""")]
    private static partial Regex MetadataItem();

    [GeneratedRegex(@"f(oo|ee)?t", RegexOptions.IgnoreCase)]
    private static partial Regex Feet();

    private MapProjection Projection()
    {
        var isGeographic = keys.GetValueOrDefault(ModelKey) == GeographicModel;
        var code = keys.GetValueOrDefault(isGeographic ? GeographicKey : ProjectedKey);
        if (code is 0 or UserDefined)
        {
            throw fault("it names no EPSG code for its projection. If it is in degrees or UTM, say which, "
                + $"as in 'crs: EPSG:32630'. {MapProjection.Advice}");
        }

        return MapProjection.OfEpsg(code) is { } known && (isGeographic || keys.GetValueOrDefault(LinearUnitKey, Metre) == Metre)
            ? known
            : throw fault($"its projection, EPSG:{code}, is not known. {MapProjection.Advice}");
    }
}
