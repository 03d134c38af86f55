using Cinefleet.Geometry;

namespace Cinefleet.Routing;

/// <summary>A place in the side view of a way: metres along it, and height.</summary>
internal readonly record struct ProfilePoint(double AlongM, double UpM);

/// <summary>Forbidden air in the side view of a way. Its edges are permitted.</summary>
/// <param name="Obstacle">The no-fly zone that it is part of, or -1.</param>
internal readonly record struct ProfileObstacle(double FromM, double ToM, double LowM, double HighM, int Obstacle = -1)
{
    private const double RoundingM = 1e-6;

    public bool Cuts(ProfilePoint a, ProfilePoint b) => !LegPart.Whole
        .Where(a.AlongM, b.AlongM - a.AlongM, FromM + RoundingM, ToM - RoundingM)
        .Where(a.UpM, b.UpM - a.UpM, LowM + RoundingM, HighM - RoundingM).IsEmpty;

    public bool Cuts(List<ProfilePoint> line)
    {
        for (var i = 1; i < line.Count; i++)
        {
            if (Cuts(line[i - 1], line[i]))
            {
                return true;
            }
        }

        return false;
    }
}

/// <summary>
/// Chooses the heights along a way whose course on the map is settled: the shortest line between the obstacles.
/// </summary>
internal static class VerticalProfile
{
    public static List<ProfilePoint>? Tighten(ProfilePoint from, ProfilePoint to, List<ProfileObstacle> blocks)
    {
        List<ProfileObstacle> touched = [];
        List<ProfilePoint>? line = [from, to];
        while (line is not null)
        {
            // The highest block in the way tends to lift the string clear of the others.
            var worst = -1;
            for (var i = 0; i < blocks.Count; i++)
            {
                worst = (worst < 0 || blocks[i].HighM > blocks[worst].HighM) && blocks[i].Cuts(line) ? i : worst;
            }

            if (worst < 0)
            {
                break;
            }

            touched.Add(blocks[worst]);
            line = Shortest(from, to, touched);
        }

        return line;
    }

    private static List<ProfilePoint>? Shortest(ProfilePoint from, ProfilePoint to, List<ProfileObstacle> blocks)
    {
        List<ProfilePoint> stations = [from, to];
        foreach (var (fromM, toM, lowM, highM, _) in blocks)
        {
            foreach (var corner in (ReadOnlySpan<ProfilePoint>)[new(fromM, lowM), new(toM, lowM), new(fromM, highM), new(
                toM, highM)])
            {
                if (double.IsFinite(corner.UpM) && corner.AlongM >= from.AlongM && corner.AlongM <= to.AlongM)
                {
                    stations.Add(corner);
                }
            }
        }

        var visits = new (double FlownM, int Previous, bool Done)[stations.Count];
        Array.Fill(visits, (double.PositiveInfinity, -1, false));
        visits[0].FlownM = 0;
        for (var at = 0; at != 1;)
        {
            visits[at].Done = true;
            var here = stations[at];
            var nearest = -1;
            for (var next = 1; next < stations.Count; next++)
            {
                if (visits[next].Done)
                {
                    continue;
                }

                var alongM = stations[next].AlongM - here.AlongM;
                var upM = stations[next].UpM - here.UpM;
                var flownM = visits[at].FlownM + Math.Sqrt((alongM * alongM) + (upM * upM));
                if (alongM >= 0 && flownM < visits[next].FlownM - 1e-9 && IsClear(here, stations[next], blocks))
                {
                    visits[next] = (flownM, at, false);
                }

                nearest = visits[next].Previous >= 0 && (nearest < 0 || visits[next].FlownM < visits[nearest].FlownM)
                    ? next
                    : nearest;
            }

            if (nearest < 0)
            {
                return null;
            }

            at = nearest;
        }

        List<ProfilePoint> line = [];
        for (var at = 1; at >= 0; at = visits[at].Previous)
        {
            line.Insert(0, stations[at]);
        }

        return line;
    }

    private static bool IsClear(ProfilePoint a, ProfilePoint b, List<ProfileObstacle> blocks)
    {
        foreach (var block in blocks)
        {
            if (block.Cuts(a, b))
            {
                return false;
            }
        }

        return true;
    }
}
