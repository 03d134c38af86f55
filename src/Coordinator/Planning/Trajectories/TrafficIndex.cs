using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Planning.Trajectories;

/// <summary>A path that one aircraft takes up, for as long as it lasts.</summary>
/// <param name="Owner">Its owner's other paths are no danger to it.</param>
internal sealed record OccupiedPath(int Owner, string Name, SweptPath Swept)
{
    /// <summary>Room to leave beyond the separation.</summary>
    public double ExtraM { get; init; }

    /// <summary>A take-off or landing. Pads lie where they lie, so two of these need keep only the bare separation.</summary>
    public bool IsColumn { get; init; }

    /// <summary>What a second of it is worth, where it is only hoped for.</summary>
    public double Worth { get; init; }

    /// <summary>A clip that is hoped for, and not a way to one.</summary>
    public bool IsFootage { get; init; }

    public Trajectory Path => Swept.Path;
}

/// <summary>What a path leaves beyond the separation. Negative when too close.</summary>
/// <param name="PositionsM">Between where the drones are.</param>
/// <param name="StopsM">Between the air that they hold.</param>
internal readonly record struct Room(double PositionsM, double StopsM)
{
    /// <summary>Less room than this is too little.</summary>
    public const double RefusedM = -2e-3;

    public double LeastM => Math.Min(PositionsM, StopsM);
}

/// <summary>Who is where and when, filed by time so that a look-up costs the same however long the event is.</summary>
internal sealed class TrafficIndex(double separationM, double fromS)
{
    /// <summary>What a plan tries to leave beyond the separation, so that the drones' own guards stay quiet.</summary>
    public const double ComfortM = 1;

    private const double SlotS = 32;
    private const int MostSlots = 1 << 14;

    /// <summary>
    /// Drones that are too close when the plan takes effect have this long to part, and must come little closer.
    /// Their stops are what they are, so any two may overlap for as long.
    /// </summary>
    private const double GraceS = 4;

    private readonly List<List<OccupiedPath>> slots = [];

    public bool IsInGrace(double t) => t <= fromS;

    public void Add(OccupiedPath occupant)
    {
        for (var slot = SlotOf(occupant.Path.StartS); slot <= SlotOf(occupant.Path.EndS); slot++)
        {
            while (slots.Count <= slot)
            {
                slots.Add([]);
            }

            slots[slot].Add(occupant);
        }
    }

    public void Remove(OccupiedPath occupant)
    {
        for (var slot = SlotOf(occupant.Path.StartS); slot <= SlotOf(occupant.Path.EndS); slot++)
        {
            slots[slot].RemoveAll(other => ReferenceEquals(other, occupant));
        }
    }

    /// <summary>The least room that the path leaves to anyone, up to <see cref="ComfortM"/>.</summary>
    /// <param name="enoughToKnowM">Once the room is known to be less than this, it is not looked at further.</param>
    public Room RoomFor(int owner, SweptPath swept, bool isColumn = false, double enoughToKnowM = double.NegativeInfinity)
    {
        var near = Near(owner, swept);
        var positionsM = ComfortM;
        foreach (var other in near)
        {
            positionsM = Math.Min(positionsM, PositionsRoomM(swept.Path, other, isColumn));
        }

        var stopsM = ComfortM;
        foreach (var other in near)
        {
            if ((swept.HasStop || other.Swept.HasStop) && Math.Min(positionsM, stopsM) >= enoughToKnowM)
            {
                stopsM = Math.Min(stopsM, StopsRoomM(swept, other, isColumn, enoughToKnowM));
            }
        }

        return new(positionsM, stopsM);
    }

    /// <summary>
    /// When the path, or the air that it holds, is nearer to someone's than the separation and <paramref name="spareM"/>,
    /// and to whom.
    /// </summary>
    public List<(Period When, OccupiedPath Who)> Clashes(int owner, SweptPath swept, double spareM = 0, bool withGrace = false)
    {
        List<(Period, OccupiedPath)> clashes = [];
        List<Period> periods = [];
        foreach (var other in Near(owner, swept))
        {
            var (startS, endS) = Shared(swept.Path, other.Path);
            var keepM = separationM + other.ExtraM + spareM - 1e-3;
            periods.Clear();
            ClosestApproach.ClosestM(swept.Path, other.Path, startS, endS, keepM, periods);
            startS = withGrace ? Math.Max(startS, fromS + GraceS) : startS;
            if ((swept.HasStop || other.Swept.HasStop) && startS <= endS)
            {
                StopApproach.AddTooClose(swept, other.Swept, new(startS, endS), keepM, periods);
                Merge(periods);
            }

            foreach (var period in periods)
            {
                clashes.Add((period, other));
            }
        }

        return clashes;
    }

