using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Safety;

namespace Cinefleet.Coordinator.Control.Traffic;

/// <summary>Every place where one drone may be. Only its own word, or the operator's, takes anything away.</summary>
internal sealed class DroneAir(Drone drone)
{
    /// <summary>Round the stop of a drone that holds no clearance, and so may move from it.</summary>
    private const double UnclearedRadiusM = 1;

    private const double WishRadiusM = 0.5;

    /// <summary>An agent of release 1.0 follows its target, and may be this far from the path that it announced.</summary>
    private const double AnnouncedRadiusM = 5;

    /// <summary>A request that is older than the last by more than this is from a clock that has been set back.</summary>
    private const double OvertakenS = 60;

    private readonly List<(Clearance Clearance, BoundedVolume[] Pieces)> granted = [];

    /// <summary>Where it was known to be when the coordinator last saved its state.</summary>
    private BoundedVolume[] remembered = [];

    private double heardS = double.NegativeInfinity;
    private double? firstAskedS;

    public Drone Drone => drone;

    /// <summary>It may hold a clearance that the coordinator does not know of.</summary>
    public bool IsUnaccounted { get; private set; }

    /// <summary>Its agent is of release 1.0, and neither asks for clearances nor keeps to any.</summary>
    public bool IgnoresClearances { get; private set; }

    public ClearanceRequest? Request { get; private set; }

    /// <summary>The air that it expects to want in the next seconds.</summary>
    public BoundedVolume? Wish { get; private set; }

    /// <summary>Its stop, while it is in the air with no clearance.</summary>
    public BoundedVolume? Uncleared { get; private set; }

    /// <summary>The rest of its sortie, as it has announced it.</summary>
    public Intent? Intent { get; private set; }

    public Bounds? IntentBounds { get; private set; }

    /// <summary>The clearance that it last said that it flies by.</summary>
    public Clearance? Held => Request is { Held: [var id, ..] } ? Find(id) : null;

    /// <summary>Its clearances and their ways out, which nobody else may be given.</summary>
    public List<BoundedVolume> Exclusive { get; } = [];

    public bool HoldsAir => Exclusive.Count > 0 || Uncleared is not null || IsUnaccounted;

    public IEnumerable<Clearance> Clearances => granted.Select(grant => grant.Clearance);

    public bool IsSilent(double nowS) => nowS - heardS >= SafetyContract.LinkLostS;

    public IEnumerable<AirVolume> Volumes() => Clearances.SelectMany(PiecesOf).Concat(OutsideClearances());

    /// <summary>Its air that is in no clearance which the coordinator knows.</summary>
    public IEnumerable<AirVolume> OutsideClearances()
    {
        var path = IgnoresClearances && Uncleared is not null ? Intent?.Path.Simplified(AnnouncedRadiusM / 2).Points : null;
        var legs = path?.Zip(path.Skip(1), (a, b) => new AirVolume([a.Position, b.Position], AnnouncedRadiusM, []));
        return remembered.Append(Uncleared).OfType<BoundedVolume>().Select(piece => piece.Volume).Concat(legs ?? []);
    }

    /// <returns>False if it is not to be answered: it has been overtaken, or the drone's air is not yet known.</returns>
    public bool Hear(double nowS, ClearanceRequest request)
    {
        if (Request?.ClockS - request.ClockS is >= 0 and < OvertakenS)
        {
            return false;
        }

        Request = request;
        heardS = nowS;
        IgnoresClearances = false;
        if (request.Unanswered is { } told && Find(told.Id) is null)
        {
            Add(told);
        }

        // An answer from before a restart may still be on its way, until the drone would no longer take it up.
        firstAskedS ??= request.ClockS;
        var mayYetBeAnswered = IsUnaccounted && request.Need != AirNeed.None
            && Math.Abs(request.ClockS - firstAskedS.Value) < SafetyContract.ClearanceLifeS;
        IsUnaccounted = mayYetBeAnswered || Array.Exists(request.Held, id => Find(id) is null);
        remembered = IsUnaccounted ? remembered : [];
        granted.RemoveAll(grant => !MayUse(request, grant.Clearance.Id));
        ListExclusive();

        var wantsMore = request.Need is AirNeed.Onward or AirNeed.Down;
        Wish = wantsMore ? new(new([.. request.Stop, .. request.Ahead, .. request.Later], WishRadiusM, [])) : null;
        Uncleared = request is { Need: not AirNeed.None, Held: [], IsGrounded: false } ? Round(request.Stop) : null;
        if (request.Need == AirNeed.None && Intent?.Path.StartS < request.ClockS - SafetyContract.LatestLaunchS)
        {
            Hear(intent: null);
        }

        return !IsUnaccounted;
    }

    /// <summary>All that an agent of release 1.0 tells of its air is where it is.</summary>
    public void Hear(double nowS, Telemetry report)
    {
        if (report.Features?.Contains(AgentFeatures.Clearance) == true || (report.Airborne && report.Position is null))
        {
            return;
        }

        var intent = report.Airborne || Uncleared is null ? Intent : null;
        Release();
        Hear(intent);
        heardS = nowS;
        IgnoresClearances = true;
        Uncleared = report.Airborne
            ? Round(Stopping.Outline(new(report.Position!.Value, report.Velocity, default), drone.Agility))
            : null;
    }

    public void Hear(Intent? intent)
    {
        if (!ReferenceEquals(intent, Intent) && Intent?.ClockS - intent?.ClockS is not (> 0 and < OvertakenS))
        {
            Intent = intent;
            IntentBounds = intent is null ? null : Bounds.Of(intent.Path);
        }
    }

    public void Add(Clearance clearance)
    {
        granted.Add((clearance, [.. PiecesOf(clearance).Select(piece => new BoundedVolume(piece))]));
        ListExclusive();
    }

    public void Release()
    {
        granted.Clear();
        remembered = [];
        Exclusive.Clear();
        Wish = Uncleared = null;
        IsUnaccounted = false;
        Hear(intent: null);
    }

    /// <param name="volumes">Null if it was being given clearances, so that the saved state cannot say where it is.</param>
    public void Restore(AirVolume[]? volumes)
    {
        IsUnaccounted = volumes is null;
        remembered = Array.ConvertAll(volumes ?? [], volume => new BoundedVolume(volume));
        ListExclusive();
    }

    private static bool MayUse(ClearanceRequest request, double id) =>
        request.Held.Contains(id) || (id > request.DoneUntilS && id <= request.ClockS);

    private static BoundedVolume Round(Enu[] stop) => new(new(stop, UnclearedRadiusM, []));

    private static IEnumerable<AirVolume> PiecesOf(Clearance clearance) =>
        [clearance.Volume, .. clearance.WayOut is { } way ? Enumerable.Range(0, way.LegCount()).Select(way.Leg) : []];

    private Clearance? Find(double id)
    {
        foreach (var (clearance, _) in granted)
        {
            if (clearance.Id == id)
            {
                return clearance;
            }
        }

        return null;
    }

    private void ListExclusive()
    {
        Exclusive.Clear();
        Exclusive.AddRange(remembered);
        foreach (var (_, pieces) in granted)
        {
            Exclusive.AddRange(pieces);
        }
    }
}
