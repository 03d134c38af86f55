using System.Runtime.CompilerServices;

namespace Cinefleet.Geometry;

/// <summary>A part of a leg, in shares of its length.</summary>
internal readonly record struct LegPart(double From, double To)
{
    private static readonly LegPart None = new(double.PositiveInfinity, double.NegativeInfinity);

    public static LegPart Whole => new(0, 1);

    public bool IsEmpty => From >= To;

    /// <summary>
    /// The part of the leg from <paramref name="a"/> to <paramref name="b"/> that is within reach of another leg.
    /// </summary>
    public static LegPart Near(Flat a, Flat b, Flat otherFrom, Flat otherTo, double reachM)
    {
        var leg = b - a;
        var other = otherTo - otherFrom;
        var start = a - otherFrom;
        var lengthM = other.Length;
        var beside = None;
        if (lengthM > 0)
        {
            beside = Whole.Where(other.Cross(start), other.Cross(leg), -reachM * lengthM, reachM * lengthM);
            if (beside.IsEmpty)
            {
                return None;
            }

            beside = beside.Where(other.Dot(start), other.Dot(leg), 0, lengthM * lengthM);
        }

        return beside.Hull(InCircle(start, leg, reachM)).Hull(InCircle(a - otherTo, leg, reachM));
    }

    /// <summary>The part in which a value that changes evenly along the leg lies strictly between two others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LegPart Where(double atStart, double change, double low, double high)
    {
        if (change == 0)
        {
            return atStart > low && atStart < high ? this : None;
        }

        var one = (low - atStart) / change;
        var other = (high - atStart) / change;
        return Within(double.MinNative(one, other), double.MaxNative(one, other));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static LegPart InCircle(Flat start, Flat leg, double radiusM)
    {
        var squared = leg.Dot(leg);
        var along = start.Dot(leg);
        var outside = start.Dot(start) - (radiusM * radiusM);
        if (squared == 0)
        {
            return outside < 0 ? Whole : None;
        }

        var root = (along * along) - (squared * outside);
        return root <= 0 ? None : Whole.Within((-along - Math.Sqrt(root)) / squared, (-along + Math.Sqrt(root)) / squared);
    }

    private LegPart Within(double from, double to) => new(double.MaxNative(from, From), double.MinNative(to, To));

    private LegPart Hull(LegPart other) =>
        other.IsEmpty ? this : IsEmpty ? other : new(double.MinNative(From, other.From), double.MaxNative(To, other.To));
}
