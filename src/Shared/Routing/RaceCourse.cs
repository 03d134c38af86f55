using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Targets;

namespace Cinefleet.Routing;

/// <summary>
/// Where people are: anywhere on a real target's route at any time, since most riders carry no receiver. Any thread may ask.
/// </summary>
internal sealed class RaceCourse(Route[] realRoutes, Margins margins)
{
    private (LineIndex Line, double ReachM)[]? routes;

    public RaceCourse(Target[] targets, Margins margins)
        : this([.. RoutesOf(targets).Select(real => real.Route)], margins)
    {
    }

    /// <summary>The margins ask for no distance from people.</summary>
    public bool IsIgnored => margins.TargetDistanceM <= 0 || margins.TargetHeightM <= 0;

    private (LineIndex Line, double ReachM)[] Routes => routes ??=
    [
        .. realRoutes.Select(route => (new LineIndex(route.Points), HalfWidthM(route, margins) + margins.TargetDistanceM)),
    ];

    /// <summary>One real target for each route.</summary>
    public static IEnumerable<Target> RoutesOf(IEnumerable<Target> targets) => targets
        .Where(target => !target.Virtual)
        .DistinctBy(target => (target.Route.Points[0], target.Route.Points[^1], target.Route.LengthM));

    /// <summary>Someone who stays put takes up no road.</summary>
    public static double HalfWidthM(Route route, Margins margins) => route.Points.Length > 1 ? margins.CourseWidthM / 2 : 0;

    /// <summary>Whether a drone on that leg must keep its height over people.</summary>
    public bool IsNear(Flat from, Flat to)
    {
        if (IsIgnored)
        {
            return false;
        }

        foreach (var (line, reachM) in Routes)
        {
            foreach (var (a, b) in line.Near(from, to, reachM))
            {
                if (!LegPart.Near(a.Flat, b.Flat, from, to, reachM).IsEmpty)
                {
                    return true;
                }
            }
        }

        return false;
    }
}
