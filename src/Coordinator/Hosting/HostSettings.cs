using System.Net;
using Cinefleet.Coordinator.Broker;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Journal;
using Cinefleet.Link;

namespace Cinefleet.Coordinator.Hosting;

/// <summary>How a coordinator meets the world. A port of 0 is any free one.</summary>
internal sealed record HostSettings
{
    public const int DefaultHttpPort = 8080;

    public IPAddress Listen { get; init; } = IPAddress.Loopback;

    public int HttpPort { get; init; }

    public int MqttPort { get; init; }

    public Topics Topics { get; init; } = new();

    /// <summary>With these, every client needs a login and every port has TLS.</summary>
    public CredentialsFolder? Credentials { get; init; }

    /// <summary>The dashboard's password while there are no <see cref="Credentials"/>.</summary>
    public string OperatorToken { get; init; } = Authenticator.NewPassword();

    /// <summary>A broker to use in place of our own MQTT port.</summary>
    public LinkSettings? OutsideBroker { get; init; }

    /// <summary>Sees what passes to and from drones and beacons.</summary>
    public ILinkTap? FleetTap { get; init; }

    /// <summary>The file that the dashboard's Design view opens.</summary>
    public string? MissionPath { get; init; }

    public bool Rehearsal { get; init; }

    public bool Replanning { get; init; } = true;

    public IJournal Journal { get; init; } = new MemoryJournal();

    public Checkpoint? Resume { get; init; }
}
