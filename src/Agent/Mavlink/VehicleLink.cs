using Cinefleet.Agent.Mavlink.Codec;

namespace Cinefleet.Agent.Mavlink;

/// <summary>Something that talks to the vehicle over the shared link.</summary>
internal interface IVehicleProtocol
{
    /// <summary>Gets each trusted frame from any component of the vehicle.</summary>
    void Receive(MavlinkFrame frame);

    /// <summary>Called only while the autopilot is heard.</summary>
    void Tick()
    {
    }

    /// <summary>Gets the outcome of every command. Null means that no answer came.</summary>
    void Answered(MavCommandRequest request, MavResult? result)
    {
    }

    /// <summary>The autopilot has restarted, and has forgotten everything that it was told.</summary>
    void Restarted();
}

/// <summary>
/// The MAVLink session with one vehicle. We use its own system id: as 255 we would mask the ground station's failsafe.
/// </summary>
internal sealed class VehicleLink
{
    private const double HeartbeatEveryS = 1;
    private const double GapS = 0.5;

    private static readonly Heartbeat Ours =
        new(default, VehicleType.OnboardController, AutopilotType.None, default, SystemState.Active);

    private readonly ArduPilotOptions options;
    private readonly Signing? signing;
    private readonly FrameReader reader = new();
    private readonly List<IVehicleProtocol> protocols = [];
    private readonly MessageStreams streams;
    private double heardS = double.NegativeInfinity;
    private double heartbeatDueS = double.NegativeInfinity;
    private bool awaitsHeartbeat;

    public VehicleLink(Action<ReadOnlySpan<byte>> send, ArduPilotOptions options)
    {
        this.options = options;
        signing = options.SigningKey is { } key ? new(key) : null;
        Writer = new(options.SystemId ?? 1, Components.Companion, send + options.Log, signing);
        Commands = new(Writer, Answered);
        streams = new(Ask);
    }

    public FrameWriter Writer { get; }

    public CommandQueue Commands { get; }

    public StatusTexts Remarks { get; } = new();

    public AutopilotClock Clock { get; } = new();

    /// <summary>The time of the latest tick or bytes.</summary>
    public double NowS { get; private set; }

    /// <summary>The autopilot's latest, or null until one is heard.</summary>
    public Heartbeat? Heartbeat { get; private set; }

    public bool Connected => NowS - heardS < 2 * options.StaleAfterS;

    public bool InGap => NowS - heardS > GapS;

    /// <summary>False from a gap until the next heartbeat, since a pilot may have taken over unseen.</summary>
    public bool KnowsMode => !InGap && !awaitsHeartbeat;

    public bool Armed => Heartbeat is { } beat && (beat.BaseMode & BaseModes.Armed) != 0;

    /// <summary>Mode numbers mean other things on any other firmware, so nothing else may be commanded.</summary>
    public bool IsArduCopter => Heartbeat is
    {
        Autopilot: AutopilotType.ArduPilot,
        Type: VehicleType.Quadrotor or VehicleType.Coaxial or VehicleType.Helicopter or VehicleType.Hexarotor
            or VehicleType.Octorotor or VehicleType.Tricopter or VehicleType.Dodecarotor or VehicleType.Decarotor,
    };

    public long SkippedBytes => reader.SkippedBytes;

    /// <summary>Frames dropped for their signature, or for lack of one.</summary>
    public long UntrustedFrames { get; private set; }

    /// <summary>The autopilot signs and we have no key, so it will ignore us on any port but USB.</summary>
    public bool LacksKey { get; private set; }

    public bool Signs => signing is not null;

    public void Join(IVehicleProtocol protocol) => protocols.Add(protocol);

    public void Subscribe(MessageId id, double rateHz) => streams.Subscribe(id, rateHz);

