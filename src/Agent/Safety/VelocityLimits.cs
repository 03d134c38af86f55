using Cinefleet.Geometry;

namespace Cinefleet.Agent.Safety;

/// <summary>Half-spaces of permitted velocity. Where they cannot all be met, those added later win.</summary>
internal sealed class VelocityLimits
{
    /// <summary>What every limit counts on for braking. The envelope can do a third more.</summary>
    public const double BrakingMps2 = 3;

    /// <summary>From asking for a velocity to the aircraft answering.</summary>
    public const double ReactionS = 0.5;

    private const double RetreatPerS = 1;
    private const double RetreatMps = 3;
    private const int Rounds = 12;

    private readonly List<(Enu Normal, double LeastMps)> limits = [];

    /// <summary>The speed at which a gap may close and still be stopped in. Negative once the gap has been used up.</summary>
    public static double ClosingMps(double gapM, double brakingMps2 = BrakingMps2)
    {
        var lagMps = brakingMps2 * ReactionS;
        return gapM > 0 ? Math.Sqrt((2 * brakingMps2 * gapM) + (lagMps * lagMps)) - lagMps : Math.Max(gapM * RetreatPerS, -RetreatMps);
    }

    /// <summary>For how long a velocity must stay clear of things for the drone to be able to stop short of them.</summary>
    public static double LookAheadS(double speedMps) => (speedMps / (2 * BrakingMps2)) + (2 * ReactionS);

    public void Clear() => limits.Clear();

    public void Add(Enu unitNormal, double leastMps) => limits.Add((unitNormal, leastMps));

    /// <summary>Keeps from using up a gap to something still, which lies against <paramref name="away"/>.</summary>
    public void Keep(Enu away, double gapM) => Add(away, -ClosingMps(gapM));

    public Enu Apply(Enu velocity)
    {
        for (var (round, moved) = (0, true); moved && round < Rounds; round++)
        {
            moved = false;
            foreach (var (normal, leastMps) in limits)
            {
                var shortMps = leastMps - velocity.Dot(normal);
                if (shortMps > 1e-3)
                {
                    (velocity, moved) = (velocity + (normal * shortMps), true);
                }
            }
        }

        return velocity;
    }
}
