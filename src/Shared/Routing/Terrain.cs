using Cinefleet.Geometry;

namespace Cinefleet.Routing;

/// <summary>The ground as far as it is known: along the targets' routes and at the bases.</summary>
internal sealed class Terrain(IEnumerable<Enu[]> knownLines)
{
    /// <summary>The highest known ground near the leg, or the nearest known ground where none is near.</summary>
    public double HighestNear(Flat from, Flat to) => throw new NotImplementedException(knownLines.ToString());

    /// <summary>The height of the nearest known ground.</summary>
    public double HeightAt(Flat point) => throw new NotImplementedException(knownLines.ToString());
}
