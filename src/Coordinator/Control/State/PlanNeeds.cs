using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.State;

/// <summary>What an agent must be able to do before a plan may launch it or have it film.</summary>
internal static class PlanNeeds
{
    /// <summary>A feature that plans come to depend on is added here, and nowhere else.</summary>
    private static readonly (string Feature, string When, Predicate<RunState> Holds)[] Needs =
    [
        (AgentFeatures.Clearance, "while a drone is lost", run => Array.Exists(run.Fleet, member => member.Status.IsLost)),
        (AgentFeatures.TimedZones, "for a zone with a time window",
            run => Array.Exists(run.Mission.Airspace.NoFly, zone => zone.HasWindow())),
        (AgentFeatures.FittedShots, "for a bent or lifted shot",
            run => Array.Exists(run.Order.Schedule.Shots, shot => shot.Shot is not { Bend: null, Lift: null })),
        (AgentFeatures.Terrain, "over a terrain file", run => run.Mission.Grid is not null),
    ];

    /// <returns>What its agent lacks for a plan just now, in words that follow the drone's name, or null.</returns>
    public static string? Shortfall(this FleetMember member, RunState run)
    {
        foreach (var (feature, when, holds) in Needs)
        {
            if (member.Heard.Lacks(feature) && holds(run))
            {
                return $"lacks '{feature}', which a plan needs {when}";
            }
        }

        return null;
    }
}
