using Cinefleet.Agent.Mavlink.Codec;

namespace Cinefleet.Agent.Mavlink;

internal sealed record ArduPilotOptions
{
    /// <summary>The vehicle to talk to. Null takes the first autopilot heard.</summary>
    public byte? SystemId { get; init; }

    /// <summary>
    /// With a key, everything sent is signed and nothing unsigned is believed. See <see cref="Signing.KeyFrom"/>.
    /// </summary>
    public byte[]? SigningKey { get; init; }

    /// <summary>False leaves the autopilot's fence to the crew.</summary>
    public bool UploadFence { get; init; } = true;

    /// <summary>A position older than this is not used. After twice as long with no word, the autopilot is lost.</summary>
    public double StaleAfterS { get; init; } = 1.5;

    /// <summary>Gets every good frame, in either direction.</summary>
    public Action<ReadOnlySpan<byte>>? Log { get; init; }
}
