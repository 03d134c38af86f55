using System.Buffers;
using Cinefleet.Agent.Mavlink;
using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Geometry;

namespace Cinefleet.Simulator.Autopilots;

/// <summary>
/// An ArduCopter in a few microseconds a step: seeded, with no clock or socket, and reached only through MAVLink.
/// </summary>
internal sealed partial class SimulatedCopter : IAircraft
{
    private const double LongestStepS = 0.101;
    private const double EstimateWandersS = 30;

    // Setpoints that were on their way when the pilot switched are no offence.
    private const double NoticeWithinS = 1;

    private readonly CopterSetup setup;
    private readonly Dictionary<string, double> tuning;
    private readonly Dictionary<ParamName, float> parameters;
    private readonly Random random;
    private readonly Airframe airframe;
    private readonly FlightController controller;
    private readonly SimulatedFence fence;
    private readonly SimulatedBattery battery;
    private readonly SimulatedFailsafes failsafes;
    private readonly Signing? signing;
    private readonly FrameReader reader = new();
    private readonly FrameWriter writer;
    private SimulatedCamera camera = new();
    private ArrayBufferWriter<byte> inbox = new();
    private ArrayBufferWriter<byte> reading = new();
    private double nowS = double.NaN;
    private double arrivedS;
    private double poweredS;
    private (GpsGlobalOrigin Origin, EstimatorFrame Frame)? estimator;
    private Enu estimateError;
    private bool radioInRange = true;
    private bool pilotReaches;
    private double? pilotSinceS;

    /// <param name="send">Gets one frame a call, only during <see cref="Step"/>. It may call <see cref="Receive"/>.</param>
    public SimulatedCopter(CopterSetup setup, Action<ReadOnlySpan<byte>> send)
    {
        this.setup = setup;
        tuning = setup.Tuning();
        parameters = tuning
            .Select(entry => setup.IsCopter47 ? Copter47.Renamed(entry.Key, entry.Value) : (Name: entry.Key, entry.Value))
            .ToDictionary(entry => ParamName.Of(entry.Name), entry => (float)entry.Value);
        random = new(setup.Seed);
        airframe = new(setup, tuning);
        controller = new(airframe, tuning, random);
        signing = setup.SigningKey is { } key ? new(key) : null;
        writer = new(setup.SystemId, Components.Autopilot, send, signing);
        fence = new(setup, writer);
        battery = new(setup.Drone.Charge, tuning);
        failsafes = new(tuning, controller, Say);
    }

    public AircraftTruth Truth => new(
        airframe.Position, airframe.Velocity, controller.Armed, !airframe.Touching, battery.Share, camera.Bearing,
        camera.Recording, VehicleMode.ControlModeOf(controller.Mode))
    {
        Failsafe = failsafes.Acted,
        Wrecked = airframe.Wrecked,
        Zoom = camera.ZoomPercent / 100,
    };

    public CopterMode Mode => controller.Mode;

    public double HeadingDeg => airframe.HeadingDeg;

    public double ZoomPercent => camera.ZoomPercent;

    /// <inheritdoc cref="Airframe.HardestTouchdownMps"/>
    public double HardestTouchdownMps => airframe.HardestTouchdownMps;

    /// <summary>Where the air is going, in m/s. It brings gusts, and takes from the top speed.</summary>
    public Flat Wind
    {
        get => airframe.Wind;
        set => airframe.Wind = value;
    }

    /// <summary>At 1, a cruise empties a full battery in the drone's endurance.</summary>
    public double DrainFactor { get; set; } = 1;

    /// <summary>From a take-over until the aircraft is disarmed or handed back.</summary>
    public bool PilotHasIt => pilotSinceS is not null;

    /// <summary>How often the companion changed mode, or commanded the aircraft, while the pilot had it.</summary>
    public int PilotOverrides { get; private set; }

