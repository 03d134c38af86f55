namespace Cinefleet.Messages;

/// <summary>
/// What the state machines say to each other. <i>Fleet time</i> (<c>ClockS</c>, <c>DeadlineS</c>, <c>EpochS</c>) is the
/// coordinator's steady clock, which every agent follows. <i>Mission time</i> is fleet time less the epoch.
/// </summary>
internal abstract record Message;

/// <summary>Takes a message for delivery. Never blocks, and promises nothing.</summary>
internal interface IOutbox
{
    void Send(Message message);
}
