using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Safety;

namespace Cinefleet.Agent.Safety;

/// <summary>Half-spaces of permitted velocity. Where they cannot all be met, those added later win.</summary>
internal sealed class VelocityLimits(Agility agility)
{
    /// <summary>What every limit counts on for braking. The envelope can do a third more.</summary>
    public const double BrakingMps2 = 3;

    /// <summary>From asking for a velocity to the aircraft answering.</summary>
    public const double ReactionS = 0.5;

    /// <summary>The time in which the envelope takes up the velocity that the limits leave it.</summary>
    public const double LagS = 0.2;

    /// <summary>ArduCopter is slow to change its acceleration, so speeding up towards a limit eases off this early.</summary>
    public const double EaseS = 1;

    private const double RetreatPerS = 1;
    private const double RetreatMps = 3;
    private const int Rounds = 12;

    /// <summary>A limit that changes the velocity by less than this is not worth telling of.</summary>
    private const double NoticeableMps = 0.1;

    private readonly double levelMps2 = Math.Max(BrakingMps2, agility.AccelerationMps2) * 4 / 3;
    private readonly List<(Enu Normal, double LeastMps, Guard Guard)> limits = [];
    private Enu present;
    private int firstFirm;

    /// <summary>Whose limits are being added.</summary>
    public Guard Adding { get; set; }

    /// <summary>The most binding guard that has changed a velocity since <see cref="StartFrom"/>.</summary>
    public Guard Acting { get; private set; }

    /// <summary>The speed at which a gap may close and still be stopped in. Negative once the gap has been used up.</summary>
    public static double ClosingMps(double gapM)
    {
        const double LagMps = BrakingMps2 * ReactionS;
        return gapM > 0
            ? Math.Sqrt((2 * BrakingMps2 * gapM) + (LagMps * LagMps)) - LagMps
            : Math.Max(gapM * RetreatPerS, -RetreatMps);
    }

    /// <summary>
    /// For how long a velocity must stay clear of things for the drone to stop short of them, even with no agent.
    /// </summary>
    public double LookAheadS(double speedMps) => Stopping.LevelS(speedMps, agility) + ReactionS;

    /// <summary>Forgets all limits. The new ones are for the velocity <see cref="LagS"/> after this one.</summary>
    public void StartFrom(Enu velocity)
    {
        limits.Clear();
        present = velocity;
        Acting = Guard.None;
    }

    /// <summary>A broken limit is made good at once. One that still has slack is crept up on.</summary>
    public void Add(Enu unitNormal, double leastMps)
    {
        var slackMps = present.Dot(unitNormal) - leastMps;
        limits.Add((unitNormal, leastMps + (Math.Max(0, slackMps) * (1 - (LagS / EaseS))), Adding));
    }

    /// <summary>Keeps from using up a gap to something still, which lies against <paramref name="away"/>.</summary>
    public void Keep(Enu away, double gapM) => Add(away, -ClosingMps(gapM));

    /// <summary>
    /// Keeps the drone's whole stop from using up that gap. An autopilot brakes along its track and not away from a wall, so at
    /// speed even a slight slant towards one carries it far.
    /// </summary>
    public void KeepStop(Enu away, double gapM)
    {
        var levelS = Stopping.LevelS(present.Flat.Length, agility) + LagS;
        var reach = (away.Flat * levelS).AtHeight(away.Up * (Stopping.VerticalS(present.Up) + LagS));
        Add(reach / reach.Length, gapM > 0 ? -gapM / reach.Length : -ClosingMps(gapM));
    }

    /// <summary>The limits added from here on have first call on the aircraft's acceleration.</summary>
    public void BeginFirm() => firstFirm = limits.Count;

    public Enu Apply(Enu velocity) => Meet(Meet(velocity, 0), firstFirm);

    /// <summary>By how much that velocity breaks the worst of the limits.</summary>
    public double ShortfallMps(Enu velocity)
    {
        var shortMps = 0.0;
        foreach (var (normal, leastMps, _) in limits)
        {
            shortMps = Math.Max(shortMps, leastMps - velocity.Dot(normal));
        }

        return shortMps;
    }

    public Enu Bounded(Enu acceleration) => (acceleration with { Up = 0 }).Capped(levelMps2) with
    {
        Up = Math.Clamp(acceleration.Up, -SafetyContract.VerticalBrakingMps2, SafetyContract.VerticalBrakingMps2),
    };

    private Enu Meet(Enu velocity, int first)
    {
        var moved = true;
        for (var round = 0; moved && round < Rounds; round++)
        {
            velocity = present + (Bounded((velocity - present) / LagS) * LagS);
            moved = false;
            for (var i = first; i < limits.Count; i++)
            {
                var (normal, leastMps, guard) = limits[i];
                var shortMps = leastMps - velocity.Dot(normal);
                if (shortMps > 1e-3)
                {
                    velocity += normal * shortMps;
                    moved = true;
                    Acting = shortMps > NoticeableMps && guard > Acting ? guard : Acting;
                }
            }
        }

        return velocity;
    }
}
