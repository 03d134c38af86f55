namespace Cinefleet.Agent.Monitors;

/// <summary>Notices a drone that should be getting nearer to somewhere and is not.</summary>
internal sealed class ProgressMonitor
{
    private const double StepM = 1;
    private const double PatienceS = 8;

    private (double AwayM, double AtS)? best;

    /// <param name="awayM">How far it still has to go. Null while it need not be getting anywhere.</param>
    /// <returns>Whether it is stuck.</returns>
    public bool Tick(double nowS, double? awayM)
    {
        if (awayM is not { } leftM)
        {
            best = null;
        }
        else if (best is not { } mark || leftM < mark.AwayM - StepM)
        {
            best = (leftM, nowS);
        }

        return nowS - best?.AtS > PatienceS;
    }

    public void Reset() => best = null;
}
