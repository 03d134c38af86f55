namespace Cinefleet.Agent.Tracking;

/// <summary>
/// A run of fixes that agree with each other in time and place. The last few are kept, so that a late one can take its turn.
/// </summary>
internal sealed class Track
{
    /// <summary>How long a track coasts after its last fix was measured.</summary>
    public const double CoastS = 5;

    private const int Kept = 16;
    private const int ConfirmingFixes = 3;
    private const double ConfirmingS = 1.5;
    private const double SameInstantS = 0.005;
    private const double ClockStepS = 1.5;
    private const double LongestBacklogS = 60;
    private const double HeightHoldS = 2;
    private const double MovingMps = 0.8;
    private const double MovingSigmas = 3;

    private readonly (Measurement Fix, MotionFilter Filter)[] history = new (Measurement, MotionFilter)[Kept];
    private int count;
    private SenderClock clock;
    private double startedS;
    private (double T, double UpM)? height;
    private double? courseRad;

    /// <summary>Enough fixes have agreed, for long enough, to fly by.</summary>
    public bool Confirmed { get; private set; }

    private ref MotionFilter Latest => ref history[count - 1].Filter;

    public void Clear()
    {
        count = 0;
        Confirmed = false;
        height = null;
        courseRad = null;
    }

    public void Start(FixArrival arrival, in Measurement fix)
    {
        Clear();
        clock = new(arrival, fix.T);
        startedS = arrival.NowS;
        history[count++] = (fix, new(fix));
    }

    /// <summary>A target that reappears at rest still faces the way it last went.</summary>
    public void InheritCourse(Track earlier) => courseRad ??= earlier.courseRad;

    /// <summary>The fix is from this sender's known clock, and was held up for too long to be of use.</summary>
    public bool IsBacklog(FixArrival arrival, in Measurement fix) =>
        Confirmed && fix.T > Latest.T && clock.LatenessS(arrival, fix.T) is > CoastS and < LongestBacklogS;

    /// <summary>False if the fix does not belong to this track. A repeat belongs, and changes nothing.</summary>
    public bool TryAdd(FixArrival arrival, in Measurement fix)
    {
        if (count == 0
            || clock.LatenessS(arrival, fix.T) is < -ClockStepS or > CoastS
            || fix.T - Latest.T > CoastS + SameInstantS)
        {
            return false;
        }

        var place = count;
        while (place > 0 && history[place - 1].Fix.T > fix.T + SameInstantS)
        {
            place--;
        }

        if (place == 0 || fix.T - history[place - 1].Fix.T <= SameInstantS)
        {
            return true;
        }

        var filter = history[place - 1].Filter;
        if (!filter.TryUpdate(fix))
        {
            return false;
        }

        Insert(place, fix, filter);
        clock.Learn(arrival, fix.T);
        Confirmed |= count >= ConfirmingFixes && arrival.NowS - startedS >= ConfirmingS;
        if (fix.UpM is { } upM && !(height?.T > fix.T))
        {
            height = (fix.T, upM);
        }

        if (IsMoving(Latest.Mean))
        {
            courseRad = Latest.Mean.Velocity.CourseRad;
        }

        return true;
    }

    public TargetEstimate? Estimate(double nowS)
    {
        var ageS = Confirmed ? Math.Max(0, nowS - clock.OffsetS - Latest.T) : double.PositiveInfinity;
        if (ageS > CoastS)
        {
            return null;
        }

        var last = Latest.Mean;
        var now = Latest.Mean.After(ageS);
        var carriesOn = IsMoving(last) && IsMoving(now) && now.Velocity.Dot(last.Velocity) > 0;
        return new(
            now.Position,
            now.Velocity,
            now.Acceleration,
            Latest.T - height?.T <= HeightHoldS ? height?.UpM : null,
            carriesOn ? now.Velocity.CourseRad : courseRad,
            Latest.SigmaMAfter(ageS))
        {
            LastFix = history[count - 1].Fix,
            LastFixAgeS = ageS,
        };
    }

    private bool IsMoving(in Kinematics motion) => motion.Velocity.Length > MovingMps + (MovingSigmas * Latest.SigmaMps);

    private void Insert(int place, in Measurement fix, MotionFilter filter)
    {
        if (count == Kept)
        {
            Array.Copy(history, 1, history, 0, --count);
            place--;
        }

        Array.Copy(history, place, history, place + 1, count++ - place);
        history[place] = (fix, filter);
        for (var later = place + 1; later < count; later++)
        {
            filter.TryUpdate(history[later].Fix);
            history[later].Filter = filter;
        }
    }
}
