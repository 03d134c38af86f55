using System.Text.Json;
using Cinefleet.Coordinator.Broker;
using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Link;
using Cinefleet.Simulator.Rehearsal;
using Microsoft.Extensions.Logging.Abstractions;

namespace Cinefleet.Integration.Tests.Support;

/// <summary>A <c>cinefleet serve</c> in another process, known only through its documented topics.</summary>
internal sealed class RemoteGroundStation : IGroundStation, IDisposable
{
    private static readonly TimeSpan ClosingPatience = TimeSpan.FromMinutes(1);

    private readonly CancellationTokenSource stop = new();
    private readonly Mission mission;
    private readonly Func<Account, LinkSettings> linkOf;
    private readonly Topics topics;
    private readonly MqttConnection desk;
    private readonly Task running;
    private ReadOnlyMemory<byte>? state;

    public RemoteGroundStation(Mission mission, Func<Account, LinkSettings> linkOf)
    {
        var link = linkOf(new(Role.Operator));
        (this.mission, this.linkOf, topics) = (mission, linkOf, link.Topics);
        desk = new(link, LinkRole.Guest(topics.Json("state")), TimeProvider.System, Hear, NullLogger.Instance);
        running = desk.RunAsync(stop.Token);
    }

    public bool IsPlanning => false;

    public LinkSettings LinkOf(Account account) => linkOf(account);

    /// <summary>Each state is given once, so a dead coordinator is not seen to stand still.</summary>
    public (MissionView View, Mission Edited)? Look()
    {
        lock (desk)
        {
            (var json, state) = (state, null);
            return json is { } fresh ? (JsonSerializer.Deserialize(fresh.Span, ControlJson.Default.MissionView)!, mission) : null;
        }
    }

    public void Ask(OperatorRequest request) =>
        desk.Publish(new(topics.Request(request.Client), JsonSerializer.SerializeToUtf8Bytes(
            request, ControlJson.Default.OperatorRequest), Reliable: true));

    public void CutLink(string droneId) =>
        throw new NotSupportedException("Another process's broker cannot be made to drop one client.");

    public void Dispose()
    {
        stop.Cancel();
        if (!running.Wait(ClosingPatience))
        {
            throw new TimeoutException("The link to the coordinator never closed.");
        }

        stop.Dispose();
    }

    private void Hear(MqttEnvelope envelope)
    {
        lock (desk)
        {
            state = envelope.Payload;
        }
    }
}
