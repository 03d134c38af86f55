using Cinefleet.Zones;

namespace Cinefleet.Coordinator.Control.State;

/// <summary>Numbers the briefing, whose airspace is all that can change during a run.</summary>
internal sealed class BriefingRevisions(RunState run, long? saved)
{
    private const long First = 1;
    private const double PerSecond = 1000;

    private Airspace airspace = run.Mission.Airspace;
    private long revision = saved ?? First;

    public long Current
    {
        get
        {
            if (!ReferenceEquals(airspace, run.Mission.Airspace))
            {
                airspace = run.Mission.Airspace;
                RiseAbove(revision);
            }

            return revision;
        }
    }

    /// <summary>A briefing that was sent just before a crash may not have been saved, and has to be replaced.</summary>
    public void Hear(long held)
    {
        if (held > Current)
        {
            RiseAbove(held);
        }
    }

    /// <summary>By the fleet's clock, so that the number of an unsaved briefing is not used again after a restart.</summary>
    private void RiseAbove(long used)
    {
        revision = Math.Max(used + 1, (long)(run.ClockS * PerSecond));
        run.Unsaved = true;
    }
}
