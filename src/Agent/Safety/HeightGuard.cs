using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Routing;
using Cinefleet.Safety;
using Cinefleet.Terrain;

namespace Cinefleet.Agent.Safety;

/// <summary>
/// Keeps a drone under its ceiling, and its stop over the ground ahead and over the heads of people on the course.
/// A plan does all that for the forecast, but a real target leads the drone elsewhere.
/// </summary>
internal sealed class HeightGuard(TerrainModel terrain, Margins margins, RaceCourse course, Agility agility)
{
    private const double LeastHeightM = 1.5;

    /// <summary>No stop may be lower over the safe ground. The guard steers to keep <see cref="LeastHeightM"/>.</summary>
    private const double LeastStopHeightM = 1;

    /// <summary>How far under the height that it wants another guard may push a drone.</summary>
    private const double DodgeDownM = 3;

    /// <summary>A plan keeps just the margin over people, and a drone that flies it must not be pushed about.</summary>
    private const double PeopleSlackM = 0.5;

    private const double AheadS = 1.5;

    /// <summary>Nothing further above or below than this limits a climb or a descent yet.</summary>
    private const double FarM = 8;

    private readonly HeightLimits heights = new(terrain, margins);

    public void LimitClimb(VelocityLimits limits, in OwnShip ship) =>
        limits.Keep(-Enu.Skyward, heights.CeilingM(ship.Position.Flat, enoughM: ship.Position.Up + FarM) - ship.Position.Up);

    public void LimitDescent(VelocityLimits limits, in OwnShip ship, double wantedUpM)
    {
        var here = ship.Position.Flat;
        var upM = ship.Worse(ship.Position.Up, Enu.Skyward);
        var groundUpM = terrain.SafeHeightAt(here);
        var usualUpM = Math.Min(groundUpM + margins.MinHeightM, wantedUpM) - DodgeDownM;
        limits.Keep(Enu.Skyward, upM - Math.Max(groundUpM + LeastHeightM, usualUpM));

        var stopEnd = HeightLimits.StopEnd(ship.Position, ship.Velocity, agility);
        var laterEnd = stopEnd + (ship.Velocity.Flat * AheadS);
        var laterUpM = StopFloorM(here, laterEnd, upM);
        if (upM - FarM > laterUpM)
        {
            return;
        }

        var floorUpM = StopFloorM(here, stopEnd, upM);
        limits.KeepStop(Enu.Skyward, upM - floorUpM);
        if (laterUpM > floorUpM)
        {
            var risingMps = Math.Min((laterUpM - floorUpM) / AheadS, agility.ClimbMps);
            limits.Add(Enu.Skyward, risingMps - VelocityLimits.ClosingMps(Math.Max(0, upM - floorUpM)));
        }
    }

    /// <summary>By how much that stop is too low over the ground. Zero if it is not.</summary>
    /// <param name="stop">As <see cref="Stopping.Outline(in MotionState, Agility)"/> gives it.</param>
    public double ShortfallM(ReadOnlySpan<Enu> stop)
    {
        var needM = LeastStopHeightM - Math.Min(stop[0].Up, stop[1].Up);
        return terrain.HighestM + needM <= 0 ? 0 : Math.Max(0, heights.GroundM(stop[0].Flat, stop[1].Flat) + needM);
    }

    /// <summary>The least height of a stop along that line, for a drone at <paramref name="upM"/>.</summary>
    private double StopFloorM(Flat from, Flat to, double upM)
    {
        var groundUpM = heights.GroundM(from, to);
        var overPeopleUpM = groundUpM + Math.Max(LeastHeightM, margins.TargetHeightM - PeopleSlackM);
        return upM - FarM < overPeopleUpM && course.IsNear(from, to) ? overPeopleUpM : groundUpM + LeastHeightM;
    }
}
