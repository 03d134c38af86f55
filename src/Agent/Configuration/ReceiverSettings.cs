using Cinefleet.Agent.Mavlink.Transports;

namespace Cinefleet.Agent.Configuration;

/// <summary>An NMEA receiver, and who carries it.</summary>
internal sealed record ReceiverSettings(string TargetId, PortAddress Address)
{
    public static PortAddress ParseAddress(string text) =>
        PortAddress.Parse(text) is var address
        && address.Kind == TransportKind.Serial
        && !text.EndsWith($"{address.Number}", StringComparison.Ordinal)
            ? throw new BadInputException($"receivers differ in their baud rate, so give it, as in {text}:9600.")
            : address;

    public static ReceiverSettings[] ParseList(string text) => Array.ConvertAll(
        text.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries),
        entry => entry.Split('=', 2, StringSplitOptions.TrimEntries) is [var id, var address]
            ? new ReceiverSettings(SettingValues.ParseId(id), ParseAddress(address))
            : throw new BadInputException($"'{entry}' is not TARGET=ADDRESS, such as leader=serial:/dev/ttyUSB0:57600."));
}
