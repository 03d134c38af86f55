namespace Cinefleet.Fitting;

/// <summary>The least lift of each sample of a shot, and what calls for it.</summary>
internal sealed class LiftNeeds(int count)
{
    /// <summary>A smaller lift is within what any drone strays.</summary>
    private const double NoticeableM = 0.1;

    private readonly LiftCause[] causes = new LiftCause[count];

    public double[] LiftM { get; } = new double[count];

    public bool Any { get; private set; }

    public void Raise(int sample, double toM, LiftCause cause)
    {
        if (toM > LiftM[sample])
        {
            LiftM[sample] = toM;
            causes[sample] = cause;
            Any = true;
        }
    }

    /// <summary>Each stretch of the flown lift, with the cause of its greatest need.</summary>
    public IEnumerable<LiftedStretch> Stretches(double[] flownM, double startS, double stepS)
    {
        for (var i = 0; i < count; i++)
        {
            var first = i;
            var neediest = i;
            for (; i < count && flownM[i] > NoticeableM; i++)
            {
                neediest = LiftM[i] > LiftM[neediest] ? i : neediest;
            }

            if (i > first)
            {
                yield return new(startS + (first * stepS), startS + ((i - 1) * stepS), flownM[first..i].Max(), causes[neediest]);
            }
        }
    }
}
