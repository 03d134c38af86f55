using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Camera;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Tests.Flight;

/// <summary>An aircraft and camera that do just as they are told, over level ground, and remember what that was.</summary>
internal sealed class PerfectAutopilot : IAutopilot, ICameraRig
{
    private const double StepS = FlightBench.StepS;

    private Enu velocity;
    private double? takeOffToM;

    public Enu Position { get; set; }

    public ControlMode Mode { get; set; }

    public bool Armed { get; set; }

    public bool Connected { get; set; } = true;

    public bool HasPosition { get; set; } = true;

    /// <summary>It is too heavy to climb higher.</summary>
    public double CeilingM { get; set; } = double.PositiveInfinity;

    public bool FailsafeActive { get; set; }

    public bool WillArm { get; set; } = true;

    public double? Battery { get; set; } = 1;

    public double UptimeS { get; private set; }

    public double UtcS => 1.8e9 + UptimeS;

    public Grade Fix { get; set; }

    public List<string> Commands { get; } = [];

    public List<MotionState> Setpoints { get; } = [];

    public bool Recording { get; private set; }

    public VehicleState State => new()
    {
        Connected = Connected,
        Mode = Mode,
        ModeName = Mode.ToString(),
        Armed = Armed,
        FailsafeActive = FailsafeActive,
        OnGround = Position.Up <= 0,
        Position = HasPosition ? Position : null,
        Velocity = velocity,
        Battery = Battery,
        UptimeS = UptimeS,
        UtcS = UtcS,
    };

    public double PanLimitDeg => 180;

    public Bearing? Pointing { get; private set; }

    public void Step()
    {
        velocity = Mode switch
        {
            _ when !Armed => Enu.Zero,
            ControlMode.Land => -Enu.Skyward,
            ControlMode.Other => Enu.Zero,
            _ => takeOffToM is { } topM ? Enu.Skyward * (Position.Up < topM ? 2 : 0) : velocity,
        };
        Position += velocity * StepS;
        Position = Position with { Up = Math.Clamp(Position.Up, 0, CeilingM) };
        Armed &= !(Mode == ControlMode.Land && Position.Up <= 0);
        Battery -= Armed ? StepS / Field.Red.EnduranceS : 0;
        UptimeS += StepS;
    }

    public void Tick(double nowS)
    {
    }

    public void Prepare(Site site)
    {
    }

    public double CalibrateHeight(double upM) => 0;

    public void RestoreHeightCorrection(double correctionM)
    {
    }

    public IEnumerable<PreflightCheck> Check() => [new("fix", Fix, $"The fix is graded {Fix}.")];

    public CommandResult EnterGuided() => Obey(nameof(EnterGuided), () => Mode = ControlMode.Guided);

    public CommandResult Arm() => Obey(nameof(Arm), () => Armed = WillArm);

    public CommandResult Disarm() => Obey(nameof(Disarm), () => Armed = false);

    public CommandResult TakeOff(double heightM) => Obey(nameof(TakeOff), () => takeOffToM = heightM);

    public CommandResult Halt() => Obey(nameof(Halt), () => velocity = Enu.Zero);

    public CommandResult Land() => Obey(nameof(Land), () => Mode = ControlMode.Land);

    public CommandResult Fly(in Setpoint setpoint)
    {
        Setpoints.Add(setpoint.Motion);
        (takeOffToM, Position) = (null, setpoint.Motion.Position);
        velocity = setpoint.Motion.Velocity + (setpoint.Motion.Acceleration * (StepS / 2));
        return CommandResult.Sent;
    }

    public void CancelCommands()
    {
    }

    public CommandResult ResetBattery() => Obey(nameof(ResetBattery), () => { });

    public bool TryTakeRemark(out (Severity Severity, string Text) remark)
    {
        remark = default;
        return false;
    }

    public void Point(Bearing bearing) => Pointing = bearing;

    public void Zoom(double share)
    {
    }

    public void Record(bool on) => Recording = on;

    PreflightCheck ICameraRig.Check() => new("gimbal", Grade.Pass, "Fitted.");

    private CommandResult Obey(string command, Action effect)
    {
        Commands.Add(command);
        effect();
        return CommandResult.Sent;
    }
}
