using System.Globalization;

namespace Cinefleet.Agent.Mavlink.Transports;

internal enum TransportKind { Serial, UdpListen, UdpConnect, Tcp }

/// <summary>Where an autopilot or a receiver is, in the spelling of MAVSDK or of MAVProxy.</summary>
/// <param name="Place">A device or a host.</param>
/// <param name="Number">A baud rate or a port.</param>
internal sealed record PortAddress(TransportKind Kind, string Place, int Number)
{
    private const int UsualBaud = 921_600;
    private const string Forms = "serial:/dev/ttyAMA0:921600, udpin:127.0.0.1:14550, udpout:HOST:PORT or tcp:HOST:PORT";

    public static PortAddress Parse(string text)
    {
        var parts = (text.StartsWith('/') ? "serial:" + text : text).Split(':', 2);
        var kind = parts.Length < 2 ? throw Bad("it has no kind") : parts[0].ToLowerInvariant() switch
        {
            "serial" => TransportKind.Serial,
            "udp" or "udpin" => TransportKind.UdpListen,
            "udpout" => TransportKind.UdpConnect,
            "tcp" or "tcpout" => TransportKind.Tcp,
            var other => throw Bad($"'{other}' is not a kind of link"),
        };

        var rest = parts[1].StartsWith("//", StringComparison.Ordinal) ? parts[1][2..] : parts[1];
        var split = rest.LastIndexOfAny([':', ',']);
        var numbered = int.TryParse(rest.AsSpan(split + 1), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            && split >= 0;
        var place = numbered ? rest[..split] : rest;
        if (kind == TransportKind.Serial)
        {
            // Paths under /dev/serial/by-path hold colons of their own.
            return place.Length == 0 ? throw Bad("it names no device")
                : numbered ? new(kind, place, number >= 1200 ? number : throw Bad("the baud rate is below 1200"))
                : split < 0 || place.Contains("/by-", StringComparison.Ordinal) ? new(kind, place, UsualBaud)
                : throw Bad("the baud rate is not a number");
        }

        // A port with no host listens on loopback, because whoever reaches it can pose as the aircraft.
        place = place.Length == 0 && kind == TransportKind.UdpListen ? "127.0.0.1" : place.Trim('[', ']');
        return !numbered || number is < 1 or > ushort.MaxValue ? throw Bad("it needs a port from 1 to 65535")
            : Uri.CheckHostName(place) == UriHostNameType.Unknown ? throw Bad("it needs a host name or an IP address")
            : new(kind, place, number);

        BadInputException Bad(string why) => new($"The address '{text}' cannot be used: {why}. Write {Forms}.");
    }
}
