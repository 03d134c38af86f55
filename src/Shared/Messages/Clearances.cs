using Cinefleet.Geometry;
using Cinefleet.Safety;

namespace Cinefleet.Messages;

/// <summary>What a drone wants of its next clearance.</summary>
internal enum AirNeed
{
    /// <summary>It is on the ground, and gives up all air.</summary>
    None,

    /// <summary>To fly on, with a way out to a base if there is one.</summary>
    Onward,

    /// <summary>To fly on, with the quickest way to the ground.</summary>
    Down,

    /// <summary>Only to keep what it holds, if anything: it is on its way out, or with its pilot.</summary>
    Keep,
}

/// <summary>Sent five times a second from just before a launch until the landing.</summary>
/// <param name="ClockS">Fleet time. It also names the clearance that answers it.</param>
/// <param name="Held">The clearances that it may still use, in memory or in its stored state.</param>
/// <param name="DoneUntilS">It will take up no other clearance that was asked for by then.</param>
/// <param name="Stop">Points round the air that it cannot help using. The first is its position, the second its far end.</param>
/// <param name="Ahead">Points round the further air that it needs for the next second or so.</param>
/// <param name="Later">Where it expects to be in the seconds after that, so that others' ways out can keep away.</param>
internal sealed record ClearanceRequest(
    string DroneId, double ClockS, AirNeed Need, double[] Held, double DoneUntilS, Enu[] Stop, Enu[] Ahead, Enu[] Later)
    : DroneReport(DroneId)
{
    /// <summary>It asks for its launch, and will stay on the ground if it is refused.</summary>
    public bool IsGrounded { get; init; }

    /// <summary>How long its battery lets it fly before it must be on the ground. Null if it cannot tell.</summary>
    public double? LastsS { get; init; }

    /// <summary>
    /// The clearance that it flies by, while it gets no answer. A coordinator that has restarted does not know it.
    /// </summary>
    public Clearance? Unanswered { get; init; }
}

/// <summary>Air that is one drone's alone until it gives it up. It has no expiry.</summary>
/// <param name="Id">The time of the request that it was made for.</param>
/// <param name="Volume">The drone keeps its whole stop inside this.</param>
/// <param name="WayOut">Null only if it has the air to itself, or if it was found in the air with no way free.</param>
/// <param name="IsSole">The volume holds the drone's whole sortie, so it needs no further clearance.</param>
internal sealed record Clearance(double Id, AirVolume Volume, WayOut? WayOut, bool IsSole);

/// <param name="AskedS">The time of the request that it answers.</param>
/// <param name="Granted">Null leaves the drone with the clearance that it has.</param>
/// <param name="Cautions">Walls to keep behind if it can: round drones that hold no clearance, and under silent ones.</param>
internal sealed record ClearanceReply(string DroneId, double AskedS, Clearance? Granted, Wall[] Cautions) : Message;
