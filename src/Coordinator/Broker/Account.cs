using Cinefleet.Link;

namespace Cinefleet.Coordinator.Broker;

internal enum Role
{
    Viewer,
    Operator,
    Coordinator,
    Drone,
    Beacon,

    /// <summary>A visual tracker on one drone's picture.</summary>
    Tracker,

    /// <summary>Any program on this machine, while there are no credentials.</summary>
    Local,
}

/// <summary>Who a client is. The user's name says it all: <c>viewer</c>, <c>drone-red</c>, <c>beacon-leader</c>.</summary>
/// <param name="Id">The drone or target that it stands for.</param>
internal sealed record Account(Role Role, string? Id = null)
{
    public string User => Role.ToString().ToLowerInvariant() + (Id is null ? "" : $"-{Topics.Level(Id)}");

    public static Account? Named(string user) => user.Split('-', 2) switch
    {
        ["viewer"] => new(Role.Viewer),
        ["operator"] => new(Role.Operator),
        ["coordinator"] => new(Role.Coordinator),
        ["drone", [_, ..] id] => new(Role.Drone, Uri.UnescapeDataString(id)),
        ["beacon", [_, ..] id] => new(Role.Beacon, Uri.UnescapeDataString(id)),
        ["tracker", [_, ..] id] => new(Role.Tracker, Uri.UnescapeDataString(id)),
        _ => null,
    };
}
