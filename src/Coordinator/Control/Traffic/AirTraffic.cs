using Cinefleet.Coordinator.Missions;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Safety;
using Cinefleet.Zones;

namespace Cinefleet.Coordinator.Control.Traffic;

/// <summary>What a checkpoint holds of a drone that is not known to be on the ground.</summary>
/// <param name="Volumes">Null while it is being given clearances, since those change faster than they can be saved.</param>
internal sealed record SavedAir(string Id, AirVolume[]? Volumes);

/// <summary>
/// Gives out clearances. All that any two drones may still hold are at least the separation apart, whatever the time, so each
/// is safe in its own whatever becomes of the others or of the radio. docs/safety.md has the argument.
/// </summary>
internal sealed class AirTraffic
{
    /// <summary>Room round what a drone asks for, in which to follow its target: some metres, and more at speed.</summary>
    private const double LeastRadiusM = 3;

    /// <summary>A long stop swings far when the drone begins to turn or to speed up.</summary>
    private const double RadiusPerStop = 0.35;

    /// <summary>Room round a sortie that has the air to itself, for a target that strays and for a way round the zones.</summary>
    private const double SoleRadiusM = 80;

    private readonly Dictionary<string, (DroneAir Air, WayOutKeeper Ways)> byId;
    private readonly DroneAir[] fleet;
    private readonly double separationM;
    private WayOutAirspace? airspace;

    public AirTraffic(Mission mission, IEnumerable<SavedAir> saved)
    {
        fleet = Array.ConvertAll(mission.Drones, drone => new DroneAir(drone));
        byId = fleet.ToDictionary(air => air.Drone.Id, air => (air, new WayOutKeeper(air.Drone)));
        separationM = mission.Margins.SeparationM;
        foreach (var (id, volumes) in saved)
        {
            byId[id].Air.Restore(volumes);
        }
    }

    /// <summary>The drones that may hold air which nobody knows of. Until there are none, no clearance is given.</summary>
    public IEnumerable<string> Unaccounted => fleet.Where(air => air.IsUnaccounted).Select(air => air.Drone.Id);

    public bool HoldsAir(string droneId) => byId[droneId].Air.HoldsAir;

    /// <summary>Every volume that the drone may be in.</summary>
    public AirVolume[] HeldBy(string droneId) => [.. byId[droneId].Air.Volumes()];

    /// <summary>The same as no-fly zones, for a plan that must keep the separation from a drone that is lost.</summary>
    public Zone[] ZonesFor(string droneId, double clearanceM) =>
        KeptAirZones.Of(byId[droneId].Air, Math.Max(0, separationM - clearanceM));

    public WayOut? WayOutOf(string droneId) => byId[droneId].Air.Held?.WayOut;

    /// <summary>Whether it would finish its sortie if it heard nothing more.</summary>
    public bool MayFilmOn(string droneId) => byId[droneId].Air is { IgnoresClearances: true } or { Held.IsSole: true };

    /// <summary>The operator has seen it on the ground.</summary>
    public void Release(string droneId) => byId[droneId].Air.Release();

    public void Hear(double nowS, Telemetry report) => byId[report.DroneId].Air.Hear(nowS, report);

    public void Hear(Intent intent) => byId[intent.DroneId].Air.Hear(intent);

    /// <summary>Whether the last checkpoint would no longer be true of the drone if it were now given a clearance.</summary>
    public bool IsSavedAsSettled(double nowS, string droneId) =>
        byId[droneId].Air is var air && (!air.HoldsAir || air.IsSilent(nowS));

    public SavedAir[] Save(double nowS)
    {
        return [.. fleet.Where(air => air.HoldsAir).Select(air => new SavedAir(air.Drone.Id, SettledVolumes(air)))];

        AirVolume[]? SettledVolumes(DroneAir air) =>
            air.IsSilent(nowS) && !air.IsUnaccounted ? [.. air.Volumes().Select(Loosened)] : null;

        // A file rounds its numbers, which tilts a wall.
        static AirVolume Loosened(AirVolume volume)
        {
            const double TiltRad = 2e-4;
            var slackM = TiltRad * (volume.Points.Max(point => point.Length) + volume.RadiusM);
            return volume with { Walls = Array.ConvertAll(volume.Walls, wall => wall with { Offset = wall.Offset - slackM }) };
        }
    }

    /// <returns>Null for no answer, after which a drone keeps to the clearance that it has.</returns>
    public ClearanceReply? Answer(double nowS, ClearanceRequest request, Mission mission, double missionS)
    {
        var (own, ways) = byId[request.DroneId];
        if (!own.Hear(nowS, request) || request.Need == AirNeed.None || Array.Exists(fleet, air => air.IsUnaccounted))
        {
            return null;
        }

        if (request.Need == AirNeed.Keep)
        {
            return new(request.DroneId, request.ClockS, null, []);
        }

        airspace = WayOutAirspace.At(mission, missionS, airspace);
        var reply = Sole(own, request) ?? Shared(nowS, own, request, ways, airspace);
        if (reply.Granted is { } granted)
        {
            own.Add(granted);
        }

        return reply;
    }

