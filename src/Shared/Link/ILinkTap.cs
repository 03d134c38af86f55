namespace Cinefleet.Link;

/// <summary>Sees all that a connection carries. Called on any thread, and must not block.</summary>
internal interface ILinkTap
{
    /// <summary>It is connected and subscribed to these.</summary>
    void Opened(string[] filters);

    void Closed();

    /// <summary>Before the message is queued.</summary>
    void Sending(MqttEnvelope envelope);

    /// <summary>After the receiver has dealt with it.</summary>
    void Heard(MqttEnvelope envelope);
}
