using System.Runtime.InteropServices;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Geometry;
using Cinefleet.Shots;

namespace Cinefleet.Coordinator.Planning.Solving.Graph;

/// <summary>
/// The graph's vertices in order of time: every instant at which a drone may join or leave a shot.
/// A piece runs from a cut to the next one of its shot, and has the index of its first cut.
/// </summary>
internal sealed class Cuts
{
    public const int None = -1;

    /// <summary>Instants nearer than this differ only by rounding.</summary>
    public const double InstantS = 1e-7;

    /// <summary>No cut is added this near to one that must be there.</summary>
    private const double SliverS = 1e-3;

    public Cuts(PlanningProblem problem, IReadOnlyList<Clip> barred)
    {
        Schedule = problem.Schedule;
        SizeLimits.CheckCuts(problem);
        List<double> times = [];
        List<int> shots = [];
        List<bool> open = [];
        var barsByShot = barred.Count + problem.Taken.Length == 0
            ? null
            : barred.Concat(problem.Taken).Where(bar => bar.ToS > bar.FromS).ToLookup(bar => bar.Shot);
        for (var shot = 0; shot < Schedule.Shots.Length; shot++)
        {
            Clip[] bars = barsByShot is null ? [] : [.. barsByShot[shot]];
            var first = times.Count;
            AddTimes(times, Schedule.Shots[shot], problem.FromS, bars);
            for (var i = first; i < times.Count; i++)
            {
                shots.Add(shot);
                open.Add(i + 1 < times.Count && !Overlaps(bars, times[i], times[i + 1]));
            }
        }

        Count = times.Count;
        TimeS = TimeIndex.Sorting(CollectionsMarshal.AsSpan(times), out var order).TimeS;
        PlaceInShot = order;
        var rank = new int[Count];
        for (var cut = 0; cut < Count; cut++)
        {
            rank[order[cut]] = cut;
            TimeS[cut] = cut > 0 && TimeS[cut] - TimeS[cut - 1] < InstantS ? TimeS[cut - 1] : TimeS[cut];
        }

        Timeline = new(TimeS);
        Shot = new int[Count];
        Next = new int[Count];
        Position = new Enu[Count];
        Previous = new int[Count];
        Seconds = new double[Count];
        Worth = new double[Count];
        for (var cut = 0; cut < Count; cut++)
        {
            var made = order[cut];
            Shot[cut] = shots[made];
            Position[cut] = ShotOf(cut).Path.At(TimeS[cut]);
            Next[cut] = open[made] ? rank[made + 1] : None;
            Previous[cut] = made > 0 && open[made - 1] ? rank[made - 1] : None;
            Seconds[cut] = open[made] ? TimeS[Next[cut]] - TimeS[cut] : 0;
            Worth[cut] = Seconds[cut] * ShotOf(cut).Request.Priority;
        }
    }

    public Schedule Schedule { get; }

    public int Count { get; }

    public double[] TimeS { get; }

    public TimeIndex Timeline { get; }

    public Enu[] Position { get; }

    public int[] Shot { get; }

    /// <summary>Rises by one from each cut of a shot to its next.</summary>
    public int[] PlaceInShot { get; }

    /// <summary>Where the piece ends. <see cref="None"/> at the end of a shot, and before a barred stretch.</summary>
    public int[] Next { get; }

    /// <summary>The piece that ends at the cut, if any.</summary>
    public int[] Previous { get; }

    public double[] Seconds { get; }

    /// <summary>The piece's seconds times its shot's priority.</summary>
    public double[] Worth { get; }

    public TimedShot ShotOf(int cut) => Schedule.Shots[Shot[cut]];

    public Waypoint Joining(int cut) => WaypointAt(cut, TimeS[cut] + InstantS);

    public Waypoint Leaving(int cut) => WaypointAt(cut, TimeS[cut] - InstantS);

    private static bool Overlaps(Clip[] bars, double fromS, double toS)
    {
        foreach (var bar in bars)
        {
            if (bar.FromS < toS - SliverS && bar.ToS > fromS + SliverS)
            {
                return true;
            }
        }

        return false;
    }

    private Waypoint WaypointAt(int cut, double legS)
    {
        var path = ShotOf(cut).Path;
        var insideS = Math.Min(Math.Max(legS, path.StartS), path.EndS - InstantS);
        return new(TimeS[cut], Position[cut], path.VelocityAt(insideS));
    }

    /// <summary>The step counts from the shot's own start, so that a re-plan finds the cuts of the plan before it.</summary>
    private void AddTimes(List<double> times, TimedShot shot, double fromS, Clip[] bars)
    {
        var firstS = Math.Max(fromS, shot.StartS);
        var lastS = shot.EndS;
        if (lastS - firstS < SliverS)
        {
            return;
        }

        var first = times.Count;
        times.Add(firstS);
        var points = shot.Path.Points;
        var stepS = Schedule.Mission.Planner.StepS;
        var stride = shot.Shot.Type == ShotType.Path ? 1 : points.Length - 1;
        for (var leg = 0; leg + stride < points.Length; leg += stride)
        {
            var steps = Math.Max(0, Math.Floor((firstS - points[leg].T) / stepS));
            for (; points[leg].T + (steps * stepS) < points[leg + stride].T - SliverS; steps++)
            {
                Add(points[leg].T + (steps * stepS));
            }
        }

        times.Add(lastS);
        foreach (var bar in bars)
        {
            Insert(bar.FromS);
            Insert(bar.ToS);
        }

        void Add(double t)
        {
            if (t > times[^1] + SliverS && t < lastS - SliverS)
            {
                times.Add(t);
            }
        }

        void Insert(double t)
        {
            var at = ~times.BinarySearch(first, times.Count - first, t, null);
            if (at > first && at < times.Count && t - times[at - 1] > SliverS && times[at] - t > SliverS)
            {
                times.Insert(at, t);
            }
        }
    }
}
