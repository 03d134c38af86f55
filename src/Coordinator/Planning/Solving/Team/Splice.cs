using Cinefleet.Coordinator.Planning.Solving.Graph;
using Cinefleet.Coordinator.Planning.Solving.OneDrone;

namespace Cinefleet.Coordinator.Planning.Solving.Team;

/// <summary>A take, and where it lies in its route.</summary>
internal readonly record struct TakePosition(int Flight, int Index, GraphTake Take);

/// <summary>
/// One drone's route up to a take, joined to another's from a take on. The two fly alike. The drone goes straight from
/// the one to the other, or by way of a base.
/// </summary>
/// <param name="last">The head's last take, if it has any.</param>
/// <param name="first">The tail's first take, if it has any.</param>
internal readonly struct Splice(
    SolverModel model, int drone, DroneRoute head, TakePosition? last, DroneRoute tail, TakePosition? first)
{
    private const int ByAir = -1;

    private DroneClass DroneClass => model.ClassOf(drone);

    private FlightGraph Graph => DroneClass.Graph;

    private RouteOrigin Origin => model.OriginOf(drone);

    private bool IsFlying => last is not null || Origin is RouteOrigin.FromAir;

    /// <summary>Whether the two takes make one clip.</summary>
    private bool IsSeamless =>
        first is { Take.From: var cut }
        && (last is { } end ? end.Take.To == cut : Origin is RouteOrigin.FromAir air && air.Piece == cut);

    /// <summary>The best way to join them, if there is one.</summary>
    public Junction? Find()
    {
        var deadlineS = last is { } end
            ? model.DeadlineS(drone, end.Flight > 0 ? head.Flights[end.Flight - 1] : null, head.Flights[end.Flight].LaunchS)
            : (Origin as RouteOrigin.FromAir)?.DeadlineS ?? 0;
        Junction? best = IsFlying && first is { } next && tail.Flights[next.Flight].LandS <= deadlineS && CanFlyTo(next.Take.From)
            ? new(ByAir, 0, IsSeamless)
            : null;
        for (var home = 0; home < Graph.Bases.Length && best is not { IsSeamless: true }; home++)
        {
            var mayLand = IsFlying ? LandS(home) <= deadlineS : home == ((RouteOrigin.FromBase)Origin).Base;
            if (mayLand && (first is null || CanLaunch(home)))
            {
                var link =
                    new Junction(home, (first is null ? 0 : -LaunchS(home)) + (IsFlying ? LandS(home) : 0), IsSeamless: false);
                best = best is null || link.ExtraAirS < best.Value.ExtraAirS ? link : best;
            }
        }

        return best;
    }

    /// <summary>Null if the rest of the tail outlasts this drone's battery.</summary>
    public DroneRoute? Build(Junction link)
    {
        List<GraphSortie> flights = last is { } kept ? [.. head.Flights[..kept.Flight]] : [];
        var open = last is { } end ? head.Flights[end.Flight] with { Takes = head.Flights[end.Flight].Takes[..(end.Index + 1)] }
            : Origin is RouteOrigin.FromAir air ? new GraphSortie(Cuts.None, air.Here.T, [], Cuts.None, 0)
            : null;
        if (open is not null && link.Base != ByAir)
        {
            flights.Add(open with { ToBase = link.Base, LandS = LandS(link.Base) });
        }

        if (first is { } next)
        {
            var rest = tail.Flights[next.Flight] with { Takes = tail.Flights[next.Flight].Takes[next.Index..] };
            flights.Add(
                link.Base != ByAir ? rest with { FromBase = link.Base, LaunchS = LaunchS(link.Base) } : Joined(open!, rest));
            foreach (var later in tail.Flights.AsSpan(next.Flight + 1))
            {
                if (later.LandS - later.LaunchS > DroneClass.EnduranceS + Cuts.InstantS)
                {
                    return null;
                }

                flights.Add(later);
            }
        }

        return DroneRoute.Of([.. flights], Graph);
    }

    private static GraphSortie Joined(GraphSortie open, GraphSortie rest) => rest with
    {
        FromBase = open.FromBase,
        LaunchS = open.LaunchS,
        Takes = open.Takes.Length > 0 && open.Takes[^1].To == rest.Takes[0].From
            ? [.. open.Takes[..^1], new(open.Takes[^1].From, rest.Takes[0].To), .. rest.Takes[1..]]
            : [.. open.Takes, .. rest.Takes],
    };

    private double LandS(int home) =>
        last is { } end ? Graph.LandS[(end.Take.To * Graph.Bases.Length) + home] : ((RouteOrigin.FromAir)Origin).LandS[home];

    private double LaunchS(int home) => Graph.LaunchS[(first!.Value.Take.From * Graph.Bases.Length) + home];

    private bool CanFlyTo(int cut) =>
        IsSeamless
        || (last is { } end
            ? Graph.MayLeave[end.Take.To] && Graph.CanReach(Graph.Cuts.Leaving(end.Take.To), cut)
            : Origin is RouteOrigin.FromAir air
                && (air.Piece == Cuts.None || Graph.MayLeave[air.Piece])
                && Graph.CanReach(air.Here, cut));

    private bool CanLaunch(int home) =>
        tail.Flights[first!.Value.Flight].LandS
        <= model.DeadlineS(drone, IsFlying ? new(Cuts.None, 0, [], home, LandS(home)) : null, LaunchS(home));

    /// <param name="Base">Where the drone stays between the two, or negative.</param>
    /// <param name="ExtraAirS">
    /// Its landing time there, less its launch time. Two splices of the same routes compare by the sum of these.
    /// </param>
    internal readonly record struct Junction(int Base, double ExtraAirS, bool IsSeamless);
}
