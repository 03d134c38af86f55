using Cinefleet.Messages;

namespace Cinefleet.Agent.Hosting;

/// <summary>
/// Passes the agent's messages on, and tells the local log what changes, so that it can be read with no ground station.
/// </summary>
internal sealed class AgentLog(string droneId, IOutbox link, Action<string> log) : IOutbox
{
    private readonly Dictionary<string, string?> said = [];
    private FlightPhase? phase;

    public void Send(Message message)
    {
        link.Send(message);
        if (message is Notice notice)
        {
            log(notice.Severity == Severity.Info ? notice.Text : $"{notice.Severity}: {notice.Text}");
        }
        else if (message is Telemetry telemetry && telemetry.Phase != phase)
        {
            phase = telemetry.Phase;
            log($"Phase: {phase}.");
        }
    }

    /// <summary>Tells the operator too. Safe on any thread.</summary>
    public void Warn(string code, string text) => Send(new Notice(droneId, Severity.Warning, code, text));

    public void Watch(Hardware hardware)
    {
        if (Changed("port", hardware.PortTrouble))
        {
            log($"No link to the autopilot: {hardware.PortTrouble}");
        }

        if (Changed("autopilot", hardware.Autopilot.State.Connected ? "heard" : null))
        {
            log("Connected to the autopilot.");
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
            if (hardware.Receivers[i].Check().Text is var text && Changed($"receiver {i}", text))
            {
                log(text);
            }
        }
    }

    // True when there is something new to say of the subject.
    private bool Changed(string subject, string? text)
    {
        var before = said.GetValueOrDefault(subject);
        said[subject] = text;
        return text is not null && text != before;
    }
}
