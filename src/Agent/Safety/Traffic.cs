using Cinefleet.Agent.Flight;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Safety;

/// <summary>What the drone knows of the others, and who gives way to whom.</summary>
internal sealed class Traffic(Drone[] fleet, string ownId, Margins margins)
{
    public const double FreshS = 0.8;

    private const double SurpriseMps2 = 3;

    /// <summary>The one with right of way acts too, but only once the other has failed to.</summary>
    private const double RightOfWayShare = 0.9;
    private const double GiveWayExtraM = 0.5;
    private const double SilentExtraM = 3;

    /// <summary>How long a silent drone may be hanging where its agent died, or be flown by its pilot near where it was.</summary>
    private const double StoppedForS = 20;
    private const double ManualForS = 60;
    private const double CoastS = 1.5;
    private const double LateLandingS = 5;

    private readonly int ownRank = Array.FindIndex(fleet, drone => drone.Id == ownId);
    private readonly Dictionary<string, Neighbour> neighbours = fleet
        .Select((drone, rank) => (drone.Id, Rank: rank))
        .Where(drone => drone.Id != ownId)
        .ToDictionary(drone => drone.Id, drone => new Neighbour(drone.Rank));

    private readonly List<Hazard> hazards = [];

    /// <summary>How often a neighbour has spoken after a silence. It may have restarted, and forgotten our intent.</summary>
    public int Returns { get; private set; }

    public void Hear(double clockS, DroneReport report)
    {
        if (!neighbours.TryGetValue(report.DroneId, out var neighbour))
        {
            return;
        }

        // A report that claims to be from the future is taken as new, and no newer.
        if (report is Telemetry { Position: not null, ClockS: { } sentS } telemetry && Math.Min(sentS, clockS) >= neighbour.HeardS)
        {
            Returns += Math.Min(sentS, clockS) - neighbour.HeardS >= FreshS ? 1 : 0;
            (neighbour.Last, neighbour.HeardS) = (telemetry, Math.Min(sentS, clockS));
        }
        else if (report is Intent intent && !(intent.ClockS < neighbour.Intent?.ClockS))
        {
            neighbour.Intent = intent;
        }
    }

    public void ShiftClock(double byS)
    {
        foreach (var neighbour in neighbours.Values)
        {
            neighbour.HeardS += byS;
            neighbour.Intent = neighbour.Intent is { } intent ? intent with { ClockS = intent.ClockS + byS, Path = intent.Path.Delayed(byS) } : null;
        }
    }

    /// <param name="deafSinceS">When this drone last heard anyone, if it now hears no one.</param>
    public List<Hazard> Around(Enu position, FlightPhase phase, double clockS, double? deafSinceS)
    {
        hazards.Clear();
        foreach (var neighbour in neighbours.Values)
        {
            if (neighbour.Last is not { Position: { } lastPosition } last)
            {
                continue;
            }

            var ageS = clockS - neighbour.HeardS;
            var giveWay = (Precedence(last.Phase), neighbour.Rank).CompareTo((Precedence(phase), ownRank)) < 0;
            if (ageS >= FreshS)
            {
                AddSilent(neighbour, last, position, clockS, sharesOurSilence: neighbour.HeardS > deafSinceS - FreshS);
            }
            else if (last.Airborne)
            {
                var keepM = last.Phase == FlightPhase.Manual ? margins.SeparationM + SilentExtraM
                    : giveWay ? margins.SeparationM + GiveWayExtraM
                    : margins.SeparationM * RightOfWayShare;
                hazards.Add(new(lastPosition + (last.Velocity * ageS), last.Velocity, keepM + (SurpriseMps2 * ageS * ageS / 2), giveWay));
            }
        }

        return hazards;
    }

    /// <summary>Those least able to move come first. The fleet's order settles the rest, so the order is total and has no ring.</summary>
    private static int Precedence(FlightPhase phase) => phase switch
    {
        FlightPhase.Manual or FlightPhase.Unready => 0,
        FlightPhase.Landing or FlightPhase.TakingOff => 1,
        FlightPhase.Returning => 2,
        FlightPhase.Filming => 3,
        _ => 4,
    };

    /// <summary>
    /// A silent drone has lost its link and flies its intent, or has lost its agent and stops: keep clear of both.
    /// When we fell silent with it, the fault is ours or everyone's. Then all keep to their intents, which a plan has kept
    /// apart, and only one of each pair steps aside.
    /// </summary>
    private void AddSilent(Neighbour neighbour, Telemetry last, Enu position, double clockS, bool sharesOurSilence)
    {
        var (lastPosition, ageS) = (last.Position!.Value, clockS - neighbour.HeardS);
        var keepM = margins.SeparationM + Math.Min(SilentExtraM, ageS);
        var stop = lastPosition + (last.Velocity * (CoastS + (last.Velocity.Length / (2 * VelocityLimits.BrakingMps2))));
        if (last.Phase == FlightPhase.Manual)
        {
            if (last.Airborne && ageS < ManualForS)
            {
                var near = position.NearestOn(lastPosition, stop);
                hazards.Add(new(near with { Up = Math.Min(near.Up, position.Up) }, Enu.Zero, keepM, GiveWay: true));
            }

            return;
        }

        if (last.Airborne && ageS < StoppedForS && !sharesOurSilence)
        {
            var coasted = Enu.Lerp(lastPosition, stop, Math.Min(1, ageS * last.Velocity.Length / Math.Max(lastPosition.DistanceTo(stop), 1e-6)));
            var near = position.NearestOn(Enu.Lerp(lastPosition, coasted, 0.5), coasted);
            hazards.Add(new(near, ageS < CoastS ? last.Velocity : Enu.Zero, keepM, GiveWay: true));
        }

        if (neighbour.Intent?.Path is not { } path
            || clockS > path.EndS + LateLandingS
            || (!last.Airborne && (path.StartS > neighbour.HeardS + GroundLink.LostAfterS || path.StartS < neighbour.HeardS - LateLandingS)))
        {
            return;
        }

        var offset = new HeldOffset(last.Airborne ? lastPosition - path.At(neighbour.HeardS) : Enu.Zero, neighbour.HeardS).At(clockS);
        if (!sharesOurSilence)
        {
            hazards.Add(new(position.NearestOn(path.At(clockS), path.At(clockS) + offset), path.VelocityAt(clockS), keepM, GiveWay: true));
        }
        else if (neighbour.Rank < ownRank)
        {
            hazards.Add(new(path.At(clockS) + offset, path.VelocityAt(clockS), margins.SeparationM + GiveWayExtraM, GiveWay: true));
        }
    }

    private sealed class Neighbour(int rank)
    {
        public int Rank => rank;

        public Telemetry? Last { get; set; }

        public double HeardS { get; set; } = double.NegativeInfinity;

        public Intent? Intent { get; set; }
    }
}
