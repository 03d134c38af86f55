using Cinefleet.Geometry;

namespace Cinefleet.Fitting;

/// <summary>
/// The normal equations of a least-squares fit that weighs a row of points and their first three differences. They are factored
/// once, by Cholesky's method, and then solved in time linear in the number of points.
/// </summary>
internal sealed class BandedSystem
{
    private const int Width = 4;

    /// <summary>Row i of the lower factor is at Width × i: the diagonal's reciprocal, and then the entries to its left.</summary>
    private readonly double[] factor;

    /// <param name="weights">Of the points themselves, and of each difference.</param>
    public BandedSystem(int count, ReadOnlySpan<double> weights)
    {
        factor = new double[Width * count];
        for (var order = 0; order < Width; order++)
        {
            var stencil = Stencil(order);
            for (var first = 0; first + order < count; first++)
            {
                for (var row = 0; row <= order; row++)
                {
                    for (var column = 0; column <= row; column++)
                    {
                        factor[(Width * (first + row)) + row - column] += weights[order] * stencil[row] * stencil[column];
                    }
                }
            }
        }

        for (var row = 0; row < count; row++)
        {
            FactorRow(row);
        }
    }

    /// <summary>Replaces the right-hand side by the solution.</summary>
    public void Solve(Span<Flat> values)
    {
        Flat one = default, two = default, three = default;
        for (var i = 0; i < values.Length; i++)
        {
            var row = factor.AsSpan(Width * i, Width);
            var solved = (values[i] - (three * row[3]) - (two * row[2]) - (one * row[1])) * row[0];
            three = two;
            two = one;
            values[i] = one = solved;
        }

        one = two = three = default;
        for (var i = values.Length - 1; i >= 0; i--)
        {
            var row = factor.AsSpan(Width * i, Width);
            var solved = (values[i] - one) * row[0];
            one = two + (solved * row[1]);
            two = three + (solved * row[2]);
            three = solved * row[3];
            values[i] = solved;
        }
    }

    private static ReadOnlySpan<sbyte> Stencil(int order) => order switch
    {
        0 => [1],
        1 => [-1, 1],
        2 => [1, -2, 1],
        _ => [-1, 3, -3, 1],
    };

    private void FactorRow(int row)
    {
        var reach = Math.Min(row, Width - 1);
        for (var left = reach; left >= 0; left--)
        {
            var sum = factor[(Width * row) + left];
            for (var further = left + 1; further <= reach; further++)
            {
                sum -= factor[(Width * row) + further] * factor[(Width * (row - left)) + further - left];
            }

            factor[(Width * row) + left] = left == 0 ? 1 / Math.Sqrt(sum) : sum * factor[Width * (row - left)];
        }
    }
}
