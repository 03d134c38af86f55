using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Mavlink;

/// <summary>ArduCopter over MAVLink. Bytes and time go in, bytes come out. Use it from one thread.</summary>
internal sealed class ArduPilot : IAutopilot
{
    private readonly ParameterReader parameters;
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
        Link.Join(parameters = new(Link, ParameterChecks.Names));
        Link.Join(guided = new(Link, Navigation));
        Link.Join(health = new(Link, parameters));
        Link.Join(fence = new(Link, parameters, Navigation, options.UploadFence));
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
            graded = known = (parameters.Revision, home.HasValue, ParameterChecks.Of(parameters, site, Link.Writer.System, home));
        }

        return [connection, Navigation.CheckFix(), Navigation.CheckEstimator(), .. known.Checks, fence.Check()];
    }

    public void EnterGuided() => guided.EnterGuided();

    public void Arm() => guided.SetArmed(true);

    public void Disarm() => guided.SetArmed(false);

    public void TakeOff(double heightM) => guided.TakeOff(heightM);

    public void Fly(in Setpoint setpoint) => guided.Fly(setpoint);

    public void Halt() => guided.Halt();

    public void Land() => guided.Land();

    public void CancelCommands() => guided.CancelCommands();

    public void ResetBattery() => Link.Ask(new(MavCommand.ResetBattery, P1: 1, P2: 100));

    public bool TryTakeRemark(out (Severity Severity, string Text) remark) => Link.Remarks.TryTake(out remark);

    private void Refresh()
    {
        // With a position and no battery, an agent that has just restarted in flight would turn for home.
        var estimate = health.Settled ? Navigation.Estimate : null;
        State = new()
        {
            Connected = Link.Connected && Link.IsArduCopter,
            Mode = GuidedControl.ControlModeOf(guided.Mode),
            ModeName = guided.ModeName,
            Armed = Link.Armed,
            OnGround = guided.OnGround,
            Position = estimate?.Position,
            PositionAgeS = estimate is null ? 0 : Navigation.EstimateAgeS,
            Velocity = estimate?.Velocity ?? Enu.Zero,
            HeadingDeg = Navigation.HeadingDeg,
            Battery = health.Battery,
            VoltageV = health.VoltageV,
            UtcS = Link.Connected ? Navigation.UtcS : null,
            UptimeS = Link.Connected ? Link.Clock.UptimeAt(Link.NowS) : null,
        };
    }
}
