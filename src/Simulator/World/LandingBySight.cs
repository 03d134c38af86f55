using Cinefleet.Geometry;
using Cinefleet.Simulator.Autopilots;
using Cinefleet.Zones;

namespace Cinefleet.Simulator.World;

/// <summary>
/// How a pilot brings a drone down: steps clear of the course, of zones and of drones that hover below or near, and waits for
/// one that is passing. The pilot does not dodge a drone that comes at a hovering one.
/// </summary>
internal sealed class LandingBySight(
    IAircraft own, IReadOnlyList<IAircraft> fleet, Surface surface, CourseInSight course, double separationM)
{
    private const double LevelMps = 3;
    private const double ClosingPerS = 0.6;
    private const double DescentMps = 2.5;
    private const double TouchdownMps = 0.7;
    private const double LowM = 3;
    private const double OverSpotM = 1;
    private const double ZoneRoomM = 2.5;
    private const double GroundRoomM = 2;
    private const double ExtraRoomM = 1;
    private const double UnnoticedM = 0.2;
    private const double HoveringMps = 1;
    private const double LookAheadS = 4;

    /// <summary>With less charge than this, the pilot waits for nobody.</summary>
    private const double NearlyEmpty = 0.03;
    private const double StrideM = 2;
    private const int Rings = 40;
    private const int Spokes = 16;

    private Flat? spot;

    private double KeepM => separationM + ExtraRoomM;

    /// <summary>The velocity to ask for now.</summary>
    public Enu Sticks(Airspace airspace)
    {
        var truth = own.Truth;
        var here = truth.Position;
        if (!truth.Airborne)
        {
            spot = null;
            return Enu.Skyward * -DescentMps;
        }

        AircraftTruth[] others = truth.Battery < NearlyEmpty
            ? []
            : [.. fleet.Where(other => other != own).Select(other => other.Truth).Where(other => other.Armed)];
        Enu[] hovering = [.. others.Where(other => other.Velocity.Length < HoveringMps).Select(other => other.Position)];
        var places = Candidates(here.Flat);
        spot = FirstClear(places.Where(course.IsClear)) ?? FirstClear(places);
        if (spot is not { } chosen)
        {
            return Enu.Zero;
        }

        var aside = chosen - here.Flat;
        var sinkMps = aside.Length > OverSpotM ? 0 : here.Up - surface.At(here.Flat).UpM > LowM ? DescentMps : TouchdownMps;
        var wanted = (aside * ClosingPerS).AtHeight(0).Capped(LevelMps) with { Up = -sinkMps };
        return Array.Exists(others, other => other.Velocity.Length >= HoveringMps && CutsAcross(here, wanted, other))
            ? Enu.Zero
            : wanted;

        Flat? FirstClear(IEnumerable<Flat> among) =>
            among.Where(place => IsClear(here, place, airspace, hovering)).Cast<Flat?>().FirstOrDefault();
    }

    private static bool HasRoom(Enu from, Enu to, Airspace airspace, double roomM)
    {
        var strides = (int)Math.Ceiling(from.DistanceTo(to) / StrideM);
        return Enumerable.Range(1, strides).All(i => airspace.RoomM(Enu.Lerp(from, to, (double)i / strides)) >= roomM);
    }

    /// <summary>The spot already chosen, and then all others, nearest first.</summary>
    private IEnumerable<Flat> Candidates(Flat below)
    {
        if (spot is { } chosen)
        {
            yield return chosen;
        }

        yield return below;
        for (var ring = 1; ring <= Rings; ring++)
        {
            for (var spoke = 0; spoke < Spokes; spoke++)
            {
                yield return below + (Flat.Towards(Math.Tau * spoke / Spokes) * (ring * StrideM));
            }
        }
    }

    /// <summary>A drone that is already too near to something need only get no nearer.</summary>
    private bool IsClear(Enu here, Flat place, Airspace airspace, Enu[] hovering)
    {
        var top = place.AtHeight(here.Up);
        var ground = place.AtHeight(surface.At(place).UpM);
        var roomM = airspace.RoomM(here);
        var wayRoomM = roomM < 0 ? double.NegativeInfinity : Math.Min(ZoneRoomM, roomM) - UnnoticedM;
        return ClearsGround(here, place)
            && Array.TrueForAll(hovering, other => Passes(here, top, other) && Passes(top, ground, other))
            && HasRoom(top, ground, airspace, ZoneRoomM)
            && HasRoom(here, top, airspace, wayRoomM);

        bool Passes(Enu from, Enu to, Enu other) =>
            other.NearestOn(from, to).DistanceTo(other) >= Math.Min(KeepM, here.DistanceTo(other) - UnnoticedM);
    }

    /// <summary>The way there is level. A drone that is already lower than it should be need only get no lower.</summary>
    private bool ClearsGround(Enu here, Flat place)
    {
        var highestM = Math.Max(here.Up - GroundRoomM, Math.Min(here.Up, surface.At(here.Flat).UpM + UnnoticedM));
        var awayM = here.Flat.DistanceTo(place);
        var strides = awayM > OverSpotM ? (int)Math.Ceiling(awayM / StrideM) : 0;
        return Enumerable.Range(1, strides)
            .All(i => surface.At(here.Flat + ((place - here.Flat) * ((double)i / strides))).UpM <= highestM);
    }

    private bool CutsAcross(Enu here, Enu wanted, in AircraftTruth other)
    {
        var apart = other.Position - here;
        var ifMovingM = Enu.Zero.NearestOn(apart, apart + ((other.Velocity - wanted) * LookAheadS)).Length;
        var ifWaitingM = Enu.Zero.NearestOn(apart, apart + (other.Velocity * LookAheadS)).Length;
        return ifMovingM < KeepM + ExtraRoomM && ifMovingM < ifWaitingM - UnnoticedM;
    }
}
