using Cinefleet.Terrain;

namespace Cinefleet.Coordinator.Files.Elevation;

/// <summary>
/// Fills voids from their rims inwards. The estimate is the mean of the neighbours, and the ground may be as high as the
/// highest of them and rising.
/// </summary>
internal static class VoidFill
{
    private const double GreatestRiseM = 200;

    /// <param name="posts">Row by row. Null in a void.</param>
    /// <param name="riseM">How much the ground may rise from one post to the next.</param>
    public static void Fill(GroundReading?[] posts, int columns, double riseM)
    {
        var isQueued = Array.ConvertAll(posts, post => post is not null);
        var ring = VoidsBeside(Enumerable.Range(0, posts.Length).Where(post => posts[post] is not null));
        for (var risenM = 0.0; ring.Count > 0; risenM += riseM)
        {
            var stepM = Math.Clamp(GreatestRiseM - risenM, 0, riseM);
            foreach (var (post, reading) in ring.Zip(ring.ConvertAll(post => FromNeighbours(post, stepM))))
            {
                posts[post] = reading;
            }

            ring = VoidsBeside(ring);
        }

        List<int> VoidsBeside(IEnumerable<int> known)
        {
            List<int> voids = [];
            Span<int> near = stackalloc int[9];
            foreach (var post in known)
            {
                foreach (var other in Neighbours(post, near))
                {
                    if (!isQueued[other])
                    {
                        isQueued[other] = true;
                        voids.Add(other);
                    }
                }
            }

            return voids;
        }

        GroundReading FromNeighbours(int post, double stepM)
        {
            var sumM = 0.0;
            var count = 0;
            var topM = double.MinValue;
            foreach (var other in Neighbours(post, stackalloc int[9]))
            {
                if (posts[other] is { } reading)
                {
                    sumM += reading.UpM;
                    count++;
                    topM = Math.Max(topM, reading.UpM + reading.ErrorM);
                }
            }

            return new(sumM / count, topM + stepM - (sumM / count));
        }

        Span<int> Neighbours(int post, Span<int> found)
        {
            var count = 0;
            var (row, column) = Math.DivRem(post, columns);
            for (var y = Math.Max(0, row - 1); y <= Math.Min((posts.Length / columns) - 1, row + 1); y++)
            {
                for (var x = Math.Max(0, column - 1); x <= Math.Min(columns - 1, column + 1); x++)
                {
                    found[count++] = (y * columns) + x;
                }
            }

            return found[..count];
        }
    }
}
