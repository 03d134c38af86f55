using Cinefleet.Agent.Autopilot;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Safety;
using Cinefleet.Simulator.Autopilots;
using Cinefleet.Zones;

namespace Cinefleet.Simulator.Chaos;

/// <summary>A safeguard that the simulation can put out of action, to show that the invariants would notice.</summary>
internal enum Safeguard { None, Zones, Separation, Battery, Pilot, Terrain }

/// <summary>Disables a safeguard from outside, by hiding what it needs. The flight code has no switch for it.</summary>
internal static class SafeguardOverride
{
    private static readonly AirVolume AllAir = new([Enu.Zero], RadiusM: 100_000, []);

    /// <summary>What the agent gets to hear of a message, if anything.</summary>
    public static Message? Censor(this Safeguard disabled, Message message) => (disabled, message) switch
    {
        (Safeguard.Zones, Briefing briefing) => briefing with { Airspace = Airspace.Open },
        (Safeguard.Separation, Telemetry or Intent) => null,
        (Safeguard.Separation, ClearanceReply reply) =>
            reply with { Granted = new(reply.AskedS, AllAir, reply.Granted?.WayOut, IsSole: true), Cautions = [] },
        _ => message,
    };

    /// <summary>What the coordinator gets to know of a mission.</summary>
    public static Mission Censor(this Safeguard disabled, Mission mission) =>
        disabled == Safeguard.Terrain ? mission with { Grid = null } : mission;

    public static CopterSetup Weaken(this Safeguard disabled, CopterSetup setup) =>
        disabled == Safeguard.Battery ? setup with { FailsafeCharge = 0 } : setup;

    public static IAutopilot Blindfold(this Safeguard disabled, IAutopilot autopilot) =>
        disabled is Safeguard.Battery or Safeguard.Pilot ? new FilteredAutopilot(autopilot, disabled) : autopilot;

    private sealed class FilteredAutopilot(IAutopilot real, Safeguard disabled) : IAutopilot
    {
        public VehicleState State => real.State switch
        {
            var state when disabled == Safeguard.Battery => state with { Battery = 1 },
            { Armed: true, Mode: ControlMode.Other } state => state with { Mode = ControlMode.Guided },
            var state => state,
        };

        public void Tick(double nowS) => real.Tick(nowS);

        public void Prepare(Site site) => real.Prepare(site);

        public double CalibrateHeight(double upM) => real.CalibrateHeight(upM);

        public void RestoreHeightCorrection(double correctionM) => real.RestoreHeightCorrection(correctionM);

        public IEnumerable<PreflightCheck> Check() => disabled == Safeguard.Battery ? [] : real.Check();

        public CommandResult EnterGuided() => real.EnterGuided();

        public CommandResult Arm() => real.Arm();

        public CommandResult Disarm() => real.Disarm();

        public CommandResult TakeOff(double heightM) => real.TakeOff(heightM);

        // The gate would hold a setpoint back from the pilot's aircraft, so the blind agent is let into GUIDED first.
        public CommandResult Fly(in Setpoint setpoint) => disabled == Safeguard.Pilot && real.State.Mode == ControlMode.Other
            ? real.EnterGuided()
            : real.Fly(setpoint);

        public CommandResult Halt() => real.Halt();

        public CommandResult Land() => real.Land();

        public void CancelCommands() => real.CancelCommands();

        public CommandResult ResetBattery() => real.ResetBattery();

        public bool TryTakeRemark(out (Severity Severity, string Text) remark) => real.TryTakeRemark(out remark);
    }
}
