using System.Globalization;
using Cinefleet.Coordinator.Missions;

namespace Cinefleet.Simulator.World;

/// <summary>Something that goes wrong with a drone, a target or the ground station, at a mission time.</summary>
internal sealed record Fault(FaultKind Kind, string Id, double AtS)
{
    /// <summary>In place of an id: every drone, or the ground station.</summary>
    public const string All = "*";

    /// <summary>How long it lasts, for the kinds that can end.</summary>
    public double ForS { get; init; } = double.PositiveInfinity;

    /// <summary>Reads a rehearsal's <c>KIND:ID@T</c>.</summary>
    /// <exception cref="BadInputException">Says what is wrong with it.</exception>
    public static Fault Parse(string text, Mission mission)
    {
        var (kind, id, when) = Split(text);
        return Of(kind, id, Seconds(when, text), mission);
    }

    /// <summary>Reads a scenario's <c>KIND:ID@T</c> or <c>KIND:ID@T+DURATION</c>, of any kind.</summary>
    /// <exception cref="BadInputException">Says what is wrong with it.</exception>
    public static Fault ParseAny(string text, Mission mission)
    {
        var (name, id, when) = Split(text);
        var kind = KindNamed(name, id, FaultKinds.Every);
        var times = when.Split('+', 2);
        if (times.Length > 1 && !kind.CanEnd())
        {
            throw new BadInputException($"Fault '{text}': {kind.Name()} takes no duration.");
        }

        if (id != All || !kind.CanStrikeAll())
        {
            CheckId(kind, id, mission);
        }

        var fault = new Fault(kind, id, Seconds(times[0], text));
        return times.Length > 1 ? fault with { ForS = Seconds(times[1], text) } : fault;
    }

    /// <summary>One of the kinds that a rehearsal has.</summary>
    /// <exception cref="BadInputException">The kind or the id is unknown.</exception>
    public static Fault Of(string kind, string id, double atS, Mission mission)
    {
        var fault = new Fault(KindNamed(kind, id, FaultKinds.Rehearsed), id, atS);
        CheckId(fault.Kind, id, mission);
        return fault;
    }

    public override string ToString() => $"{Kind.Name()}:{Id}@{AtS:0.#}{(double.IsFinite(ForS) ? $"+{ForS:0.#}" : "")}";

    private static (string Kind, string Id, string When) Split(string text)
    {
        var colon = text.IndexOf(':');
        var at = text.LastIndexOf('@');
        return colon >= 0 && at > colon
            ? (text[..colon], text[(colon + 1)..at], text[(at + 1)..])
            : throw new BadInputException($"Fault '{text}': write it as KIND:ID@SECONDS, such as battery:red@80.");
    }

    private static double Seconds(string number, string text) =>
        double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds)
        && double.IsFinite(seconds) && seconds >= 0
            ? seconds
            : throw new BadInputException($"Fault '{text}': '{number}' is not a mission time in seconds.");

    private static FaultKind KindNamed(string name, string id, FaultKind[] kinds)
    {
        var names = Array.ConvertAll(kinds, FaultKinds.Name);
        var index = Array.IndexOf(names, name.ToLowerInvariant());
        return index >= 0
            ? kinds[index]
            : throw new BadInputException($"Fault '{name}:{id}': the kinds are {string.Join(", ", names)}.");
    }

    private static void CheckId(FaultKind kind, string id, Mission mission)
    {
        if (kind.StrikesGroundStation())
        {
            throw new BadInputException($"Fault '{kind.Name()}:{id}': write it as {kind.Name()}:{All}.");
        }

        string[] ids = kind.StrikesTarget()
            ? [.. mission.Targets.Where(target => !target.Virtual).Select(target => target.Id)]
            : [.. mission.Drones.Select(drone => drone.Id)];
        if (!ids.Contains(id))
        {
            throw new BadInputException(
                $"Fault '{kind.Name()}:{id}': the mission has no {(kind.StrikesTarget() ? "real target" : "drone")} '{id}'. "
                + $"It has: {(ids.Length > 0 ? string.Join(", ", ids) : "none")}.");
        }
    }
}
