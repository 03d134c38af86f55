using System.Runtime.InteropServices;
using Cinefleet.Geometry;
using Cinefleet.Simulator.Autopilots;

namespace Cinefleet.Simulator.Scoring;

/// <summary>
/// Tells strikes from landings, and finds the least height over the true ground. Away from a base, a landing sinks onto the
/// ground and stays there until it is disarmed.
/// </summary>
internal sealed class GroundScore
{
    private const double LeastSinkMps = 0.1;

    /// <summary>A smaller hop, or a smaller depth, is the noise of a landing.</summary>
    private const double SettlingM = 1;

    /// <summary>Away from a base, a take-off or a landing lies within this of its place on the map.</summary>
    private const double UprightWithinM = 5;

    private readonly Dictionary<int, List<DroneSample>> sorties = [];

    /// <summary>The drones that have touched down away from a base and are still armed.</summary>
    private readonly Dictionary<int, Occurrence> touches = [];
    private double leastOfLandedM = double.PositiveInfinity;

    public Occurrence? FirstStrike { get; private set; }

    /// <summary>Take-offs and landings aside. Infinite if there was no other flying.</summary>
    public double LeastHeightM => sorties.Values.Select(sortie => LeastOf(sortie, hasLanded: false))
        .Append(leastOfLandedM).Append(FirstStrike is null ? double.PositiveInfinity : 0).Min();

    public void Add(TruthSnapshot before, TruthSnapshot now)
    {
        for (var i = 0; i < now.Drones.Length; i++)
        {
            FirstStrike ??= StrikeOf(i, now.T, before.Drones[i], now.Drones[i]);
            if (now.Drones[i].Airborne)
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(sorties, i, out _) ??= []).Add(now.Drones[i]);
            }
            else if (sorties.Remove(i, out var sortie))
            {
                leastOfLandedM = Math.Min(leastOfLandedM, LeastOf(sortie, hasLanded: true));
            }
        }
    }

    private static double LeastOf(List<DroneSample> sortie, bool hasLanded)
    {
        var flown = sortie.SkipWhile(sample => IsOver(sortie[0], sample)).Reverse()
            .SkipWhile(sample => hasLanded ? IsOver(sortie[^1], sample) : sample.OverBase);
        return flown.Select(sample => sample.HeightM).Append(double.PositiveInfinity).Min();

        static bool IsOver(DroneSample end, DroneSample sample) =>
            (end.OverBase && sample.OverBase) || sample.Position.Flat.DistanceTo(end.Position.Flat) <= UprightWithinM;
    }

    private static bool IsLanding(Enu velocity) => velocity.Up <= -LeastSinkMps && Airframe.Survives(velocity);

    private Occurrence? StrikeOf(int drone, double t, in DroneSample before, in DroneSample now)
    {
        // SITL's own ground is level, so it flies through hills.
        if (now.Wrecked || (now.Airborne && now.HeightM < -SettlingM))
        {
            return new(t, drone, now.Position);
        }

        if (touches.TryGetValue(drone, out var touch))
        {
            if (!now.Armed)
            {
                touches.Remove(drone);
            }

            return now.Airborne && now.Position.DistanceTo(touch.Place) > SettlingM ? touch : null;
        }

        if (before.Airborne && !now.Airborne && !now.OverBase)
        {
            touches[drone] = new(t, drone, now.Position);
            return IsLanding(before.Velocity) ? null : touches[drone];
        }

        return null;
    }
}
