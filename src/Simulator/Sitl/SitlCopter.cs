using Cinefleet.Agent.Mavlink;
using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Geometry;
using Cinefleet.Simulator.Autopilots;

namespace Cinefleet.Simulator.Sitl;

/// <summary>
/// ArduCopter itself, held to the rehearsal's clock. The companion, the camera and the crew share its one link.
/// The truth is that of its physics, not of its estimator.
/// </summary>
internal sealed class SitlCopter : IAircraft, IDisposable
{
    private const double SampleS = 0.02;
    private const double OffGroundM = 0.03;
    private const double LevelWithinM = 0.5;
    private const byte CrewSystem = 255;

    private readonly CopterSetup setup;
    private readonly Action<ReadOnlySpan<byte>> send;
    private readonly SitlProcess process;
    private readonly FrameReader fromAutopilot = new();
    private readonly FrameReader fromCompanion = new();
    private readonly FrameWriter crew;
    private readonly SitlCamera camera;
    private readonly SitlRadio radio;
    private double nowS;
    private double sampledS;
    private double? restAmslM;
    private ServoOutputRaw pulses;
    private (SimState? State, bool Pulses) arriving;
    private (SimState State, double AtS)? sample;
    private Heartbeat heartbeat;
    private double battery;
    private bool batteryIsSet;
    private double headingDeg;
    private FailsafeKind failsafe;

    /// <param name="send">Gets one frame a call, only during <see cref="Step"/>.</param>
    public SitlCopter(SitlProgram program, CopterSetup setup, Action<ReadOnlySpan<byte>> send)
    {
        this.setup = setup;
        this.send = send;
        battery = setup.Drone.Charge;

        // SITL can start only on a whole second of GPS time, so its power came on a little before our zero.
        var startUtcS = (long)Math.Floor(setup.UtcAtZeroS);
        sampledS = startUtcS - setup.UtcAtZeroS;
        process = new(program, setup, startUtcS);
        crew = new(CrewSystem, Components.GroundStation, process.Write);
        radio = new(crew, setup.SystemId);
        camera = new(new(setup.SystemId, Components.Camera, process.Write));
        Truth = new(setup.Pad, Enu.Zero, false, false, battery, default, false, default);
    }

    public AircraftTruth Truth { get; private set; }

    private bool Armed => (heartbeat.BaseMode & BaseModes.Armed) != 0;

    /// <summary>The maker of a rehearsal's aircraft.</summary>
    /// <exception cref="BadInputException">The mission needs ground that SITL does not have.</exception>
    public static Func<CopterSetup, Action<ReadOnlySpan<byte>>, IAircraft> For(
        Mission mission, SitlProgram program, Action<string> warn)
    {
        var level = mission.Bases.Select(home => home.Path.At(0).Up).FirstOrDefault();
        var uneven = Array.Find(mission.Bases, home =>
            home.Path.Points.Any(point => point.Position.DistanceTo(home.Path.At(0) with { Up = level }) > LevelWithinM));
        if (uneven is not null)
        {
            throw new BadInputException(
                $"SITL's ground is level and still, and the base '{uneven.Id}' moves or lies at another height. "
                + "Rehearse without --sitl.");
        }

        if (!program.IsIsolated)
        {
            warn("This system allows no network namespace, so SITL's radio input (UDP port 5501) is open to your network.");
        }

        return (setup, send) => new SitlCopter(program, setup, send);
    }

    // Whole frames only, so that the crew's and the camera's can go between them.
    public void Receive(double nowS, ReadOnlySpan<byte> bytes)
    {
        while (fromCompanion.TryRead(ref bytes, out var frame))
        {
            process.Write(frame.Bytes);
        }
    }

    public void Step(double nowS)
    {
        radio.Step(nowS, Truth.Velocity, headingDeg);
        while (sampledS < nowS - SampleS)
        {
            var bytes = process.Read();
            while (fromAutopilot.TryRead(ref bytes, out var frame))
            {
                Hear(frame);
            }
        }

        if (sample is var (state, atS))
        {
            var velocity = new Enu(state.Velocity.Y, state.Velocity.X, -state.Velocity.Z);
            var heightM = state.AmslM - (restAmslM ??= state.AmslM);
            var position = setup.Frame.ToLocal(new(state.LatE7 * 1e-7, state.LonE7 * 1e-7, state.AmslM)) with
            {
                Up = setup.Pad.Up + heightM,
            };
            headingDeg = double.RadiansToDegrees(state.YawRad);
            camera.Step(nowS, nowS - this.nowS, pulses, headingDeg);
            Truth = new(
                position + (velocity * (nowS - atS)),
                velocity,
                Armed,
                heightM > OffGroundM,
                battery,
                camera.Bearing,
                camera.Recording,
                VehicleMode.ControlModeOf(heartbeat.CustomMode))
            {
                Failsafe = failsafe,
            };
        }

        this.nowS = nowS;
    }