    /// <summary>Addressed and stamped, with every part in use and zero.</summary>
    public SetPositionTargetLocalNed EmptySetpoint() => new(
        (uint)((Clock.UptimeAt(NowS) ?? 0) * 1000), default, default, default, 0, 0, Ignored.None,
        Writer.System, Components.Autopilot, CoordinateFrame.LocalNed);

    public void Ask(MavCommandRequest request)
    {
        if (Connected && IsArduCopter)
        {
            Commands.Ask(NowS, request);
        }
    }

    public bool IsForUs(byte system, byte component) =>
        (system == 0 || system == Writer.System) && component is 0 or Components.Companion;

    public void Receive(double nowS, ReadOnlySpan<byte> bytes)
    {
        NowS = nowS;
        while (reader.TryRead(ref bytes, out var frame))
        {
            options.Log?.Invoke(frame.Bytes);
            if (signing?.Accepts(frame) == false)
            {
                UntrustedFrames++;
            }
            else if (IsFromVehicle(frame))
            {
                Dispatch(frame);
            }
        }
    }

    public void Tick(double nowS)
    {
        NowS = nowS;
        if (nowS >= heartbeatDueS)
        {
            heartbeatDueS = nowS + HeartbeatEveryS;
            Writer.Send(Ours);
        }

        Remarks.Tick(nowS);
        if (!Connected || !IsArduCopter)
        {
            // A command must not lie in wait, and take effect when the link comes back to a different situation.
            Commands.Clear();
            return;
        }

        streams.Tick(nowS);
        foreach (var protocol in protocols)
        {
            protocol.Tick();
        }

        // Last, so that the gate has withdrawn what may no longer be retried.
        Commands.Tick(nowS);
    }

    // Other vehicles' and ground stations' frames are forwarded to us too.
    private bool IsFromVehicle(MavlinkFrame frame)
    {
        if (Heartbeat is null && frame is { Id: MessageId.Heartbeat, Component: Components.Autopilot }
            && frame.System == (options.SystemId ?? frame.System) && frame.Read<Heartbeat>().Autopilot != AutopilotType.None)
        {
            Writer.System = frame.System;
            return true;
        }

        return Heartbeat is not null && frame.System == Writer.System;
    }

    private void Dispatch(MavlinkFrame frame)
    {
        if (frame.Component == Components.Autopilot)
        {
            awaitsHeartbeat = frame.Id != MessageId.Heartbeat && !KnowsMode;
            heardS = NowS;
            HearAutopilot(frame);
            streams.Heard(NowS, frame.Id);
        }

        if (frame.Id == MessageId.CommandAck
            && frame.Read<CommandAck>() is var ack
            && IsForUs(ack.TargetSystem, ack.TargetComponent))
        {
            Commands.Receive(NowS, frame.Component, ack);
        }

        foreach (var protocol in protocols)
        {
            protocol.Receive(frame);
        }
    }

    private void HearAutopilot(MavlinkFrame frame)
    {
        switch (frame.Id)
        {
            case MessageId.Heartbeat:
                Heartbeat = frame.Read<Heartbeat>();
                LacksKey = frame.IsSigned && signing is null;
                break;
            case MessageId.StatusText:
                Remarks.Receive(NowS, frame.Read<StatusText>());
                break;
            case MessageId.Attitude:
                Observe(frame.Read<Attitude>().BootMs);
                break;
            case MessageId.LocalPositionNed:
                Observe(frame.Read<LocalPositionNed>().BootMs);
                break;
            case MessageId.SystemTime:
                Observe(frame.Read<SystemTime>().BootMs);
                break;
        }
    }

    private void Observe(uint bootMs)
    {
        if (!Clock.Observe(NowS, bootMs, Armed))
        {
            return;
        }

        Commands.Clear();
        streams.Restarted(NowS);
        protocols.ForEach(protocol => protocol.Restarted());
    }

    private void Answered(MavCommandRequest request, MavResult? result)
    {
        streams.Answered(NowS, request, result);
        foreach (var protocol in protocols)
        {
            protocol.Answered(request, result);
        }
    }
}
