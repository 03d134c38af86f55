namespace Cinefleet.Geometry;

internal static class LineSamples
{
    /// <summary>Points at even steps along a line on the map, and both its ends.</summary>
    public static IEnumerable<Enu> Every(Enu[] line, double strideM)
    {
        var nextM = 0.0;
        for (var i = 1; i < line.Length; i++)
        {
            var legM = line[i].Flat.DistanceTo(line[i - 1].Flat);
            for (; nextM < legM; nextM += strideM)
            {
                yield return Enu.Lerp(line[i - 1], line[i], nextM / legM);
            }

            nextM -= legM;
        }

        if (line.Length > 0)
        {
            yield return line[^1];
        }
    }
}
