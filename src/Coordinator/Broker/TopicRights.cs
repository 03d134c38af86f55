using Cinefleet.Link;
using MQTTnet;

namespace Cinefleet.Coordinator.Broker;

/// <summary>The topic filters that an account may read and write.</summary>
internal sealed record TopicRights(string[] Read, string[] Write)
{
    /// <summary>The one table behind both the embedded broker and Mosquitto's access list.</summary>
    public static TopicRights Of(Account account, Topics topics)
    {
        var id = account.Id;
        var production = $"{topics.Root}#";
        return account.Role switch
        {
            Role.Viewer => new([production], []),
            Role.Operator => new([production], [topics.Request(null), topics.RehearsalFault]),
            Role.Coordinator => new(
                [production, Topics.OwnTracks(null)],
                [topics.Order(null), topics.Reply(null), topics.Json("#"), topics.Fix(null)]),
            Role.Drone => new(LinkRole.Drone(topics, id!).Filters, [topics.Report(id)]),
            Role.Beacon => new([], [topics.Fix(id), Topics.OwnTracks(id)]),
            Role.Tracker => new([topics.Json($"telemetry/{Topics.Level(id!)}")], [topics.Offset(id)]),
            Role.Local => new(["#"], ["#"]),
            _ => new([], []),
        };
    }

    public bool MayRead(string topic) => Matches(Read, topic);

    public bool MayWrite(string topic) => topic.AsSpan().IndexOfAny('+', '#') < 0 && Matches(Write, topic);

    private static bool Matches(string[] filters, string topic)
    {
        foreach (var filter in filters)
        {
            if (MqttTopicFilterComparer.Compare(topic, filter) == MqttTopicFilterCompareResult.IsMatch)
            {
                return true;
            }
        }

        return false;
    }
}
