using Nerdbank.MessagePack;

namespace Cinefleet.Targets;

internal readonly record struct Milestone([property: Key(0)] double T, [property: Key(1)] double DistanceM);

/// <summary>When a target is how far along its route. Neither time nor distance ever goes back.</summary>
internal sealed record Pace(Milestone[] Milestones)
{
    public static Pace Steady(double startS, double lengthM, double speedMps) =>
        new([new(startS, 0), new(startS + (lengthM / speedMps), lengthM)]);

    public double DistanceAt(double t) => Interpolate(t, static m => m.T, static m => m.DistanceM);

    /// <summary>When the target first is that far along. Beyond the route's end, when it finishes.</summary>
    public double TimeAt(double distanceM) => Interpolate(distanceM, static m => m.DistanceM, static m => m.T);

    /// <summary>Over the moment after that time.</summary>
    public double SpeedAt(double t)
    {
        const double MomentS = 1e-4;

        return (DistanceAt(t + MomentS) - DistanceAt(t)) / MomentS;
    }

    public Pace Delayed(double byS) => new(Array.ConvertAll(Milestones, m => m with { T = m.T + byS }));

    private double Interpolate(double value, Func<Milestone, double> given, Func<Milestone, double> wanted)
    {
        var low = 0;
        var high = Milestones.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = given(Milestones[middle]) >= value ? (low, middle) : (middle + 1, high);
        }

        if (low == 0 || low == Milestones.Length)
        {
            return wanted(Milestones[low == 0 ? 0 : ^1]);
        }

        var a = Milestones[low - 1];
        var b = Milestones[low];
        return double.Lerp(wanted(a), wanted(b), (value - given(a)) / (given(b) - given(a)));
    }
}
