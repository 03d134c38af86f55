using System.Text.Json;
using System.Text.Json.Serialization;
using Cinefleet.Coordinator.Control.Views;

namespace Cinefleet.Coordinator.Control.Protocol;

[JsonConverter(typeof(SnakeCaseEnum<OperatorAction>))]
internal enum OperatorAction
{
    Preflight,

    /// <summary>Start the mission's clock at 0.</summary>
    Start,

    /// <summary>Drones take off now, and wait at their first shots for the next event. Starts the clock if need be.</summary>
    GetReady,
    Hold,
    Resume,
    Recall,
    LandNow,
    ConfirmSwap,
    HandBack,
    OutOfService,
    InService,
    Trigger,
    AddShot,
    ChangeShot,
    DropShot,
    Replan,

    /// <summary>Recall every drone, and end the run when they are down.</summary>
    Finish,

    /// <summary>A drone that cannot be heard has been seen on the ground, so its air is free.</summary>
    ConfirmDown,
    AddZone,
    LiftZone,

    /// <summary>Every drone comes down by the quickest safe way, and none takes off until all are resumed.</summary>
    ClearSky,
}

/// <summary>
/// What the operator or the Director asks for. It counts only if it is numbered higher than any before it from the same
/// client and is within its deadline, so a retained, repeated, late or reordered one does nothing.
/// </summary>
/// <param name="DeadlineS">In fleet time (the state's <c>clock_s</c>), at most <see cref="LongestLifeS"/> ahead.</param>
internal sealed record OperatorRequest(string Client, long Sequence, double DeadlineS, OperatorAction Action)
{
    public const double LongestLifeS = 60;

    /// <summary>When given, the request counts only in that run.</summary>
    public string? RunId { get; init; }

    /// <summary>Left out, preflight, hold, resume, recall and land now are for every drone.</summary>
    public string? Drone { get; init; }

    /// <summary>The event to trigger.</summary>
    public string? Event { get; init; }

    /// <summary>A countdown: the triggered event comes this many seconds from now.</summary>
    public double InS { get; init; }

    /// <summary>The mission time of the triggered event, in place of a countdown. It may be in the past.</summary>
    public double? AtS { get; init; }

    /// <summary>
    /// A shot as in the mission file, to add or to replace the one with its id: an object, or a string of YAML.
    /// </summary>
    public JsonElement? Shot { get; init; }

    /// <summary>The shot to drop.</summary>
    public string? ShotId { get; init; }

    /// <summary>A no-fly zone as in the mission file, to add: an object, or a string of YAML.</summary>
    public JsonElement? Zone { get; init; }

    /// <summary>The no-fly zone to lift.</summary>
    public string? ZoneId { get; init; }

    /// <summary>Start without the drones that are absent or not ready.</summary>
    public bool Force { get; init; }
}

/// <param name="Text">What was done, or why not, in plain words.</param>
internal sealed record OperatorReply(string Client, long Sequence, bool Accepted, string Text);
