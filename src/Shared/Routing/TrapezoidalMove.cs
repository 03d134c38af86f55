using Cinefleet.Geometry;

namespace Cinefleet.Routing;

/// <summary>Three phases: an even change to a cruising velocity, the cruise, and an even change to the last velocity.</summary>
internal readonly record struct TrapezoidalMove(Enu First, Enu Cruise, Enu Last, double FirstS, double TotalS, double LastS)
{
    /// <summary>Agents read a path's acceleration over this time, so a change of velocity is drawn as finely.</summary>
    private const double SampleS = 0.5;
    private const double RoundingS = 1e-6;
    private const int MostRounds = 24;

    /// <summary>
    /// The move that covers <paramref name="way"/> in exactly the time given, or null if the changes of velocity do not fit.
    /// </summary>
    public static TrapezoidalMove? Timed(Enu way, Enu first, Enu last, double totalS, double accelerationMps2)
    {
        var cruise = way / totalS;
        for (var round = 0; round < MostRounds; round++)
        {
            var firstS = cruise.DistanceTo(first) / accelerationMps2;
            var lastS = cruise.DistanceTo(last) / accelerationMps2;
            if (firstS + lastS > totalS)
            {
                return null;
            }

            var next = (way - (first * (firstS / 2)) - (last * (lastS / 2))) / (totalS - ((firstS + lastS) / 2));
            if (next.DistanceTo(cruise) < 0.01)
            {
                return new(first, next, last, firstS, totalS, lastS);
            }

            cruise = next;
        }

        return null;
    }

    /// <summary>
    /// The quickest move along a line. Lengths and speeds are signed, and count along <paramref name="direction"/>.
    /// </summary>
    public static TrapezoidalMove Quickest(
        Enu direction, double lengthM, double firstMps, double lastMps, (double Forward, double Back) topMps,
        double accelerationMps2)
    {
        var changeS = Math.Abs(lastMps - firstMps) / accelerationMps2;
        var beyondM = lengthM - ((firstMps + lastMps) / 2 * changeS);
        if (Math.Abs(beyondM) < 1e-6)
        {
            return new(direction * firstMps, direction * lastMps, direction * lastMps, changeS, changeS, 0);
        }

        var sign = Math.Sign(beyondM);
        var peakMps =
            Math.Sqrt(Math.Max(0, (sign * lengthM * accelerationMps2) + (((firstMps * firstMps) + (lastMps * lastMps)) / 2)));
        var cruiseMps =
            sign * Math.Min(double.IsNaN(peakMps) ? double.MaxValue : peakMps, sign > 0 ? topMps.Forward : topMps.Back);
        var firstS = Math.Abs(cruiseMps - firstMps) / accelerationMps2;
        var lastS = Math.Abs(cruiseMps - lastMps) / accelerationMps2;
        var leftM = lengthM - ((firstMps + cruiseMps) / 2 * firstS) - ((lastMps + cruiseMps) / 2 * lastS);
        var cruiseS = Math.Abs(leftM) < 1e-9 ? 0 : Math.Abs(leftM / cruiseMps);
        return new(direction * firstMps, direction * cruiseMps, direction * lastMps, firstS, firstS + cruiseS + lastS, lastS);
    }

    /// <summary>One even change of velocity.</summary>
    public static TrapezoidalMove Change(Enu first, Enu last, double seconds) => new(first, last, last, seconds, seconds, 0);

    public Enu Way => At(TotalS);

    /// <summary>It strays no farther than this from the straight line between its ends.</summary>
    public double SwingM => ((First.Length * FirstS) + (Last.Length * LastS)) / 2;

    /// <summary>How far it has come. It is still beyond its ends.</summary>
    public Enu At(double elapsedS)
    {
        elapsedS = Math.Clamp(elapsedS, 0, TotalS);
        var earlyS = Math.Min(elapsedS, FirstS);
        var lateS = elapsedS - (TotalS - LastS);
        var way = Cruise * elapsedS;
        way += earlyS > 0 ? (First - Cruise) * (earlyS * (1 - (earlyS / (2 * FirstS)))) : Enu.Zero;
        return lateS > 0 && LastS > 0 ? way + ((Last - Cruise) * (lateS * lateS / (2 * LastS))) : way;
    }

    public Enu VelocityAt(double elapsedS) =>
        elapsedS < FirstS ? Enu.Lerp(First, Cruise, elapsedS / FirstS)
        : LastS > 0 && elapsedS > TotalS - LastS ? Enu.Lerp(Last, Cruise, (TotalS - elapsedS) / LastS)
        : Cruise;

    /// <summary>The instants at which a path needs a point, for a move that begins at <paramref name="startS"/>.</summary>
    public void AddInstants(List<double> instants, double startS)
    {
        AddPhase(instants, startS, FirstS);
        AddPhase(instants, startS + TotalS - LastS, LastS);
    }

    /// <summary>Carries a path on from its last point.</summary>
    public void Extend(List<TimedPoint> path)
    {
        var (startS, start) = path[^1];
        List<double> instants = [];
        AddInstants(instants, startS);
        foreach (var t in instants)
        {
            if (t > path[^1].T + RoundingS)
            {
                path.Add(new(t, start + At(t - startS)));
            }
        }
    }

    private static void AddPhase(List<double> instants, double fromS, double lastsS)
    {
        var count = (int)Math.Ceiling(lastsS / SampleS);
        instants.Add(fromS);
        for (var i = 1; i <= count; i++)
        {
            instants.Add(fromS + (lastsS * i / count));
        }
    }
}
