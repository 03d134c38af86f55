using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Safety;

namespace Cinefleet.Agent.Safety;

/// <summary>
/// What the drone hears of the others, and who gives way to whom. Clearances keep drones apart. This steers them round each
/// other before a clearance has to stop one, and is all that there is against a drone that keeps to none.
/// </summary>
internal sealed class Neighbours(Drone[] fleet, string ownId, Margins margins)
{
    private const double FreshS = 0.8;
    private const double SurpriseMps2 = 3;

    /// <summary>The one with right of way acts too, but only once the other has failed to.</summary>
    private const double RightOfWayShare = 0.9;

    private const double GiveWayExtraM = 0.5;

    /// <summary>For a drone whose next move is unknown: one with its pilot, or a silent one whose air nobody keeps.</summary>
    private const double UnknownExtraM = 3;

    private readonly int ownRank = Array.FindIndex(fleet, drone => drone.Id == ownId);
    private readonly (Telemetry Report, double HeardS)?[] heard = new (Telemetry, double)?[fleet.Length];
    private readonly List<Hazard> hazards = [];

    /// <summary>Which neighbours to steer round.</summary>
    public enum Watch
    {
        /// <summary>Only those that keep to no clearance. On its way out, a drone has its air to itself.</summary>
        Uncleared,

        /// <summary>All that are heard. The coordinator keeps the air of the silent ones.</summary>
        Heard,

        /// <summary>The silent ones too, where they would have stopped, for a coordinator that gives no clearances.</summary>
        All,
    }

    public void Hear(double clockS, Telemetry report)
    {
        var rank = Array.FindIndex(fleet, drone => drone.Id == report.DroneId);
        if (rank < 0 || rank == ownRank || report is not { Position: not null, ClockS: { } sentS })
        {
            return;
        }

        // A report that claims to be from the future is taken as new, and no newer.
        sentS = Math.Min(sentS, clockS);
        if (heard[rank] is not { } last || sentS >= last.HeardS)
        {
            heard[rank] = (report, sentS);
        }
    }

    public void ShiftClock(double byS)
    {
        for (var rank = 0; rank < heard.Length; rank++)
        {
            heard[rank] = heard[rank] is var (report, heardS) ? (report, heardS + byS) : null;
        }
    }

    /// <returns>A list that the next call reuses.</returns>
    public List<Hazard> Around(Enu position, FlightPhase phase, double clockS, Watch watch)
    {
        hazards.Clear();
        for (var rank = 0; rank < heard.Length; rank++)
        {
            if (heard[rank] is not ({ Airborne: true, Position: { } place } last, var heardS))
            {
                continue;
            }

            var ageS = clockS - heardS;
            var withPilot = last.Phase == FlightPhase.Manual;
            if (ageS < FreshS && (watch != Watch.Uncleared || withPilot || last.Features is null))
            {
                var giveWay = (Precedence(last.Phase), rank).CompareTo((Precedence(phase), ownRank)) < 0;
                var keepM = withPilot ? margins.SeparationM + UnknownExtraM
                    : giveWay ? margins.SeparationM + GiveWayExtraM
                    : margins.SeparationM * RightOfWayShare;
                hazards.Add(
                    new(place + (last.Velocity * ageS), last.Velocity, keepM + (SurpriseMps2 * ageS * ageS / 2), giveWay));
            }
            else if (ageS >= FreshS && watch == Watch.All)
            {
                var far = Stopping.Farthest(new(place, last.Velocity, Enu.Zero), fleet[rank].Agility);
                hazards.Add(new(position.NearestOn(place, far), Enu.Zero, margins.SeparationM + UnknownExtraM, GiveWay: true));
            }
        }

        return hazards;
    }

    /// <summary>Those least able to move come first. The fleet's order settles the rest, so the order has no ring.</summary>
    private static int Precedence(FlightPhase phase) => phase switch
    {
        FlightPhase.Manual or FlightPhase.Unready => 0,
        FlightPhase.Landing or FlightPhase.TakingOff => 1,
        FlightPhase.Returning => 2,
        FlightPhase.Filming => 3,
        _ => 4,
    };
}
