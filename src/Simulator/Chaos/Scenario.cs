using Cinefleet.Coordinator.Missions;
using Cinefleet.Geometry;
using Cinefleet.Simulator.World;

namespace Cinefleet.Simulator.Chaos;

/// <summary>A mission and all that befalls it. The same scenario always gives the same flight.</summary>
internal sealed record Scenario(Mission Mission)
{
    /// <summary>
    /// In place of a drone's id: the one in the air that is nearest to the last that was struck, or at first one
    /// of the closest pair.
    /// </summary>
    public const string Neighbour = "~";

    /// <summary>Picks the noise of links, receivers and autopilots.</summary>
    public int Seed { get; init; } = 1;

    public LinkQuality Link { get; init; }

    /// <summary>Where the air is going, in m/s, on top of the mission's forecast.</summary>
    public Flat Wind { get; init; }

    /// <summary>By drone: how many times as fast as stated its batteries drain.</summary>
    public IReadOnlyDictionary<string, double> Drains { get; init; } = new Dictionary<string, double>();

    /// <summary>The drones that hear the targets' fixes by a radio of their own.</summary>
    public string[] Receivers { get; init; } = [];

    /// <summary>How far the coordinator's system clock has stepped each time that it comes back.</summary>
    public double ClockStepS { get; init; }

    /// <summary>How long an agent takes to store its state.</summary>
    public double SaveS { get; init; }

    /// <summary>The faults wait, all alike and for at most this long, until two drones in the air are near each other.</summary>
    public double AwaitsEncounterS { get; init; }

    public Fault[] Faults { get; init; } = [];

    /// <summary>Null takes the mission's word for the ground.</summary>
    public Hills? Hills { get; private init; }

    /// <summary>With those hills as the truth, and their map as the mission's terrain.</summary>
    public Scenario In(Hills? hills) =>
        hills is null ? this : this with { Hills = hills, Mission = Mission with { Grid = hills.MapFor(Mission) } };
}
