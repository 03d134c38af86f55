using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Safety;

namespace Cinefleet.Agent.Safety;

/// <summary>The clearance that a drone flies by, how far it is along its way out, and which others it may yet use.</summary>
internal sealed class HeldClearance(Clearance? restored)
{
    /// <summary>A stop must be this far inside a leg of the way out before the drone counts as on that leg.</summary>
    private const double OnLegM = 0.3;

    /// <summary>So far outside its clearance, a drone has been moved by someone else, and the clearance is of no use.</summary>
    private const double StrayedM = 3;

    private const double OverdueS = 0.7;

    /// <summary>Those that a restart could bring back. The disk may be seconds behind.</summary>
    private readonly List<double> storedIds = restored is null ? [] : [restored.Id];

    private Wall[] cautions = [];
    private AirVolume? leg;
    private double doneUntilS = double.PositiveInfinity;
    private double? firstUnansweredS;

    public Clearance? Current { get; private set; } = restored;

    /// <summary>What the stored state is to hold.</summary>
    public Clearance? Stored { get; private set; } = restored;

    /// <summary>The leg of the way out that it is on. Null until it has joined the way.</summary>
    public int? LegIndex { get; private set; }

    public UsableAir Air => new(leg ?? Current?.Volume, leg is null ? cautions : [], MustStop: Current is null);

    /// <summary>How long it has been asking with no answer.</summary>
    public double UnansweredS(double nowS) => nowS - (firstUnansweredS ?? nowS);

    /// <summary>Several requests in a row have gone unanswered.</summary>
    public bool IsOverdue(double nowS) => UnansweredS(nowS) >= OverdueS;

    /// <summary>It gets no answers, and does not have the air to itself.</summary>
    public bool IsStale(double nowS) => UnansweredS(nowS) >= SafetyContract.LinkLostS && Current is not { IsSole: true };

    public bool Covers(ReadOnlySpan<Enu> points) => Air.Volume?.OutsideM(points) <= 0;

    public ClearanceRequest Ask(double nowS, ClearanceRequest wish)
    {
        // Nothing that was asked for before a pause is taken up after it.
        var paused = double.IsPositiveInfinity(doneUntilS) || wish.Need == AirNeed.None;
        doneUntilS = paused ? Math.BitDecrement(wish.ClockS) : Math.Max(doneUntilS, wish.ClockS - SafetyContract.ClearanceLifeS);
        firstUnansweredS = wish.Need == AirNeed.None ? null : firstUnansweredS ?? nowS;
        return wish with
        {
            Held = Current is null ? [.. storedIds] : [Current.Id, .. storedIds.Where(id => id != Current.Id)],
            DoneUntilS = doneUntilS,
            Unanswered = IsOverdue(nowS) ? Current : null,
        };
    }

    /// <summary>It cannot say where its stop is just now, or its clock has jumped.</summary>
    public void Pause()
    {
        doneUntilS = double.PositiveInfinity;
        firstUnansweredS = null;
    }

    /// <param name="stop">What it cannot help using. Empty if it is to take up nothing new.</param>
    public void Hear(double clockS, ClearanceReply reply, ReadOnlySpan<Enu> stop)
    {
        if (reply.AskedS <= doneUntilS || reply.AskedS > clockS || clockS - reply.AskedS > SafetyContract.ClearanceLifeS)
        {
            return;
        }

        doneUntilS = reply.AskedS;
        firstUnansweredS = null;
        cautions = reply.Cautions;
        if (reply.Granted is { } granted && !stop.IsEmpty && granted.Volume.OutsideM(stop) is var outsideM
            && (outsideM <= 0 || outsideM <= (Air.Volume?.OutsideM(stop) ?? 0)))
        {
            Hold(granted);
        }
    }

    public void Drop() => Hold(null);

    public void DropIfFarFrom(Enu position)
    {
        if (Air.Volume?.OutsideM([position]) > StrayedM && !JoinWayOut([position], StrayedM))
        {
            Drop();
        }
    }

    /// <summary>Moves on to the last leg of the way out that holds the whole stop.</summary>
    public bool JoinWayOut(ReadOnlySpan<Enu> stop, double withinM = -OnLegM)
    {
        for (var index = (Current?.WayOut?.LegCount() ?? 0) - 1; index > (LegIndex ?? -1); index--)
        {
            if (Current!.WayOut!.Leg(index) is var later && later.OutsideM(stop) <= withinM)
            {
                leg = later;
                LegIndex = index;
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Stores a clearance that it may have to fly by for long. Those that change five times a second are not worth it.
    /// </summary>
    /// <param name="isSaved">The disk holds the last state that was given to it.</param>
    public void ChooseStored(double nowS, bool isSaved)
    {
        if (isSaved)
        {
            storedIds.RemoveAll(id => id != Stored?.Id);
        }

        var lasting = Current is { IsSole: true } || leg is not null || IsStale(nowS) || Current == Stored ? Current : null;
        if (lasting is not null && lasting != Stored && isSaved)
        {
            storedIds.Add(lasting.Id);
            Stored = lasting;
        }

        Stored = Stored == lasting ? Stored : null;
    }

    private void Hold(Clearance? clearance)
    {
        Current = clearance;
        leg = null;
        LegIndex = null;
    }
}
