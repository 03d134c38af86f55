using System.Runtime.InteropServices;

namespace Cinefleet.Coordinator.Planning.Solving.Graph;

/// <summary>Where and on what battery a drone may launch.</summary>
/// <param name="UntilS">Launches from then on are left out.</param>
internal readonly record struct LaunchLine(int Base, double FromS, double UntilS, double LastsS);

/// <summary>
/// Every just-in-time launch to a cut, latest first. Each lies on a line: a base with fresh batteries, or one
/// drone's part-used battery. Launch 0 ends every line, and stands for staying on the ground.
/// </summary>
internal sealed class Launches
{
    public const int Stay = 0;

    private readonly TimeIndex all;
    private readonly TimeIndex[] timelines;
    private readonly int[][] launchesByLine;

    public Launches(FlightGraph graph, List<LaunchLine> lines)
    {
        var cuts = graph.Cuts;
        var most = (cuts.Count * graph.Bases.Length) + 1;
        var times = new List<double>(most);
        var found = new List<(int Line, int Cut)>(most);
        var timesByLine = new double[lines.Count][];
        launchesByLine = new int[lines.Count][];
        for (var l = 0; l < lines.Count; l++)
        {
            var line = lines[l];
            var before = found.Count;
            for (var cut = 0; cut < cuts.Count; cut++)
            {
                var launchS = graph.LaunchS[(cut * graph.Bases.Length) + line.Base];
                if (launchS >= line.FromS - Cuts.InstantS && launchS < line.UntilS
                    && launchS + line.LastsS + Cuts.InstantS >= cuts.TimeS[graph.ShortestTo[cut]])
                {
                    times.Add(Math.Max(launchS, line.FromS));
                    found.Add((l, cut));
                }
            }

            timesByLine[l] = new double[found.Count - before];
            launchesByLine[l] = new int[found.Count - before + 1];
        }

        all = TimeIndex.Sorting(CollectionsMarshal.AsSpan(times), out var order);
        var sorted = all.TimeS;
        Count = sorted.Length + 1;
        TimeS = new double[Count];
        DeadlineS = new double[Count];
        Cut = new int[Count];
        Base = new int[Count];
        Later = new int[Count];
        var left = Array.ConvertAll(timesByLine, line => line.Length);
        var byEnd = new List<(int, int)>(Count);
        for (var launch = 1; launch < Count; launch++)
        {
            var (line, cut) = found[order[^launch]];
            TimeS[launch] = sorted[^launch];
            Cut[launch] = cut;
            Base[launch] = lines[line].Base;
            DeadlineS[launch] = TimeS[launch] + lines[line].LastsS + Cuts.InstantS;
            Later[launch] = launchesByLine[line][left[line]--];
            timesByLine[line][left[line]] = TimeS[launch];
            launchesByLine[line][left[line]] = launch;
            byEnd.Add((graph.ShortestTo[cut], launch));
        }

        timelines = Array.ConvertAll(timesByLine, line => new TimeIndex(line));
        ByClipEnd = PackedLists.Of(cuts.Count, byEnd);
    }

    public int Count { get; }

    public double[] TimeS { get; }

    /// <summary>When the sortie must be over.</summary>
    public double[] DeadlineS { get; }

    public int[] Cut { get; }

    public int[] Base { get; }

    /// <summary>The next launch on the same line.</summary>
    public int[] Later { get; }

    /// <summary>By cut: the launches whose shortest first clip ends there.</summary>
    public PackedLists ByClipEnd { get; }

    /// <summary>On any line.</summary>
    public int FirstFrom(double readyS) => Count - 1 - all.CountBelow(readyS - Cuts.InstantS);

    public int FirstFrom(int line, double readyS) => launchesByLine[line][timelines[line].CountBelow(readyS - Cuts.InstantS)];
}
