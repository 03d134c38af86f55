using Cinefleet.Fleet;

namespace Cinefleet.Coordinator.Planning.Solving.Graph;

/// <summary>How a drone comes to stand on a base with a fresh battery.</summary>
/// <param name="AirS">Flown on all the ferry flights that lead here.</param>
/// <param name="From">The base that the last of them left, or <see cref="Cuts.None"/>.</param>
internal readonly record struct BaseArrival(double ReadyS, double AirS, int From, double LaunchS, double LandS);

/// <summary>Flights from base to base. Where neither bases nor zones change they leave at once; otherwise on the step.</summary>
internal sealed class Ferries
{
    private const int MostDepartures = 20_000;

    private readonly Base[] bases;
    private readonly double fromS;
    private readonly double stepS;
    private readonly double enduranceS;
    private readonly double[] fixedS;

    /// <summary>By pair of bases whose flights vary, and by step: the landing of the flight that leaves then.</summary>
    private readonly double[]?[] landS;

    /// <summary>Likewise: the step, then or later, whose flight on a full battery lands first.</summary>
    private readonly int[]?[] soonest;

    /// <summary>By pair of bases, if no flight varies: the arrival of a drone that has its fresh battery at time zero.</summary>
    private readonly BaseArrival[]? timeless;
    private readonly double[] elsewhereS = [];

    public Ferries(FlightGraph graph, double fromS, double enduranceS)
    {
        bases = graph.Bases;
        this.fromS = fromS;
        this.enduranceS = enduranceS;
        var spanS = graph.Cuts.Count == 0 ? 0 : graph.Cuts.TimeS[^1] - fromS;
        stepS = Math.Max(graph.Cuts.Schedule.Mission.Planner.StepS, spanS / MostDepartures);
        var pairs = bases.Length * bases.Length;
        fixedS = new double[pairs];
        landS = new double[pairs][];
        soonest = new int[pairs][];
        for (var pair = 0; pair < pairs; pair++)
        {
            var from = bases[pair / bases.Length];
            var to = bases[pair % bases.Length];
            if (ReferenceEquals(from, to))
            {
                continue;
            }

            if (from.Path.Points.Length == 1 && to.Path.Points.Length == 1 && !graph.Travel.ChangesWithTime)
            {
                fixedS[pair] = graph.Travel.EarliestLandingS(from, fromS, to) - fromS;
                continue;
            }

            var landings = landS[pair] = new double[(int)(spanS / stepS) + 1];
            var steps = soonest[pair] = new int[landings.Length];
            for (var (step, best) = (landings.Length - 1, Cuts.None); step >= 0; step--)
            {
                landings[step] = graph.Travel.EarliestLandingS(from, LaunchS(step), to);
                var isSooner = landings[step] - LaunchS(step) <= enduranceS
                    && (best == Cuts.None || landings[step] < landings[best]);
                steps[step] = best = isSooner ? step : best;
            }
        }

        if (Array.TrueForAll(landS, landings => landings is null))
        {
            timeless = new BaseArrival[pairs];
            elsewhereS = new double[bases.Length];
            for (var home = 0; home < bases.Length; home++)
            {
                Search(home, 0, timeless.AsSpan(home * bases.Length, bases.Length), null);
                elsewhereS[home] = SoonestBySearchS(home, 0);
            }
        }
    }

    /// <summary>
    /// The soonest way to each base, for a drone that has a fresh battery at <paramref name="home"/> at
    /// <paramref name="freshS"/>.
    /// </summary>
    /// <param name="used">A battery that it may leave on before that: from when, and for how long.</param>
    public void Spread(int home, double freshS, Span<BaseArrival> arrivals, (double ReadyS, double LastsS)? used = null)
    {
        if (timeless is null || used is not null)
        {
            Search(home, freshS, arrivals, used);
            return;
        }

        for (var to = 0; to < arrivals.Length; to++)
        {
            ref readonly var way = ref timeless[(home * arrivals.Length) + to];
            arrivals[to] = new(way.ReadyS + freshS, way.AirS, way.From, way.LaunchS + freshS, way.LandS + freshS);
        }
    }

    /// <summary>The soonest that the drone can be ready on any other base.</summary>
    public double SoonestElsewhereS(int home, double freshS) =>
        timeless is null ? SoonestBySearchS(home, freshS) : freshS + elsewhereS[home];

    private double SoonestBySearchS(int home, double freshS)
    {
        Span<BaseArrival> arrivals = stackalloc BaseArrival[bases.Length];
        Search(home, freshS, arrivals, null);
        var soonestS = double.PositiveInfinity;
        for (var to = 0; to < arrivals.Length; to++)
        {
            soonestS = to == home ? soonestS : Math.Min(soonestS, arrivals[to].ReadyS);
        }

        return soonestS;
    }

    private void Search(int home, double freshS, Span<BaseArrival> arrivals, (double ReadyS, double LastsS)? used)
    {
        arrivals.Fill(new(double.PositiveInfinity, 0, Cuts.None, 0, 0));
        arrivals[home] = arrivals[home] with { ReadyS = freshS };
        Span<bool> settled = stackalloc bool[bases.Length];
        settled[home] = true;
        if (used is var (readyS, lastsS))
        {
            Leave(home, readyS, lastsS, arrivals, settled);
        }

        for (var from = home; from != Cuts.None;)
        {
            settled[from] = true;
            Leave(from, arrivals[from].ReadyS, enduranceS, arrivals, settled);
            from = Cuts.None;
            for (var b = 0; b < bases.Length; b++)
            {
                from = !settled[b] && (from == Cuts.None || arrivals[b].ReadyS < arrivals[from].ReadyS) ? b : from;
            }
        }
    }

    private double LaunchS(int step) => fromS + (step * stepS);

    private void Leave(int from, double readyS, double lastsS, Span<BaseArrival> arrivals, Span<bool> settled)
    {
        for (var to = 0; to < bases.Length && double.IsFinite(readyS); to++)
        {
            if (settled[to])
            {
                continue;
            }

            var pair = (from * bases.Length) + to;
            var (launchS, downS) = landS[pair] is null ? (readyS, readyS + fixedS[pair]) : OnStep(pair, readyS, lastsS);
            if (downS - launchS <= lastsS + Cuts.InstantS && downS + bases[to].SwapS < arrivals[to].ReadyS)
            {
                arrivals[to] = new(downS + bases[to].SwapS, arrivals[from].AirS + downS - launchS, from, launchS, downS);
            }
        }
    }

    private (double LaunchS, double LandS) OnStep(int pair, double readyS, double lastsS)
    {
        var landings = landS[pair]!;
        var step = (int)Math.Min(Math.Ceiling((readyS - fromS) / stepS), landings.Length);
        if (lastsS == enduranceS && step < landings.Length)
        {
            step = soonest[pair]![step];
        }
        else
        {
            while (step < landings.Length && landings[step] - LaunchS(step) > lastsS)
            {
                step++;
            }
        }

        return step == Cuts.None || step == landings.Length ? (readyS, double.PositiveInfinity) : (LaunchS(step), landings[step]);
    }
}
