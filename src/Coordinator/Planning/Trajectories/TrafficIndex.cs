using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Planning.Trajectories;

/// <summary>A path that one aircraft takes up, for as long as it lasts.</summary>
/// <param name="Owner">Its owner's other paths are no danger to it.</param>
internal sealed record OccupiedPath(int Owner, string Name, Trajectory Path)
{
    /// <summary>Room to leave beyond the separation.</summary>
    public double ExtraM { get; init; }

    /// <summary>A take-off or landing. Pads lie where they lie, so two of these need keep only the bare separation.</summary>
    public bool IsColumn { get; init; }

    /// <summary>What a second of it is worth, where it is only hoped for.</summary>
    public double Worth { get; init; }

    public Bounds Bounds { get; } = Bounds.Of(Path);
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

    /// <summary>
    /// The least room beyond the separation that the path leaves to anyone, up to <see cref="ComfortM"/>.
    /// Negative when too close.
    /// </summary>
    public double RoomM(int owner, Trajectory path, bool isColumn = false)
    {
        var roomM = ComfortM;
        foreach (var other in Near(owner, path))
        {
            var keepM = separationM + other.ExtraM;
            var (startS, endS) = Shared(path, other.Path);
            if (StartingGapM(path, other.Path) is var gapM && gapM < keepM)
            {
                var partedS = Math.Min(endS, fromS + GraceS);
                roomM = Math.Min(
                    roomM, ClosestApproach.ClosestM(path, other.Path, startS, partedS) - Math.Min(keepM, gapM - ComfortM));
                startS = partedS;
            }

            var overM = startS < endS || gapM >= keepM
                ? ClosestApproach.ClosestM(path, other.Path, startS, endS) - keepM
                : ComfortM;
            roomM = Math.Min(roomM, isColumn && other.IsColumn && overM > -1e-3 ? ComfortM : overM);
        }

        return roomM;
    }

    public double RoomM(int owner, Enu position, double t) => RoomM(owner, new([new(t, position)]));

    /// <summary>When the path is nearer to someone than the separation and <paramref name="spareM"/>, and to whom.</summary>
    public List<(Period When, OccupiedPath Who)> Clashes(int owner, Trajectory path, double spareM = 0)
    {
        List<(Period, OccupiedPath)> clashes = [];
        List<Period> periods = [];
        foreach (var other in Near(owner, path))
        {
            var (startS, endS) = Shared(path, other.Path);
            periods.Clear();
            ClosestApproach.ClosestM(path, other.Path, startS, endS, separationM + other.ExtraM + spareM - 1e-3, periods);
            foreach (var period in periods)
            {
                clashes.Add((period, other));
            }
        }

        return clashes;
    }

    private static (double, double) Shared(Trajectory one, Trajectory other) =>
        (Math.Max(one.StartS, other.StartS), Math.Min(one.EndS, other.EndS));

    private double StartingGapM(Trajectory one, Trajectory other) =>
        Math.Max(one.StartS, other.StartS) <= fromS && one.At(fromS).DistanceTo(other.At(fromS)) is var gapM
            ? gapM
            : double.PositiveInfinity;

    private int SlotOf(double t) => (int)Math.Clamp((t - fromS) / SlotS, 0, MostSlots);

    private List<OccupiedPath> Near(int owner, Trajectory path)
    {
        List<OccupiedPath> near = [];
        var first = SlotOf(path.StartS);
        var last = Math.Min(SlotOf(path.EndS), slots.Count - 1);
        var bounds = Bounds.Of(path);
        for (var slot = first; slot <= last; slot++)
        {
            foreach (var other in slots[slot])
            {
                if (other.Owner != owner && other.Path.StartS <= path.EndS && other.Path.EndS >= path.StartS
                    && (slot == first || SlotOf(other.Path.StartS) == slot)
                    && bounds.IsWithin(separationM + other.ExtraM + ComfortM, other.Bounds))
                {
                    near.Add(other);
                }
            }
        }

        return near;
    }
}
