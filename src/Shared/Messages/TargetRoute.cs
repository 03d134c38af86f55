using Cinefleet.Geometry;

namespace Cinefleet.Messages;

/// <summary>A target's route, as an agent is told it.</summary>
/// <param name="Laps">With more than one, <paramref name="Points"/> is a single lap that ends where it began.</param>
internal sealed record TargetRoute(string Id, Enu[] Points, double TurnDistanceM, bool Virtual, int Laps = 1)
{
    /// <summary>The same as one lap and a count, if it goes round and round. A long event's laps would fill its agents.</summary>
    public TargetRoute Rolled()
    {
        var legs = Points.Length - 1;
        for (var lapLegs = 2; lapLegs <= legs / 2; lapLegs++)
        {
            if (legs % lapLegs == 0 && Points.AsSpan(lapLegs).SequenceEqual(Points.AsSpan(..^lapLegs)))
            {
                return this with { Points = Points[..(lapLegs + 1)], Laps = Laps * legs / lapLegs };
            }
        }

        return this;
    }

    /// <summary>The points of every lap.</summary>
    public Enu[] Unrolled()
    {
        if (Laps == 1)
        {
            return Points;
        }

        var lapLegs = Points.Length - 1;
        var all = new Enu[(Laps * lapLegs) + 1];
        for (var lap = 0; lap < Laps; lap++)
        {
            Points.CopyTo(all, lap * lapLegs);
        }

        return all;
    }
}
