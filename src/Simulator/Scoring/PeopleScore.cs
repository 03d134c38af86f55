using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Safety;

namespace Cinefleet.Simulator.Scoring;

/// <summary>A drone too near to a target, each by its index in the mission.</summary>
/// <param name="Apart">From the target's feet to the drone.</param>
internal readonly record struct Intrusion(double T, int Drone, int Target, Enu Place, Enu Apart);

/// <summary>How near airborne drones have come to real targets.</summary>
internal sealed class PeopleScore(Margins margins)
{
    /// <summary>With <see cref="PassHeightM"/>, the upright cylinder round a person that no drone may enter.</summary>
    public double PassDistanceM { get; } = PassMarkM(margins.TargetDistanceM);

    public double PassHeightM { get; } = PassMarkM(margins.TargetHeightM);

    /// <summary>Infinite until a drone flies with a real target about.</summary>
    public double NearestM { get; private set; } = double.PositiveInfinity;

    /// <summary>The nearest within the cylinder.</summary>
    public Intrusion? Worst { get; private set; }

    public void Add(TruthSnapshot before, TruthSnapshot now)
    {
        for (var target = 0; target < now.Targets.Length; target++)
        {
            if (before.Targets[target].Feet is not { } feetBefore || now.Targets[target].Feet is not { } feet)
            {
                continue;
            }

            for (var drone = 0; drone < now.Drones.Length; drone++)
            {
                if (now.Drones[drone] is { Airborne: true, Position: var place })
                {
                    Measure(before.Drones[drone].Position - feetBefore, new(now.T, drone, target, place, place - feet));
                }
            }
        }
    }

    /// <summary>The navigation error never takes more than half of a small margin.</summary>
    private static double PassMarkM(double marginM) => Math.Max(marginM - SafetyContract.NavigationErrorM, marginM / 2);

    // Between the samples too, as a racer covers two metres in one step.
    private void Measure(Enu apartBefore, Intrusion now)
    {
        NearestM = Math.Min(NearestM, Enu.Zero.NearestOn(apartBefore, now.Apart).Length);
        var apart = Enu.Lerp(apartBefore, now.Apart, default(Flat).ShareAlong(apartBefore.Flat, now.Apart.Flat));
        if (apart.Flat.Length < PassDistanceM
            && Math.Abs(apart.Up) < PassHeightM
            && (Worst is null || apart.Length < Worst.Value.Apart.Length))
        {
            Worst = now with { Apart = apart };
        }
    }
}
