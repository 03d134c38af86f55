using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Mavlink.Parameters;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Mavlink;

/// <summary>ArduCopter over MAVLink. Bytes and time go in, bytes come out. Use it from one thread.</summary>
internal sealed class ArduPilot : IAutopilot
{
    private readonly ParameterReader parameters;
    private readonly VehicleMode vehicle;
    private readonly CommandGate gate;
    private readonly GuidedControl guided;
    private readonly VehicleHealth health;
    private readonly FenceUpload fence;
    private Site? site;
    private (int Revision, bool AtHome, PreflightCheck[] Checks)? graded;

    /// <param name="send">Gets one frame a call. It must not block, nor call back into this.</param>
    public ArduPilot(Action<ReadOnlySpan<byte>> send, ArduPilotOptions? options = null)
    {
        options ??= new();
        Link = new(send, options);
        Link.Join(Navigation = new(Link, options.StaleAfterS));
        Link.Join(parameters = new(Link));
        Link.Join(vehicle = new(Link));
        Link.Join(gate = new(Link, vehicle));
        Link.Join(guided = new(Link, Navigation, gate));
        Link.Join(health = new(Link, parameters.Values, vehicle));
        Link.Join(fence = new(Link, parameters.Values, Navigation, options.UploadFence));
    }

    public VehicleState State { get; private set; }

    public VehicleLink Link { get; }

    public Navigation Navigation { get; }

    public void Receive(double nowS, ReadOnlySpan<byte> bytes) => Link.Receive(nowS, bytes);

    public void Tick(double nowS)
    {
        Link.Tick(nowS);
        Refresh();
    }

    public void Prepare(Site site)
    {
        this.site = site;
        graded = null;
        Navigation.UseFrame(site.Frame);
        fence.Prepare(site);
        Refresh();
    }

    public double CalibrateHeight(double upM)
    {
        RestoreHeightCorrection(Navigation.HeightCorrectionM + (upM - Navigation.Estimate?.Position.Up ?? 0));
        return Navigation.HeightCorrectionM;
    }

    public void RestoreHeightCorrection(double correctionM)
    {
        if (double.IsFinite(correctionM))
        {
            Navigation.HeightCorrectionM = correctionM;
            Refresh();
        }
    }

    public IEnumerable<PreflightCheck> Check()
    {
        var connection = health.CheckLink();
        if (!Link.Connected || !Link.IsArduCopter)
        {
            return [connection];
        }

        var home = State.Armed ? null : State.Position;
        if (graded is not { } known || known.Revision != parameters.Revision || known.AtHome != home.HasValue)
        {
            var checks = parameters.Settled
                ? ParameterChecks.Of(parameters.Values, site, Link.Writer.System, home)
                : [new("parameters", Grade.Fail, "Still reading the autopilot's parameters")];
            graded = known = (parameters.Revision, home.HasValue, checks);
        }

        return [connection, Navigation.CheckFix(), Navigation.CheckEstimator(), .. known.Checks, fence.Check()];
    }

    public CommandResult EnterGuided() => gate.EnterGuided();

    public CommandResult Arm() => gate.Arm();

    public CommandResult Disarm() => gate.Disarm();

    public CommandResult TakeOff(double heightM) => gate.TakeOff(heightM);

    public CommandResult Fly(in Setpoint setpoint) => guided.Fly(setpoint);

    public CommandResult Halt() => gate.Halt();

    public CommandResult Land() => gate.Land();

    public void CancelCommands() => gate.CancelCommands();

    public CommandResult ResetBattery() => gate.ResetBattery(health.ResettableMonitors());

    public bool TryTakeRemark(out (Severity Severity, string Text) remark) => Link.Remarks.TryTake(out remark);

    private void Refresh()
    {
        // With a position and no battery, an agent that has just restarted in flight would turn for home.
        var estimate = health.Settled ? Navigation.Estimate : null;
        State = new()
        {
            Connected = Link.Connected && Link.IsArduCopter,
            Mode = VehicleMode.ControlModeOf(vehicle.Mode),
            ModeName = vehicle.Name,
            Armed = Link.Armed,
            OnGround = vehicle.OnGround,
            FailsafeActive = vehicle.FailsafeActive,
            Position = estimate?.Position,
            PositionAgeS = estimate is null ? 0 : Navigation.EstimateAgeS,
            Velocity = estimate?.Velocity ?? Enu.Zero,
            HeadingDeg = Navigation.HeadingDeg,
            Thrust = Navigation.Thrust,
            Battery = health.Battery,
            VoltageV = health.VoltageV,
            UtcS = Link.Connected ? Navigation.UtcS : null,
            UptimeS = Link.Connected ? Link.Clock.UptimeAt(Link.NowS) : null,
        };
    }
}