    private static void Merge(List<Period> periods)
    {
        periods.Sort(static (one, other) => one.FromS.CompareTo(other.FromS));
        for (var i = 1; i < periods.Count; i++)
        {
            if (periods[i].FromS <= periods[i - 1].ToS)
            {
                periods[i - 1] = periods[i - 1] with { ToS = Math.Max(periods[i - 1].ToS, periods[i].ToS) };
                periods.RemoveAt(i--);
            }
        }
    }

    private static double ForColumns(double roomM, bool bothAreColumns) => bothAreColumns && roomM > -1e-3 ? ComfortM : roomM;

    private double PositionsRoomM(Trajectory path, OccupiedPath other, bool isColumn)
    {
        var roomM = ComfortM;
        var keepM = separationM + other.ExtraM;
        var (startS, endS) = Shared(path, other.Path);
        if (StartingGapM(path, other.Path) is var gapM && gapM < keepM)
        {
            var partedS = Math.Min(endS, fromS + GraceS);
            roomM = ClosestApproach.ClosestM(path, other.Path, startS, partedS) - Math.Min(keepM, gapM - ComfortM);
            startS = partedS;
        }

        var overM = startS < endS || gapM >= keepM ? ClosestApproach.ClosestM(path, other.Path, startS, endS) - keepM : ComfortM;
        return Math.Min(roomM, ForColumns(overM, isColumn && other.IsColumn));
    }

    private double StopsRoomM(SweptPath swept, OccupiedPath other, bool isColumn, double enoughToKnowM)
    {
        var keepM = separationM + other.ExtraM;
        var (startS, endS) = Shared(swept.Path, other.Path);
        var partedS = fromS + GraceS;
        var bothAreColumns = isColumn && other.IsColumn;
        var roomM = endS >= partedS
            ? Within(new(Math.Max(startS, partedS), endS), bothAreColumns ? 0 : ComfortM, enoughToKnowM)
            : ComfortM;
        if (startS < partedS && roomM > 0)
        {
            roomM = Math.Max(0, Within(new(startS, Math.Min(endS, partedS)), roomM, 0));
        }

        return ForColumns(roomM, bothAreColumns);

        double Within(Period period, double mostM, double refusedM) =>
            StopApproach.ClosestM(swept, other.Swept, period, keepM + mostM, keepM + refusedM) - keepM;
    }

    private static (double, double) Shared(Trajectory one, Trajectory other) =>
        (Math.Max(one.StartS, other.StartS), Math.Min(one.EndS, other.EndS));

    private double StartingGapM(Trajectory one, Trajectory other) =>
        Math.Max(one.StartS, other.StartS) <= fromS && one.At(fromS).DistanceTo(other.At(fromS)) is var gapM
            ? gapM
            : double.PositiveInfinity;

    private int SlotOf(double t) => (int)Math.Clamp((t - fromS) / SlotS, 0, MostSlots);

    private List<OccupiedPath> Near(int owner, SweptPath swept)
    {
        var path = swept.Path;
        List<OccupiedPath> near = [];
        var first = SlotOf(path.StartS);
        var last = Math.Min(SlotOf(path.EndS), slots.Count - 1);
        for (var slot = first; slot <= last; slot++)
        {
            foreach (var other in slots[slot])
            {
                if (other.Owner != owner && other.Path.StartS <= path.EndS && other.Path.EndS >= path.StartS
                    && (slot == first || SlotOf(other.Path.StartS) == slot)
                    && swept.Bounds.IsWithin(separationM + other.ExtraM + ComfortM, other.Swept.Bounds))
                {
                    near.Add(other);
                }
            }
        }

        return near;
    }
}
