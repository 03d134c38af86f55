using System.Security.Cryptography;
using System.Text;

namespace Cinefleet.Link;

/// <summary>What a client is to the broker.</summary>
/// <param name="Name">A second client of the same name and login takes the first one's place.</param>
/// <param name="Will">Published for it when it goes, whether it stops or dies.</param>
internal sealed record LinkRole(string Name, string[] Filters, MqttEnvelope? Will = null)
{
    /// <summary>A role that any number of clients may hold at once.</summary>
    public static LinkRole Guest(params string[] filters) =>
        new($"guest-{RandomNumberGenerator.GetHexString(12, lowercase: true)}", filters);

    public static LinkRole Drone(Topics topics, string droneId) => new(
        $"drone-{Topics.Level(droneId)}",
        [
            topics.Order(droneId), topics.Report(null, "telemetry"), topics.Report(null, "intent"),
            topics.Fix(null), Topics.OwnTracks(null), topics.Offset(droneId),
        ]);

    /// <summary>
    /// A broker drops a client when another connects under its id. This one is the same after a restart, which clears away
    /// the dead connection, and cannot be guessed without the password.
    /// </summary>
    public string ClientId(LinkSettings settings)
    {
        var name = $"{settings.Topics.Prefix}/{Name}";
        if (settings.Login is not { } login)
        {
            return name;
        }

        var proof = HMACSHA256.HashData(Encoding.UTF8.GetBytes(login.Password), Encoding.UTF8.GetBytes(name));
        return $"{name}-{Convert.ToHexStringLower(proof, 0, 8)}";
    }
}
