using System.Runtime.CompilerServices;
using Cinefleet.Geometry;
using Cinefleet.Terrain;

namespace Cinefleet.Coordinator.Dashboard.Ground;

/// <summary>A picture of a mission's terrain, lit from the north-west.</summary>
/// <param name="SouthWest">The outer corner of the first pixel.</param>
/// <param name="Shades">Row by row from the south. <see cref="Level"/> is level ground, and less is darker.</param>
internal sealed record Relief(Flat SouthWest, double PixelM, int Columns, int Rows, byte[] Shades)
{
    public const byte Level = 128;
    public const int MostPixelsASide = 640;

    /// <summary>The slope, towards or away from the light, that takes half of the range of shades.</summary>
    private const double HalfShadeSlope = 0.4;

    private static readonly Flat ToLight = new(-Math.Sqrt(0.5), Math.Sqrt(0.5));
    private static readonly ConditionalWeakTable<TerrainGrid, Relief> Made = [];

    /// <summary>
    /// Null with no terrain file: the ground is then known only along lines, and shading would invent the rest.
    /// </summary>
    public static Relief? Of(TerrainModel terrain) =>
        terrain is { Grid: { } grid, Surface: { } surface } ? Made.GetValue(grid, _ => Shade(grid, surface)) : null;

    private static Relief Shade(TerrainGrid grid, GridSurface surface)
    {
        // A slope is taken across two pixels, and across less than a cell it would show each cell as a facet.
        var size = grid.NorthEast - grid.SouthWest;
        var pixelM = Math.Max(surface.FinestCellM / 2, Math.Max(size.East, size.North) / MostPixelsASide);
        var columns = Math.Max(1, (int)(size.East / pixelM));
        var rows = Math.Max(1, (int)(size.North / pixelM));
        var south = HeightsOf(-1);
        var middle = HeightsOf(0);
        var shades = new byte[columns * rows];
        for (var row = 0; row < rows; row++)
        {
            var north = HeightsOf(row + 1);
            for (var column = 0; column < columns; column++)
            {
                var rise = new Flat(middle[column + 2] - middle[column], north[column + 1] - south[column + 1]);
                var facing = -rise.Dot(ToLight) / (2 * pixelM);
                shades[(row * columns) + column] =
                    (byte)Math.Round(Level + ((Level - 1) * facing / (Math.Abs(facing) + HalfShadeSlope)));
            }

            south = middle;
            middle = north;
        }

        return new(grid.SouthWest, pixelM, columns, rows, shades);

        // With one more pixel at each end.
        double[] HeightsOf(int row) => [.. Enumerable.Range(-1, columns + 2)
            .Select(column => surface.HeightAt(grid.SouthWest + (new Flat(column + 0.5, row + 0.5) * pixelM)))];
    }
}
