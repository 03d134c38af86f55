using System.Runtime.CompilerServices;
using Cinefleet.Geometry;

namespace Cinefleet.Terrain;

/// <summary>A rectangle in a lattice.</summary>
internal readonly record struct Patch(double FirstColumn, double FirstRow, double LastColumn, double LastRow)
{
    public static Patch Square(int column, int row, int side) => new(column, row, column + side, row + side);

    public bool Holds(in Patch other) =>
        other.FirstColumn >= FirstColumn
        && other.LastColumn <= LastColumn
        && other.FirstRow >= FirstRow
        && other.LastRow <= LastRow;
}

/// <summary>What a disc covers as it moves along a leg, seen in a lattice, where the disc is an ellipse.</summary>
internal readonly struct Swath
{
    /// <summary>So that a leg along an edge touches what lies on both sides.</summary>
    private const double Hair = 1e-6;

    private readonly LatticePoint from;
    private readonly LatticePoint change;
    private readonly Flat columnReach;
    private readonly Flat rowReach;
    private readonly double across;
    private readonly double along;

    /// <param name="columnReach">The gradient of the column on the map, times the disc's radius.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Swath(LatticePoint from, LatticePoint to, Flat columnReach, Flat rowReach)
    {
        this.from = from;
        this.columnReach = columnReach;
        this.rowReach = rowReach;
        change = new(to.Column - from.Column, to.Row - from.Row);
        across = columnReach.Length + Hair;
        along = rowReach.Length + Hair;
        Bounds = BoundsOf(LegPart.Whole);
    }

    public Patch Bounds { get; }

    /// <param name="part">Holds all of the patch that is covered.</param>
    /// <param name="leg">Holds all of the leg from which the disc reaches the patch.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Touches(in Patch patch, out Patch part, out LegPart leg)
    {
        leg = LegPart.Whole;
        part = Bounds;
        if (patch.Holds(part))
        {
            return true;
        }

        leg = leg
            .Where(from.Column, change.Column, patch.FirstColumn - across, patch.LastColumn + across)
            .Where(from.Row, change.Row, patch.FirstRow - along, patch.LastRow + along);
        var bounds = BoundsOf(leg);
        part = new(
            double.MaxNative(bounds.FirstColumn, patch.FirstColumn), double.MaxNative(bounds.FirstRow, patch.FirstRow),
            double.MinNative(bounds.LastColumn, patch.LastColumn), double.MinNative(bounds.LastRow, patch.LastRow));
        return !leg.IsEmpty;
    }

    /// <summary>How far a plane through <paramref name="pivot"/> rises under the disc, along that part of the leg.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double GreatestRise(LegPart leg, LatticePoint pivot, LatticePoint slope)
    {
        var atStart = (slope.Column * (from.Column - pivot.Column)) + (slope.Row * (from.Row - pivot.Row));
        var rise = (slope.Column * change.Column) + (slope.Row * change.Row);
        return atStart + double.MaxNative(rise * leg.From, rise * leg.To)
            + ((columnReach * slope.Column) + (rowReach * slope.Row)).Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Patch BoundsOf(LegPart leg)
    {
        var one = At(leg.From);
        var other = At(leg.To);
        return new(
            double.MinNative(one.Column, other.Column) - across, double.MinNative(one.Row, other.Row) - along,
            double.MaxNative(one.Column, other.Column) + across, double.MaxNative(one.Row, other.Row) + along);
    }

    private LatticePoint At(double share) => new(from.Column + (change.Column * share), from.Row + (change.Row * share));
}
