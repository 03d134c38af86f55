using Cinefleet.Coordinator.Planning.Solving.Graph;

namespace Cinefleet.Coordinator.Planning.Solving.OneDrone;

/// <summary>Which way a grid that has too few columns to be exact moves a battery's deadline.</summary>
internal enum Rounding
{
    /// <summary>Earlier, so every route can be flown.</summary>
    Safe,

    /// <summary>Later, so no route is missed and the value is an upper bound.</summary>
    Hopeful,
}

/// <summary>
/// The battery's side of the dynamic programme. A column is a time by which the sortie must be over. Deadlines
/// with no landing between them are as good as each other, so one column for each such group is exact.
/// </summary>
internal sealed class DeadlineGrid
{
    /// <param name="exact">From <see cref="ExactColumns"/>.</param>
    /// <param name="mostColumns">About the most that one battery may span.</param>
    public DeadlineGrid(DroneClass droneClass, TimeIndex exact, int mostColumns, Rounding rounding)
    {
        var graph = droneClass.Graph;
        var launches = droneClass.Launches;
        var columns = Fits(exact.TimeS, droneClass.EnduranceS, mostColumns)
            ? exact
            : new(Thin(exact.TimeS, droneClass.EnduranceS, mostColumns));
        ColumnS = columns.TimeS;
        IsExact = ColumnS.Length == exact.TimeS.Length;
        IsHopeful = rounding == Rounding.Hopeful && !IsExact;
        OfLaunch = new int[launches.Count];
        for (var launch = 1; launch < launches.Count; launch++)
        {
            var deadlineS = launches.DeadlineS[launch];
            OfLaunch[launch] = IsHopeful && exact.CountUpTo(deadlineS) is > 0 and var allowed
                ? columns.CountBelow(exact.TimeS[allowed - 1])
                : columns.CountUpTo(deadlineS) - 1;
        }

        OfLanding = new int[graph.LandS.Length];
        for (var landing = 0; landing < OfLanding.Length; landing++)
        {
            OfLanding[landing] = columns.CountBelow(graph.LandS[landing]);
        }
    }

    /// <summary>The last landing that each column allows.</summary>
    public double[] ColumnS { get; }

    public bool IsExact { get; }

    /// <summary>Whether some routes outlast their batteries.</summary>
    public bool IsHopeful { get; }

    /// <summary>Negative for a launch that no landing can follow.</summary>
    public int[] OfLaunch { get; }

    /// <summary>The first column that allows the landing.</summary>
    public int[] OfLanding { get; }

    /// <summary>The last landing before each deadline, in order and without repeats.</summary>
    public static TimeIndex ExactColumns(DroneClass droneClass)
    {
        // Launches come latest first, and so do their deadlines unless some are on part-used batteries.
        var deadlinesS = droneClass.Launches.DeadlineS[1..];
        Array.Reverse(deadlinesS);
        var deadlines = droneClass.Origins.Any(origin => origin is RouteOrigin.FromBase { Used: not null })
            ? TimeIndex.Sorting(deadlinesS, out _)
            : new(deadlinesS);
        var lastS = new double[deadlines.TimeS.Length + 1];
        Array.Fill(lastS, double.NegativeInfinity);
        var bases = droneClass.Graph.Bases.Length;
        for (var cut = 0; cut < droneClass.Graph.Cuts.Count; cut++)
        {
            // Of the landings after which nothing is left to launch for, only the cut's first can be worth making.
            var soonestS = double.PositiveInfinity;
            for (var landing = cut * bases; landing < (cut + 1) * bases; landing++)
            {
                soonestS = double.MinNative(soonestS, droneClass.Graph.LandS[landing]);
            }

            for (var landing = cut * bases; landing < (cut + 1) * bases; landing++)
            {
                if (droneClass.Graph.LandS[landing] is var landS && (landS == soonestS || droneClass.Onwards[landing] != default))
                {
                    var first = deadlines.CountBelow(landS);
                    lastS[first] = double.MaxNative(lastS[first], landS);
                }
            }
        }

        var count = 0;
        foreach (var landS in lastS.AsSpan(..^1))
        {
            lastS[count] = landS;
            count += landS > double.NegativeInfinity ? 1 : 0;
        }

        return new(lastS[..count]);
    }

    /// <summary>Whether no battery spans more than that many exact columns.</summary>
    public static bool Fits(double[] exactS, double batteryS, int mostColumns)
    {
        var fits = true;
        for (var i = mostColumns; i < exactS.Length && fits; i++)
        {
            fits = exactS[i] - exactS[i - mostColumns] > batteryS;
        }

        return fits;
    }

    private static double[] Thin(double[] exactS, double batteryS, int mostColumns)
    {
        List<double> kept = [exactS[0]];
        for (var i = 1; i < exactS.Length; i++)
        {
            if (i == exactS.Length - 1 || exactS[i + 1] - kept[^1] > batteryS / mostColumns)
            {
                kept.Add(exactS[i]);
            }
        }

        return [.. kept];
    }
}
