using Cinefleet.Agent.Autopilot;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Safety;
using static Cinefleet.Agent.Mavlink.Parameters.CopterParameters;

namespace Cinefleet.Agent.Mavlink.Parameters;

/// <summary>Grades the autopilot's parameters. What the safety argument rests on fails when it is wrong or unread.</summary>
internal static class ParameterChecks
{
    private const double ShortestSmoothTimeoutS = 0.25;
    private const int UnstabilisedGuided = 0x30;
    private const int SprungThrottle = 1;
    private const int ArmAtZeroThrottle = 1 << 5;

    /// <param name="site">Null on the bench, where a stock drone stands in for the mission's.</param>
    /// <param name="home">Where the aircraft stands, or null in flight.</param>
    public static PreflightCheck[] Of(ParameterValues values, Site? site, byte systemId, Enu? home) =>
        [GuidedFlight(values), FailsafeChecks.Of(values, site, systemId), LimitChecks.Of(values, site, home)];

    private static PreflightCheck GuidedFlight(ParameterValues values)
    {
        const double TimeoutS = SafetyContract.GuidedTimeoutS;
        var findings = new ParameterFindings(values);
        findings.Require(
            GuidedTimeout, timeoutS => timeoutS <= TimeoutS,
            "if the agent dies, the aircraft flies on for that many seconds, out of the air that is kept for it", TimeoutS);
        if (values[GuidedTimeout] is not null)
        {
            findings.Advise(
                GuidedTimeout, timeoutS => timeoutS >= ShortestSmoothTimeoutS, "one late setpoint will jolt the shot", TimeoutS);
        }

        findings.Require(
            GuidedOptions, options => ((int)options & UnstabilisedGuided) == 0, "that turns position control off",
            (int)(values[GuidedOptions] ?? 0) & ~UnstabilisedGuided);

        var armsAtAnyThrottle = values[RadioOptions] is { } radio && ((int)radio & ArmAtZeroThrottle) == 0;
        if (!armsAtAnyThrottle)
        {
            findings.Require(
                ThrottleBehaviour, behaviour => ((int)behaviour & SprungThrottle) != 0,
                "it arms only with the throttle stick down, from where a take-over would sink at full speed",
                (int)(values[ThrottleBehaviour] ?? 0) | SprungThrottle);
        }

        var listsSkipped = values.ReadingOf(ArmingChecks)?.Name == ArmingChecks.Names[^1];
        findings.Advise(
            ArmingChecks, checks => listsSkipped ? checks == 0 : checks != 0, "the autopilot will arm with faulty sensors",
            listsSkipped ? 0 : 1);
        return findings.ToCheck("parameters", "Guided flight is set up well");
    }
}