    public void SetBattery(double share)
    {
        battery = share;
        batteryIsSet = false;
        Truth = Truth with { Battery = share };
    }

    /// <summary>The power stays on: the rehearsal's crew allows far less than the 42 s in which SITL boots.</summary>
    public void SwapBattery()
    {
        if (!Armed)
        {
            SetBattery(1);
        }
    }

    public void PilotTakesOver() => radio.SwitchToLoiter();

    public void PilotFlies(Enu velocity) => radio.Velocity = velocity;

    public void PilotHandsBack() => radio.Velocity = Enu.Zero;

    public void SetRadio(bool inRange) => radio.SetInRange(inRange);

    public void Dispose() => process.Dispose();

    // Only its words tell which failsafe has acted, and they come just before the change of mode.
    private static FailsafeKind FailsafeIn(StatusText status)
    {
        var chunk = status.Text;
        ReadOnlySpan<byte> text = chunk;
        return text.StartsWith("Battery Failsafe"u8) ? FailsafeKind.Battery
            : text.StartsWith("Radio Failsafe\0"u8) ? FailsafeKind.Radio
            : text.IndexOf("breached"u8) >= 0 ? FailsafeKind.Fence
            : FailsafeKind.None;
    }

    private void Hear(MavlinkFrame frame)
    {
        if (frame.Id == SimState.Id || frame.Id == ServoOutputRaw.Id)
        {
            Sample(frame);
            return;
        }

        switch (frame.Id)
        {
            case MessageId.Heartbeat:
                var wasArmed = Armed;
                heartbeat = frame.Read<Heartbeat>();
                failsafe = Armed && !wasArmed ? FailsafeKind.None : failsafe;
                radio.Velocity = Armed ? radio.Velocity : Enu.Zero;
                SetUp();
                break;
            case MessageId.StatusText when Armed && FailsafeIn(frame.Read<StatusText>()) is not FailsafeKind.None and var kind:
                failsafe = kind;
                break;
            case MessageId.CommandAck
                when frame.Read<CommandAck>() is { Command: MavCommand.ResetBattery, TargetSystem: CrewSystem }:
                batteryIsSet = true;
                break;
            case MessageId.BatteryStatus when batteryIsSet && frame.Read<BatteryStatus>().Battery == 0:
                battery = 1 - (frame.Read<BatteryStatus>().ConsumedMah / SitlSetup.CapacityMah(setup));
                break;
            case MessageId.CommandLong:
                camera.Obey(frame.Read<CommandLong>());
                break;
        }

        send(frame.Bytes);
    }

    // The two messages leave together, and the pulses carry the time of both.
    private void Sample(MavlinkFrame frame)
    {
        if (frame.Id == SimState.Id)
        {
            arriving.State = frame.Read<SimState>();
        }
        else
        {
            var latest = frame.Read<ServoOutputRaw>();

            // Its microseconds wrap round every 71 minutes.
            sampledS = sampledS + (unchecked(latest.BootUs - pulses.BootUs) * 1e-6);
            pulses = latest;
            arriving.Pulses = true;
        }

        if (arriving is ({ } state, true))
        {
            sample = (state, sampledS);
            arriving = default;
        }
    }

    private void SetUp()
    {
        if (sample is null)
        {
            radio.SilenceOwnReceiver();
            Ask(MavCommand.SetMessageInterval, (float)SimState.Id, SampleS * 1e6);
            Ask(MavCommand.SetMessageInterval, (float)ServoOutputRaw.Id, SampleS * 1e6);
            Ask(MavCommand.SetMessageInterval, (float)MessageId.BatteryStatus, 0.5e6);
        }
        else if (!batteryIsSet)
        {
            Ask(MavCommand.ResetBattery, 1, battery * 100);
        }
    }

    private void Ask(MavCommand command, float first, double second) =>
        crew.Send(new CommandLong(first, (float)second, 0, 0, 0, 0, 0, command, setup.SystemId, Components.Autopilot, 0));
}
