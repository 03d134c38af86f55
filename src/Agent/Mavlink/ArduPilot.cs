using Cinefleet.Agent.Flight;
using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Agent.Mavlink.Fencing;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Mavlink;

/// <summary>ArduCopter over MAVLink. Bytes and time go in, bytes come out. Use it from one thread.</summary>
internal sealed class ArduPilot : IAutopilot
{
    private readonly Parameters parameters;
    private readonly Guidance guidance;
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
        Link.Join(guidance = new(Link, Navigation));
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
        (this.site, graded) = (site, null);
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

    public void EnterGuided() => guidance.EnterGuided();

    public void Arm() => guidance.SetArmed(true);

    public void Disarm() => guidance.SetArmed(false);

    public void TakeOff(double heightM) => guidance.TakeOff(heightM);

    public void Fly(in Setpoint setpoint) => guidance.Fly(setpoint);

    public void Halt() => guidance.Halt();

    public void Land() => guidance.Land();

    public void CancelCommands() => guidance.CancelCommands();

    public void ResetBattery() => Link.Ask(new(MavCommand.ResetBattery, P1: 1, P2: 100));

    public bool TryTakeRemark(out (Severity Severity, string Text) remark) => Link.Remarks.TryTake(out remark);

    private void Refresh()
    {
        // With a position and no battery, an agent that has just restarted in flight would turn for home.
        var estimate = health.Settled ? Navigation.Estimate : null;
        State = new()
        {
            Connected = Link.Connected && Link.IsArduCopter,
            Mode = Guidance.ControlModeOf(guidance.Mode),
            ModeName = guidance.ModeName,
            Armed = Link.Armed,
            OnGround = guidance.OnGround,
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
