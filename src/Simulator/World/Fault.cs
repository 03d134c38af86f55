using System.Globalization;
using Cinefleet.Coordinator.Missions;

namespace Cinefleet.Simulator.World;

internal enum FaultKind
{
    /// <summary>The drone's charge falls to just above the reserve.</summary>
    Battery,

    /// <summary>The drone's MQTT link drops for good.</summary>
    Link,

    /// <summary>The drone's agent is killed and started again.</summary>
    Restart,

    /// <summary>The pilot takes over and lands the drone.</summary>
    Pilot,

    /// <summary>The target's fixes stop for 10 s.</summary>
    Gps,

    /// <summary>The target slows by a third.</summary>
    Slow,

    /// <summary>The target leaves its route, towards the nearest no-fly zone if there is one, and comes back.</summary>
    Detour,

    /// <summary>The target's receiver is 40 m out for 4 s.</summary>
    Jump,
}

/// <summary>Something that goes wrong with a drone or a target, at a mission time.</summary>
internal sealed record Fault(FaultKind Kind, string Id, double AtS)
{
    /// <summary>Reads <c>KIND:ID@T</c>.</summary>
    /// <exception cref="BadInputException">Says what is wrong with it.</exception>
    public static Fault Parse(string text, Mission mission)
    {
        var colon = text.IndexOf(':');
        var at = text.LastIndexOf('@');
        if (colon < 0 || at < colon)
        {
            throw new BadInputException($"Fault '{text}': write it as KIND:ID@SECONDS, such as battery:red@80.");
        }

        return double.TryParse(text[(at + 1)..], NumberStyles.Float, CultureInfo.InvariantCulture, out var atS)
            && double.IsFinite(atS)
            && atS >= 0
            ? Of(text[..colon], text[(colon + 1)..at], atS, mission)
            : throw new BadInputException($"Fault '{text}': '{text[(at + 1)..]}' is not a mission time in seconds.");
    }

    /// <exception cref="BadInputException">The kind or the id is unknown.</exception>
    public static Fault Of(string kind, string id, double atS, Mission mission)
    {
        var names = Array.ConvertAll(Enum.GetNames<FaultKind>(), name => name.ToLowerInvariant());
        var index = Array.IndexOf(names, kind.ToLowerInvariant());
        if (index < 0)
        {
            throw new BadInputException($"Fault '{kind}:{id}': the kinds are {string.Join(", ", names)}.");
        }

        var onDrone = (FaultKind)index <= FaultKind.Pilot;
        string[] ids = onDrone
            ? [.. mission.Drones.Select(d => d.Id)]
            : [.. mission.Targets.Where(t => !t.Virtual).Select(t => t.Id)];
        return ids.Contains(id)
            ? new((FaultKind)index, id, atS)
            : throw new BadInputException(
                $"Fault '{kind}:{id}': the mission has no {(onDrone ? "drone" : "real target")} '{id}'. "
                + $"It has: {(ids.Length > 0 ? string.Join(", ", ids) : "none")}.");
    }

    public override string ToString() => FormattableString.Invariant($"{Kind.ToString().ToLowerInvariant()}:{Id}@{AtS:0.#}");
}
