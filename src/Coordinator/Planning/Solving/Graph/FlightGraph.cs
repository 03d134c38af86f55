using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;

namespace Cinefleet.Coordinator.Planning.Solving.Graph;

/// <summary>The edges between cuts and bases for drones that fly alike, with the rules of a usable clip built in.</summary>
internal sealed class FlightGraph
{
    public const double RoundingM = 1e-6;

    /// <summary>Fewer landings than this are not worth a second thread.</summary>
    private const int LeastShared = 200;
    private const int Batch = 16;

    private int batchesTaken;

    /// <param name="longestS">The longest that any of the drones stays up.</param>
    public FlightGraph(Cuts cuts, ITravelTimes travel, double longestS)
    {
        Cuts = cuts;
        Travel = travel;
        LongestS = longestS;
        Bases = cuts.Schedule.Mission.Bases;
        SpeedMps = travel.SpeedMps;
        IsStraightLine = travel.IsStraightLine;
        Next = new int[cuts.Count];
        ShortestTo = new int[cuts.Count];
        MayLeave = new bool[cuts.Count];
        LaunchS = new double[cuts.Count * Bases.Length];
        LandS = new double[cuts.Count * Bases.Length];
        Array.Fill(LaunchS, double.NegativeInfinity);
        Array.Fill(LandS, double.PositiveInfinity);
        for (var cut = cuts.Count - 1; cut >= 0; cut--)
        {
            var shot = cuts.ShotOf(cut);
            var next = cuts.Next[cut];
            Next[cut] = next != Cuts.None && travel.CanFilm(shot, cuts.TimeS[cut], cuts.TimeS[next]) ? next : Cuts.None;
            MayLeave[cut] = Next[cut] == Cuts.None || !(shot.Request.Whole || cuts.Schedule.Mission.Planner.StayToEnd);
            ShortestTo[cut] = EndOfShortestClip(cut);
        }

        // Routing is most of a real mission's planning time. A second thread starts on the bases while this one finds the hops.
        var helper = IsStraightLine || LandS.Length < LeastShared ? null : Task.Run(() => AddBaseEdges());
        (Hops, Twins) = HopFinder.Find(this);
        AddBaseEdges();
        helper?.GetAwaiter().GetResult();
    }

    public Cuts Cuts { get; }

    public ITravelTimes Travel { get; }

    public Base[] Bases { get; }

    public double LongestS { get; }

    public double SpeedMps { get; }

    public bool IsStraightLine { get; }

    /// <summary>The end of the piece, if these drones can film it.</summary>
    public int[] Next { get; }

    /// <summary>The end of the shortest clip that may start at the cut, if any may.</summary>
    public int[] ShortestTo { get; }

    /// <summary>Whether a drone that is filming may go from here to another shot. It may always go for a battery.</summary>
    public bool[] MayLeave { get; }

    /// <summary>By cut and base: the latest launch that starts a clip there.</summary>
    public double[] LaunchS { get; }

    /// <summary>By cut and base: the earliest landing after a clip that ends there.</summary>
    public double[] LandS { get; }

    /// <summary>Later cuts in reach, the next one of the shot included, but none that is in reach through another.</summary>
    public PackedLists Hops { get; }

    /// <summary>Cuts of other shots at the same place and instant, where a clip may start.</summary>
    public PackedLists Twins { get; }

    public bool InStraightReach(double squareM2, double seconds)
    {
        var reachM = (SpeedMps * seconds) + RoundingM;
        return seconds >= 0 && squareM2 <= reachM * reachM;
    }

    public bool CanReach(in Waypoint from, int cut)
    {
        var way = Cuts.Position[cut] - from.Position;
        return InStraightReach(way.Dot(way), Cuts.TimeS[cut] - from.T)
            && (IsStraightLine || Travel.CanReach(from, Cuts.Joining(cut)));
    }

    /// <summary>Whether these drones can film without a break from a cut to a later one of its shot.</summary>
    public bool CanFilm(int from, int to)
    {
        while (from != to && from != Cuts.None)
        {
            from = Next[from];
        }

        return from == to;
    }

    private int EndOfShortestClip(int cut)
    {
        var shot = Cuts.ShotOf(cut);
        var leastS = shot.Request.Whole
            ? shot.Path.DurationS
            : Math.Min(Cuts.Schedule.Mission.Margins.MinClipS, shot.Path.DurationS);
        var untilS = Cuts.TimeS[cut] + leastS - (4 * Cuts.InstantS);
        var end = untilS > shot.EndS ? Cuts.None : Next[cut];
        while (end != Cuts.None && Cuts.TimeS[end] < untilS)
        {
            end = Next[end];
        }

        return end != Cuts.None && Cuts.TimeS[end] - Cuts.TimeS[cut] <= LongestS + Cuts.InstantS ? end : Cuts.None;
    }

    private void AddBaseEdges()
    {
        while ((Interlocked.Increment(ref batchesTaken) - 1) * Batch is var first && first < Cuts.Count)
        {
            for (var cut = first; cut < Math.Min(first + Batch, Cuts.Count); cut++)
            {
                AddBaseEdges(cut);
            }
        }
    }

    private void AddBaseEdges(int cut)
    {
        if (Next[cut] == Cuts.None)
        {
            return;
        }

        var joining = Cuts.Joining(cut);
        var leaving = Cuts.Leaving(Next[cut]);
        var mayEnd = !Cuts.ShotOf(cut).Request.Whole || Next[Next[cut]] == Cuts.None;
        for (var b = 0; b < Bases.Length; b++)
        {
            LandS[(Next[cut] * Bases.Length) + b] = mayEnd
                ? Math.Max(leaving.T, Travel.EarliestLandingS(leaving, Bases[b]))
                : double.PositiveInfinity;
            if (ShortestTo[cut] != Cuts.None)
            {
                LaunchS[(cut * Bases.Length) + b] = Math.Min(joining.T, Travel.LatestLaunchS(Bases[b], joining));
            }
        }
    }
}
