using Cinefleet.Agent.Safety;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Monitors;

/// <summary>Notices a drone that is off its shot for more than a moment, and why.</summary>
internal sealed class ShotMonitor(FaultSet faults)
{
    private const double MomentS = 2;

    /// <summary>A guard that acted this long before may be why it is off now.</summary>
    private const double GuardLingersS = 3;

    private double onS;
    private (Guard Guard, double AtS) guarded;

    /// <summary>One of <see cref="OffShotCauses"/> while the fault stands.</summary>
    public string? Cause { get; private set; }

    /// <param name="isOff">It is due on a shot whose target it knows, and is not where that wants it.</param>
    public void Tick(double nowS, bool isOff, Guard acting)
    {
        guarded = acting == Guard.None ? guarded : (acting, nowS);
        onS = isOff ? onS : nowS;
        Cause = nowS - onS > MomentS ? Cause ?? CauseOf(onS - guarded.AtS < GuardLingersS ? guarded.Guard : Guard.None) : null;
        faults.Set(FaultCodes.OffShot, Cause is not null, Cause is null ? null : OffShotCauses.Describe(Cause));
    }

    private static string CauseOf(Guard guard) => guard.Name() ?? OffShotCauses.Pace;
}
