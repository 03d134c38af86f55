using System.Runtime.CompilerServices;

namespace Cinefleet.Geometry;

/// <summary>A rectangle on the map, and the height of the highest thing in it.</summary>
internal readonly record struct Box(double West, double South, double East, double North, double Top)
{
    public static Box Empty { get; } = new(double.MaxValue, double.MaxValue, double.MinValue, double.MinValue, double.MinValue);

    public static Box Round(Enu point) => new(point.East, point.North, point.East, point.North, point.Up);

    public Box With(Box other) => new(
        Math.Min(West, other.West), Math.Min(South, other.South), Math.Max(East, other.East), Math.Max(North, other.North),
        Math.Max(Top, other.Top));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SquaredDistanceTo(Flat point)
    {
        var gap = new Flat(
            double.MaxNative(0, double.MaxNative(West - point.East, point.East - East)),
            double.MaxNative(0, double.MaxNative(South - point.North, point.North - North)));
        return gap.Dot(gap);
    }

    /// <summary>False only if the leg is sure to stay farther away than <paramref name="reachM"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayBeNear(Flat a, Flat b, double reachM)
    {
        var west = West - reachM;
        var south = South - reachM;
        var east = East + reachM;
        var north = North + reachM;
        if ((a.East < west && b.East < west) || (a.East > east && b.East > east)
            || (a.North < south && b.North < south) || (a.North > north && b.North > north))
        {
            return false;
        }

        var leg = b - a;
        var toCentre = new Flat((west + east) / 2, (south + north) / 2) - a;
        return 2 * Math.Abs(leg.Cross(toCentre))
            <= (Math.Abs(leg.East) * (north - south)) + (Math.Abs(leg.North) * (east - west)) + 1e-6;
    }
}
