using System.IO.Pipelines;
using Cinefleet.Coordinator.Broker;
using Cinefleet.Integration.Tests.Support;
using MQTTnet.Exceptions;
using MQTTnet.Packets;

namespace Cinefleet.Integration.Tests.Link;

/// <summary>
/// The broker says goodbye to a client when it stops, and when the client's id connects anew. It admits nobody until that is
/// done, and the connection may be closing at that very moment.
/// </summary>
public sealed class BrokerClosingTests
{
    private const int Rounds = 200;
    private const int Clients = 8;

    [Fact]
    public async Task GoodbyeOnAClosingConnection_FailsAtOnceAndWritesNothing()
    {
        var output = new Pipe();
        var channel = new BrokerChannel(ListenerKind.Mqtt, new Pipe().Reader, output.Writer, () => { }, new(), _ => false);
        channel.PacketFormatterAdapter.DetectProtocolVersion(new(0x10, Connect(0)[2..], totalLength: 16));

        await channel.DisconnectAsync(Eventually.Stop);
        var goodbye = channel.SendPacketAsync(new MqttDisconnectPacket(), Eventually.Stop);
        channel.Dispose();

        Assert.True(goodbye.IsCompleted);
        await Assert.ThrowsAsync<MqttCommunicationException>(() => goodbye);
        Assert.False(output.Reader.TryRead(out _));
    }

    [Fact]
    public async Task ClientsThatLeaveAsTheBrokerStops_NeverHoldItUp()
    {
        for (var round = 0; round < Rounds; round++)
        {
            var broker = new EmbeddedBroker(new(), new([], admitsStrangers: true));
            await broker.StartAsync();
            var clients = await Task.WhenAll(Enumerable.Range(0, Clients).Select(id => JoinAsync(broker, id)));

            Array.ForEach(clients, client => client.Complete());

            await broker.DisposeAsync().InTime();
        }
    }

    [Fact]
    public async Task ClientThatComesBackAsItsOldConnectionCloses_IsAlwaysAdmitted()
    {
        var broker = new EmbeddedBroker(new(), new([], admitsStrangers: true));
        await broker.StartAsync();

        await Task.WhenAll(Enumerable.Range(0, Clients).Select(async id =>
        {
            for (var round = 0; round < Rounds; round++)
            {
                await (await JoinAsync(broker, id)).CompleteAsync();
            }
        }));

        await broker.DisposeAsync().InTime();
    }

    private static byte[] Connect(int id) => [0x10, 14, 0, 4, .. "MQTT"u8, 5, 2, 0, 0, 0, 0, 1, (byte)('a' + id)];

    /// <returns>The client's end, once it has been admitted.</returns>
    private static async Task<PipeWriter> JoinAsync(EmbeddedBroker broker, int id)
    {
        var (input, output) = (new Pipe(), new Pipe());
        _ = broker.ServeAsync(ListenerKind.Mqtt, input.Reader, output.Writer, () => { });
        await input.Writer.WriteAsync(Connect(id), Eventually.Stop);
        var answer = await output.Reader.ReadAsync(Eventually.Stop);
        Assert.True(answer.Buffer.FirstSpan is [0x20, _, _, 0, ..], "The client was not admitted.");
        return input.Writer;
    }
}
