using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace Cinefleet.Link;

/// <summary>Stays connected to the broker for as long as it runs, and carries raw messages both ways.</summary>
/// <param name="receive">Called on a network thread, one message at a time. It must not block.</param>
/// <param name="log">Hears of each change in the link, in words for the operator.</param>
internal sealed partial class MqttConnection(
    LinkSettings settings, LinkRole role, TimeProvider time, Action<MqttEnvelope> receive, ILogger log)
{
    private static readonly TimeSpan FirstRetry = TimeSpan.FromSeconds(0.2);
    private static readonly TimeSpan LongestRetry = TimeSpan.FromSeconds(4);

    private readonly SendQueue queue = new();
    private readonly TaskCompletionSource firstConnected = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ConcurrentDictionary<string, bool> warned = [];
    private volatile bool connected;
    private string? loggedTrouble;

    /// <summary>Connected and subscribed.</summary>
    public bool IsConnected => connected;

    /// <summary>Ends when it is first connected and subscribed.</summary>
    public Task Ready => firstConnected.Task;

    /// <summary>Why the last attempt or connection ended.</summary>
    public string? Trouble { get; private set; }

    /// <summary>Never blocks.</summary>
    public void Publish(MqttEnvelope envelope)
    {
        settings.Tap?.Sending(envelope);
        queue.Add(envelope);
    }

    /// <summary>Ends, without throwing, soon after <paramref name="stop"/>.</summary>
    public async Task RunAsync(CancellationToken stop)
    {
        var retry = FirstRetry;
        while (!stop.IsCancellationRequested)
        {
            var began = time.GetTimestamp();
            await HoldSessionAsync(stop);

            // Only a connection that lasted earns a quick retry: two clients under one id would otherwise race for ever.
            retry = time.GetElapsedTime(began) > LongestRetry ? FirstRetry : TimeSpan.FromTicks(
                Math.Min(retry.Ticks * 2, LongestRetry.Ticks));
            await Task.Delay(retry * (0.5 + (Random.Shared.NextDouble() / 2)), time, stop).ConfigureAwait(
                ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task HoldSessionAsync(CancellationToken stop)
    {
        var address = $"{settings.Broker.Host}:{settings.Port}";
        try
        {
            using var session = new MqttSession(Hear, Warn);
            await session.OpenAsync(settings, role, stop);
            queue.Restart();
            connected = true;
            settings.Tap?.Opened(role.Filters);
            firstConnected.TrySetResult();
            loggedTrouble = null;
            LogConnected(address);
            await session.PumpAsync(queue, role.Will, stop);
        }
        catch (Exception fault)
        {
            // Sockets, TLS and MQTT each fail in many ways, and the cure for all of them is a new connection.
            Trouble = fault is TimeoutException or OperationCanceledException ? "it does not answer" : fault.GetBaseException()
                .Message.TrimEnd('.');
            if (!stop.IsCancellationRequested && Trouble != loggedTrouble)
            {
                loggedTrouble = Trouble;
                LogNoLink(address, Trouble);
            }
        }
        finally
        {
            connected = false;
            settings.Tap?.Closed();
        }
    }

    private void Hear(MqttEnvelope envelope)
    {
        receive(envelope);
        settings.Tap?.Heard(envelope);
    }

    private void Warn(string text)
    {
        if (warned.TryAdd(text, true))
        {
            LogRefusal(text);
        }
    }

    [LoggerMessage(LogLevel.Information, "Connected to the broker at {Address}.")]
    private partial void LogConnected(string address);

    [LoggerMessage(LogLevel.Warning, "No link to the broker at {Address}: {Trouble}.")]
    private partial void LogNoLink(string address, string trouble);

    [LoggerMessage(LogLevel.Warning, "{Refusal}")]
    private partial void LogRefusal(string refusal);
}
