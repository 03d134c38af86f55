using Cinefleet.Geometry;

namespace Cinefleet.Agent.Safety;

/// <summary>Half-spaces of permitted velocity. Where they cannot all be met, those added later win.</summary>
internal sealed class VelocityLimits(double levelMps2)
{
    /// <summary>What every limit counts on for braking. The envelope can do a third more.</summary>
    public const double BrakingMps2 = 3;

    /// <summary>From asking for a velocity to the aircraft answering.</summary>
    public const double ReactionS = 0.5;

    /// <summary>The time in which the envelope takes up the velocity that the limits leave it.</summary>
    public const double LagS = 0.2;

    /// <summary>ArduCopter changes its acceleration by only 5 m/s² in a second, so speeding up towards a limit must ease off this early.</summary>
    public const double EaseS = 1;

    private const double VerticalMps2 = 2.5;
    private const double RetreatPerS = 1;
    private const double RetreatMps = 3;
    private const int Rounds = 12;

    private readonly List<(Enu Normal, double LeastMps)> limits = [];
    private Enu present;
    private int firstFirm;

    /// <summary>The speed at which a gap may close and still be stopped in. Negative once the gap has been used up.</summary>
    public static double ClosingMps(double gapM)
    {
        var lagMps = BrakingMps2 * ReactionS;
        return gapM > 0 ? Math.Sqrt((2 * BrakingMps2 * gapM) + (lagMps * lagMps)) - lagMps : Math.Max(gapM * RetreatPerS, -RetreatMps);
    }

    /// <summary>For how long a velocity must stay clear of things for the drone to be able to stop short of them.</summary>
    public static double LookAheadS(double speedMps) => (speedMps / (2 * BrakingMps2)) + (2 * ReactionS);

    /// <summary>Forgets all limits. The new ones are for the velocity <see cref="LagS"/> after this one.</summary>
    public void StartFrom(Enu velocity)
    {
        limits.Clear();
        present = velocity;
    }

    /// <summary>A broken limit is made good at once. One that still has slack is crept up on.</summary>
    public void Add(Enu unitNormal, double leastMps)
    {
        var slackMps = present.Dot(unitNormal) - leastMps;
        limits.Add((unitNormal, leastMps + (Math.Max(0, slackMps) * (1 - (LagS / EaseS)))));
    }

    /// <summary>Keeps from using up a gap to something still, which lies against <paramref name="away"/>.</summary>
    public void Keep(Enu away, double gapM) => Add(away, -ClosingMps(gapM));

    /// <summary>The limits added from here on have first call on the aircraft's acceleration.</summary>
    public void BeginFirm() => firstFirm = limits.Count;

    public Enu Apply(Enu velocity) => Meet(Meet(velocity, 0), firstFirm);

    public Enu Bounded(Enu acceleration) =>
        (acceleration with { Up = 0 }).Capped(levelMps2) with { Up = Math.Clamp(acceleration.Up, -VerticalMps2, VerticalMps2) };

    private Enu Meet(Enu velocity, int first)
    {
        for (var (round, moved) = (0, true); moved && round < Rounds; round++)
        {
            (velocity, moved) = (present + (Bounded((velocity - present) / LagS) * LagS), false);
            for (var i = first; i < limits.Count; i++)
            {
                var shortMps = limits[i].LeastMps - velocity.Dot(limits[i].Normal);
                if (shortMps > 1e-3)
                {
                    (velocity, moved) = (velocity + (limits[i].Normal * shortMps), true);
                }
            }
        }

        return velocity;
    }
}
