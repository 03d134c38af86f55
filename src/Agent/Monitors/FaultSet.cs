using Cinefleet.Messages;

namespace Cinefleet.Agent.Monitors;

/// <summary>
/// The faults that stand. Every telemetry carries them all, so one that was raised during an outage is known afterwards, and one
/// that has passed is gone.
/// </summary>
internal sealed class FaultSet(string droneId, IOutbox outbox, string[] restored)
{
    /// <summary>
    /// These tell of something that happened. They stand until the crew has seen to the drone, or it flies again.
    /// </summary>
    private static readonly string[] Lasting =
    [
        FaultCodes.BatteryLow, FaultCodes.BatteryEmpty, FaultCodes.BatteryUnknown, FaultCodes.NoWayHome, FaultCodes.CrashLoop,
        FaultCodes.ClearanceLost, FaultCodes.WayBlocked, FaultCodes.ArmingFailed, FaultCodes.TakeoffFailed,
        FaultCodes.ClimbFailed, FaultCodes.StateUnread,
    ];

    /// <summary>These are about one flight, and end with it.</summary>
    private static readonly string[] OfTheFlight =
    [
        FaultCodes.BatteryLow, FaultCodes.BatteryEmpty, FaultCodes.BatteryUnknown, FaultCodes.NoWayHome, FaultCodes.ClearanceLost,
        FaultCodes.WayBlocked,
    ];

    /// <summary>A new array whenever it changes.</summary>
    public string[] Codes { get; private set; } = restored;

    /// <summary>Those that a restart would not find again by itself.</summary>
    public string[] ToStore => Array.FindAll(Codes, Lasting.Contains);

    public bool Has(string code) => Codes.Contains(code);

    /// <param name="detail">Told once, when it is raised, in place of the usual words.</param>
    public void Set(string code, bool stands = true, string? detail = null)
    {
        if (stands == Has(code))
        {
            return;
        }

        Codes = stands ? [.. Codes, code] : Array.FindAll(Codes, other => other != code);
        if (stands)
        {
            var (severity, text) = FaultCodes.Describe(code);
            outbox.Send(new Notice(droneId, severity, code, detail ?? text));
        }
    }

    /// <summary>Each tells the ground that the drone is coming down by itself, which a held one no longer is.</summary>
    public void ClearThoseOfTheWayDown() =>
        Array.ForEach([FaultCodes.WayBlocked, FaultCodes.NoWayHome, FaultCodes.ClimbFailed], code => Set(code, stands: false));

    public void ClearThoseOfTheFlight() => Codes = [.. Codes.Except(OfTheFlight)];

    public void ClearLasting() => Codes = [.. Codes.Except(Lasting)];
}