    public void Receive(double nowS, ReadOnlySpan<byte> bytes)
    {
        arrivedS = nowS;
        inbox.Write(bytes);
    }

    public void Step(double nowS)
    {
        if (double.IsNaN(this.nowS))
        {
            this.nowS = nowS;
            PowerOn();
        }

        ReadInbox();
        if (pilotReaches && radioInRange)
        {
            pilotReaches = false;
            SetMode(CopterMode.Loiter);
            pilotSinceS = this.nowS;
        }

        while (this.nowS < nowS)
        {
            var stepS = Math.Min(nowS - this.nowS, LongestStepS);
            this.nowS = stepS < LongestStepS ? nowS : this.nowS + stepS;
            Advance(stepS);
        }

        pilotSinceS = controller.Armed ? pilotSinceS : null;
        SendStreams();
    }

    public void SetBattery(double share) => battery.Set(share);

    public void SwapBattery()
    {
        if (controller.Armed)
        {
            return;
        }

        battery.Swap();
        if (setup.SwapRestarts)
        {
            PowerOn();
        }
    }

    public void PilotTakesOver() => pilotReaches = true;

    public void PilotFlies(Enu velocity) => controller.PilotVelocity = radioInRange ? velocity : Enu.Zero;

    public void SetRadio(bool inRange) => radioInRange = inRange;

    public void PilotHandsBack()
    {
        controller.PilotVelocity = Enu.Zero;
        pilotSinceS = null;
        pilotReaches = false;
    }

    private void PowerOn()
    {
        poweredS = nowS;
        estimator = null;
        battery.Set(battery.Share);
        failsafes.ClearBattery();
        fence.Enabled = false;
        camera = new();
        estimateError = estimateError with { Up = ((2 * random.NextDouble()) - 1) * setup.HeightErrorM };
        controller.SetMode(nowS, CopterMode.Stabilize);
        ResetStreams();
    }

    private void Advance(double stepS)
    {
        controller.Step(nowS, stepS);
        camera.Step(stepS, airframe.HeadingDeg, estimator?.Frame.NorthYawDeg ?? 0);
        estimateError = Noise.Wander(estimateError.Flat, setup.PositionErrorM, stepS / EstimateWandersS, random)
            .AtHeight(estimateError.Up);
        if (estimator is null && nowS - poweredS >= setup.BootS)
        {
            var here = setup.Frame.ToGeo(airframe.Position + estimateError);
            var origin = new GpsGlobalOrigin((int)(here.LatDeg * 1e7), (int)(here.LonDeg * 1e7), (int)(here.AmslM * 100) * 10);
            estimator = (origin, new(setup.Frame, origin));
            writer.Send(origin);
        }

        var draw = PowerDraw.Share(airframe.Velocity - Wind.AtHeight(0), setup.Drone.SpeedMps);
        battery.Drain(controller.Armed ? stepS * draw * DrainFactor / setup.Drone.EnduranceS : 0);
        WatchFailsafes();
    }

    private void WatchFailsafes()
    {
        var mode = controller.Mode;
        failsafes.WatchBattery(nowS, battery.CountedMah);
        failsafes.WatchRadio(nowS, radioInRange);
        failsafes.WatchFence(nowS, fence.Forbids((airframe.Position + estimateError).Flat));
        if (controller.Mode != mode)
        {
            Send(MessageId.Heartbeat);
        }
    }

    private void SetMode(CopterMode mode)
    {
        controller.SetMode(nowS, mode);
        Send(MessageId.Heartbeat);
    }

    // An answer may bring the next request at once, so the two buffers take turns.
    private void ReadInbox()
    {
        while (inbox.WrittenCount > 0)
        {
            (reading, inbox) = (inbox, reading);
            var bytes = reading.WrittenSpan;
            while (reader.TryRead(ref bytes, out var frame))
            {
                if (signing?.Accepts(frame) != false)
                {
                    Handle(frame);
                }
            }

            reading.ResetWrittenCount();
        }
    }
}
