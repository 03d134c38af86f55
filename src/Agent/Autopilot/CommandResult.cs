namespace Cinefleet.Agent.Autopilot;

/// <summary>How a command to the autopilot stands. Asking again is harmless, and gives the latest outcome.</summary>
internal enum CommandResult
{
    /// <summary>It is under way. Setpoints are never acknowledged, so they get no further.</summary>
    Sent,

    /// <summary>Its effect shows.</summary>
    Done,

    /// <summary>Nothing was sent: the link has a gap, someone else has the aircraft, or its state forbids the command.</summary>
    HeldBack,

    /// <summary>The latest try was refused. Asking on tries again.</summary>
    Denied,

    /// <summary>The latest try got no answer. Asking on tries again.</summary>
    TimedOut,
}
