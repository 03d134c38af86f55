using System.Collections.Concurrent;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Hosting;

/// <summary>Carries messages from any thread to the control loop, each with the time at which it came.</summary>
internal sealed class Inbox
{
    // A flood of sightings or telemetry must leave room for the order that brings the drone home.
    private const int MostMessages = 2048;
    private const int RoomForOrders = 64;

    private readonly ConcurrentQueue<(double ArrivedS, Message Message)> waiting = new();

    public int Count => waiting.Count;

    /// <summary>Drops the message if there is no room.</summary>
    public void Add(double arrivedS, Message message)
    {
        if (waiting.Count < MostMessages + (message is Order or ClockPong ? RoomForOrders : 0))
        {
            waiting.Enqueue((arrivedS, message));
        }
    }

    public bool TryTake(out (double ArrivedS, Message Message) arrival) => waiting.TryDequeue(out arrival);
}
