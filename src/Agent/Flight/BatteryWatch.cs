using Cinefleet.Fleet;

namespace Cinefleet.Agent.Flight;

/// <summary>Turns seconds of flight into shares of a battery, at the stated drain or the measured one if that is worse.</summary>
internal sealed class BatteryWatch
{
    /// <summary>What must be left on touching down anywhere at all.</summary>
    public const double LastResort = 0.04;

    private const double Resolution = 0.01;
    private const double SuddenChange = 0.04;

    private (double NowS, double Charge)? mark;
    private double previous;
    private double measuredPerS;

    /// <summary>
    /// What must be left on landing at home. A plan may end exactly on the reserve, so the agent lets a quarter of it go
    /// before it overrules one.
    /// </summary>
    public static double Floor(Margins margins) => Math.Max(0.75 * margins.Reserve, 2 * LastResort);

    public double DrainPerS(Drone drone) => Math.Max(1 / drone.EnduranceS, measuredPerS);

    public void Update(double nowS, bool armed, double? battery)
    {
        if (!armed || battery is not { } charge)
        {
            (mark, measuredPerS) = (null, armed ? measuredPerS : 0);
            return;
        }

        // A gauge that jumps has corrected itself, and says nothing about the drain.
        if (mark is not { } since || Math.Abs(charge - previous) > SuddenChange)
        {
            mark = (nowS, charge);
        }
        else if (since.Charge - charge > SuddenChange)
        {
            measuredPerS = (since.Charge - charge - Resolution) / (nowS - since.NowS);
        }

        previous = charge;
    }
}