    /// <summary>The whole of its sortie, if no other drone holds or has announced anything near it.</summary>
    private ClearanceReply? Sole(DroneAir own, ClearanceRequest request)
    {
        if (own.IntentBounds is not { } intended)
        {
            return null;
        }

        var needed = intended.With(request.Stop[0]).With(request.Stop[1]);
        var held = own.Held is { IsSole: true, Volume: var volume } ? Bounds.Of(volume.Points) : (Bounds?)null;
        var sortie = held?.With(needed.Low).With(needed.High) ?? needed;
        var reachM = SoleRadiusM + separationM;
        foreach (var other in fleet)
        {
            if (other != own && (other.IntentBounds?.IsWithin(2 * reachM, sortie) == true || IsNear(other.Wish)
                || IsNear(other.Uncleared) || other.Exclusive.Exists(IsNear)))
            {
                return null;
            }
        }

        // Each new one has to be stored on board, so the one that it holds is kept while it leaves room enough.
        var isEnough = held is { } box
            && Math.Max(box.Low.DistanceTo(sortie.Low), box.High.DistanceTo(sortie.High)) < SoleRadiusM / 2;
        var granted = isEnough ? null : new Clearance(request.ClockS, new(sortie.Corners(), SoleRadiusM, []), null, IsSole: true);
        return new(request.DroneId, request.ClockS, granted, []);

        bool IsNear(BoundedVolume? piece) => piece?.IsNear(sortie, reachM) == true;
    }

    private ClearanceReply Shared(double nowS, DroneAir own, ClearanceRequest request, WayOutKeeper ways, WayOutAirspace land)
    {
        var radiusM = LeastRadiusM + (RadiusPerStop * request.Stop[0].Flat.DistanceTo(request.Stop[1].Flat));
        var walls = WallsRound(nowS, own, request.Stop, request.Ahead, radiusM);
        List<BoundedVolume> taken = [];
        List<BoundedVolume> wished = [];
        foreach (var other in fleet.Where(other => other != own))
        {
            taken.AddRange(other.Exclusive);
            AddIfAny(taken, other.Uncleared);
            AddIfAny(wished, other.IsSilent(nowS) ? null : other.Wish);
        }

        var volume = walls.Volume;
        if (ways.Find(nowS, land, request, volume, taken, wished) is { } way)
        {
            return Reply(new(request.ClockS, volume, way, IsSole: false));
        }

        // With no new way out it keeps the old one, and so must keep the air back to where that starts.
        if (own.Held?.WayOut is { } old)
        {
            volume = WallsRound(nowS, own, [.. request.Stop, old.Corners[0]], request.Ahead, radiusM).Volume;
            return Reply(volume.OutsideM([old.Corners[0]]) <= 0 ? new(request.ClockS, volume, old, IsSole: false) : null);
        }

        // Nothing launches with no way out. A drone that is up already is better off with air to move in than with none.
        return Reply(request.IsGrounded ? null : new(request.ClockS, volume, null, IsSole: false));

        ClearanceReply Reply(Clearance? granted) => new(request.DroneId, request.ClockS, granted, walls.Cautions);

        static void AddIfAny(List<BoundedVolume> list, BoundedVolume? piece)
        {
            if (piece is not null)
            {
                list.Add(piece);
            }
        }
    }

    private WallBuilder WallsRound(double nowS, DroneAir own, Enu[] stop, Enu[] ahead, double radiusM)
    {
        var walls = new WallBuilder(stop, [.. stop, .. ahead], radiusM, separationM);
        walls.Trim(LeastRadiusM);
        foreach (var other in fleet)
        {
            if (other == own || !(other.HoldsAir || other.Wish is not null))
            {
                continue;
            }

            other.Exclusive.ForEach(walls.KeepClearOf);
            if (other.Uncleared is { } uncleared)
            {
                walls.KeepClearIfItCan(uncleared);
            }

            if (other is { IgnoresClearances: false, Request: { Need: not AirNeed.None } theirs })
            {
                var isWithPilot = theirs is { Need: AirNeed.Keep, Held: [] };
                if (other.IsSilent(nowS) || isWithPilot)
                {
                    walls.KeepFromUnder(theirs.Stop);
                }
                else if (other.Wish is not null)
                {
                    walls.ShareWith(theirs);
                }
            }
        }

        return walls;
    }
}
