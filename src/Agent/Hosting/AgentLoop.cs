using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Flight;

namespace Cinefleet.Agent.Hosting;

/// <summary>
/// One turn of the agent at a time, and the two ways out. Neither ends before the aircraft has been told to stop.
/// </summary>
/// <param name="read">Takes in what the devices have sent.</param>
internal sealed class AgentLoop(FlightAgent agent, IAutopilot autopilot, Inbox inbox, Action<double> read)
{
    /// <summary>Enough to brake from full speed. The systemd unit's TimeoutStopSec is longer.</summary>
    public const double LongestStopS = 20;

    private const double AtRestMps = 0.5;
    private const double LeastHaltS = 0.5;

    private double? leavingSinceS;

    /// <summary>What broke the flight logic, if anything has.</summary>
    public Exception? Fault { get; private set; }

    /// <summary>False once the process may end.</summary>
    public bool Turn(double nowS, bool stop)
    {
        if (Fault is not null)
        {
            return Halt(nowS);
        }

        try
        {
            return Fly(nowS, stop);
        }
        catch (Exception fault)
        {
            // Whatever it was, an autopilot left with a moving setpoint flies on for seconds.
            Fault = fault;
            leavingSinceS = nowS;
            autopilot.CancelCommands();
            return Halt(nowS);
        }
    }

    private bool Fly(double nowS, bool stop)
    {
        if (stop && leavingSinceS is null)
        {
            leavingSinceS = nowS;
            agent.Stop();
        }

        read(nowS);
        for (var left = inbox.Count; left > 0 && inbox.TryTake(out var arrival); left--)
        {
            agent.Receive(arrival.ArrivedS, arrival.Message);
        }

        agent.Tick(nowS);
        return leavingSinceS is not { } sinceS || (!agent.HasStopped && nowS - sinceS < LongestStopS);
    }

    private bool Halt(double nowS)
    {
        var spentS = nowS - leavingSinceS;
        var informed = TryTick(nowS);
        if (autopilot.State is not { Armed: true, Mode: ControlMode.Guided } vehicle)
        {
            return false;
        }

        autopilot.Halt();
        return spentS < LeastHaltS || (informed && vehicle.Velocity.Length > AtRestMps && spentS < LongestStopS);
    }

    // The driver may be what broke, and it may still be able to send.
    private bool TryTick(double nowS)
    {
        try
        {
            read(nowS);
            autopilot.Tick(nowS);
            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }
}
