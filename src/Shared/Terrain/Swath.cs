using Cinefleet.Geometry;

namespace Cinefleet.Terrain;

/// <summary>A rectangle in a lattice.</summary>
internal readonly record struct Patch(double FirstColumn, double FirstRow, double LastColumn, double LastRow)
{
    public static Patch Square(int column, int row, int side) => new(column, row, column + side, row + side);
}

/// <summary>What a disc covers as it moves along a leg, seen in a lattice, where the disc is an ellipse.</summary>
/// <param name="columnReach">The gradient of the column on the map, times the disc's radius.</param>
internal readonly struct Swath(LatticePoint from, LatticePoint to, Flat columnReach, Flat rowReach)
{
    /// <summary>So that a leg along an edge touches what lies on both sides.</summary>
    private const double Hair = 1e-6;

    private readonly double across = columnReach.Length + Hair;
    private readonly double along = rowReach.Length + Hair;

    public Patch Bounds => BoundsOf(LegPart.Whole);

    /// <param name="part">Holds all of the patch that is covered.</param>
    /// <param name="leg">Holds all of the leg from which the disc reaches the patch.</param>
    public bool Touches(in Patch patch, out Patch part, out LegPart leg)
    {
        leg = LegPart.Whole
            .Where(from.Column, to.Column - from.Column, patch.FirstColumn - across, patch.LastColumn + across)
            .Where(from.Row, to.Row - from.Row, patch.FirstRow - along, patch.LastRow + along);
        var bounds = leg.IsEmpty ? patch : BoundsOf(leg);
        part = new(
            Math.Max(bounds.FirstColumn, patch.FirstColumn), Math.Max(bounds.FirstRow, patch.FirstRow),
            Math.Min(bounds.LastColumn, patch.LastColumn), Math.Min(bounds.LastRow, patch.LastRow));
        return !leg.IsEmpty;
    }

    /// <summary>How far a plane through <paramref name="pivot"/> rises under the disc, along that part of the leg.</summary>
    public double GreatestRise(LegPart leg, LatticePoint pivot, LatticePoint slope)
    {
        var atStart = (slope.Column * (from.Column - pivot.Column)) + (slope.Row * (from.Row - pivot.Row));
        var change = (slope.Column * (to.Column - from.Column)) + (slope.Row * (to.Row - from.Row));
        return atStart + (change * (change > 0 ? leg.To : leg.From))
            + ((columnReach * slope.Column) + (rowReach * slope.Row)).Length;
    }

    private Patch BoundsOf(LegPart leg)
    {
        var one = At(leg.From);
        var other = At(leg.To);
        return new(
            Math.Min(one.Column, other.Column) - across, Math.Min(one.Row, other.Row) - along,
            Math.Max(one.Column, other.Column) + across, Math.Max(one.Row, other.Row) + along);
    }

    private LatticePoint At(double share) =>
        new(double.Lerp(from.Column, to.Column, share), double.Lerp(from.Row, to.Row, share));
}
