using Cinefleet.Messages;
using Microsoft.Extensions.Logging;

namespace Cinefleet.Agent.Hosting;

/// <summary>
/// Passes the agent's messages on, and tells the local log what changes, so that it can be read with no ground station.
/// </summary>
internal sealed partial class AgentLog(string droneId, IOutbox link, ILogger log) : IOutbox
{
    private readonly Dictionary<string, string?> said = [];
    private FlightPhase? phase;

    public static void LogCheck(ILogger log, PreflightCheck check)
    {
        var level = check.Grade == Grade.Pass ? LogLevel.Information : LogLevel.Warning;
        LogText(log, level, check.Text);
    }

    public void Send(Message message)
    {
        link.Send(message);
        if (message is Notice notice)
        {
            LogNotice(notice);
        }
        else if (message is Telemetry telemetry && telemetry.Phase != phase)
        {
            phase = telemetry.Phase;
            LogPhase(telemetry.Phase);
        }
    }

    /// <summary>Tells the operator too. Safe on any thread.</summary>
    public void Warn(string code, string text) => Send(new Notice(droneId, Severity.Warning, code, text));

    public void Watch(Hardware hardware)
    {
        if (Changed("port", hardware.PortTrouble))
        {
            LogNoAutopilot(hardware.PortTrouble);
        }

        if (Changed("autopilot", hardware.Autopilot.State.Connected ? "heard" : null))
        {
            LogAutopilotHeard();
        }

        if (Changed("tlog", hardware.TlogTrouble))
        {
            Warn("tlog", $"The MAVLink log cannot be written: {hardware.TlogTrouble}");
        }

        if (Changed("servos", hardware.ServoTrouble))
        {
            Warn("gimbal", $"The servo board cannot be used: {hardware.ServoTrouble}.");
        }

        for (var i = 0; i < hardware.Receivers.Length; i++)
        {
            if (hardware.Receivers[i].Check() is var check && Changed($"receiver {i}", check.Text))
            {
                LogCheck(log, check);
            }
        }
    }

    private void LogNotice(Notice notice)
    {
        var (level, text) = notice.Severity switch
        {
            Severity.Info => (LogLevel.Information, notice.Text),
            Severity.Warning => (LogLevel.Warning, $"Warning: {notice.Text}"),
            _ => (LogLevel.Error, $"Alarm: {notice.Text}"),
        };
        LogText(log, level, text);
    }

    // True when there is something new to say of the subject.
    private bool Changed(string subject, string? text)
    {
        var before = said.GetValueOrDefault(subject);
        said[subject] = text;
        return text is not null && text != before;
    }

    [LoggerMessage("{Text}")]
    private static partial void LogText(ILogger log, LogLevel level, string text);

    [LoggerMessage(LogLevel.Information, "Phase: {Phase}.")]
    private partial void LogPhase(FlightPhase phase);

    [LoggerMessage(LogLevel.Information, "Connected to the autopilot.")]
    private partial void LogAutopilotHeard();

    [LoggerMessage(LogLevel.Error, "No link to the autopilot: {Trouble}")]
    private partial void LogNoAutopilot(string? trouble);
}
