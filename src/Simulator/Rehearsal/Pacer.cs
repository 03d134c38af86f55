using System.Diagnostics;

namespace Cinefleet.Simulator.Rehearsal;

/// <summary>Keeps simulated time from running ahead of the wall clock.</summary>
/// <param name="catchesUp">Others follow the wall clock by themselves, so time that was lost must be made up.</param>
internal sealed class Pacer(bool catchesUp)
{
    /// <summary>Enough to make up for a pause to plan or a late wake-up, and too little to see as a lurch.</summary>
    private const double MostOwedS = 0.25;

    private readonly Stopwatch wall = Stopwatch.StartNew();
    private double dueS;

    /// <summary>How far behind it was at the last step, in simulated seconds.</summary>
    public double LagS { get; private set; }

    /// <summary>The furthest that it has been behind, in simulated seconds.</summary>
    public double WorstLagS { get; private set; }

    public void Wait(TimeSpan step, double speed)
    {
        var nowS = wall.Elapsed.TotalSeconds;
        dueS = (catchesUp ? dueS : Math.Max(dueS, nowS - MostOwedS)) + (step.TotalSeconds / speed);
        LagS = (nowS - dueS) * speed;
        WorstLagS = Math.Max(WorstLagS, LagS);
        if (dueS - nowS >= 0.001)
        {
            Thread.Sleep(TimeSpan.FromSeconds(dueS - nowS));
        }
    }
}
