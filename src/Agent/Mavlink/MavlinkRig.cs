using Cinefleet.Agent.Camera;
using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Mavlink;

/// <summary>A gimbal behind the autopilot's gimbal manager, and a camera that speaks the MAVLink camera protocol.</summary>
internal sealed class MavlinkRig : ICameraRig, IVehicleProtocol
{
    private const double StaleAfterS = 3;
    private const double AskAgainAfterS = 5;
    private const double ZoomEveryS = 0.2;
    private const double SteadyEveryS = 1;
    private const float ZoomAsPercent = 2;
    private const string NeedsKey =
        "Signing applies to all the autopilot's MAVLink 2 ports, so a gimbal or camera on one needs the key too";

    private readonly VehicleLink link;
    private readonly Navigation navigation;
    private readonly byte camera;
    private GimbalManagerInformation? limits;
    private CameraCapabilities? capabilities;
    private (Bearing Bearing, bool Faulty, double HeardS)? reported;
    private (Bearing Bearing, double SentS)? pointed;
    private (bool? Wanted, bool? Confirmed, double DueS) recording = (null, null, double.NegativeInfinity);
    private (float? Wanted, float? Confirmed, double DueS) zoom = (null, null, double.NegativeInfinity);
    private double inquireS = double.NegativeInfinity;

    /// <summary>Shares the autopilot's link, and is ticked with it.</summary>
    /// <param name="cameraComponent">1 for a camera that the autopilot drives, or the camera's own component id.</param>
    public MavlinkRig(ArduPilot autopilot, byte cameraComponent = Components.Autopilot)
    {
        link = autopilot.Link;
        navigation = autopilot.Navigation;
        camera = cameraComponent;
        link.Join(this);
        link.Subscribe(MessageId.GimbalDeviceAttitudeStatus, 5);
    }

    /// <summary>0 until the gimbal has said, so that the airframe does all the turning.</summary>
    public double PanLimitDeg => limits is { YawMinRad: <= 0, YawMaxRad: >= 0 } known
        ? Math.Min(180, double.RadiansToDegrees(Math.Min(-known.YawMinRad, known.YawMaxRad)))
        : 0;

    public Bearing? Pointing => link.NowS - reported?.HeardS < StaleAfterS ? reported?.Bearing : null;

    public void Point(Bearing bearing)
    {
        if (!link.Connected || !double.IsFinite(bearing.YawDeg + bearing.PitchDeg)
            || (pointed is var (last, sentS) && last == bearing && link.NowS - sentS < SteadyEveryS))
        {
            return;
        }

        pointed = (bearing, link.NowS);
        link.Writer.Send(new GimbalManagerSetPitchyaw(
            (uint)GimbalFlags.YawLock,
            (float)double.DegreesToRadians(Math.Clamp(bearing.PitchDeg, -90, 90)),
            (float)double.DegreesToRadians(Angles.WrapDeg(bearing.YawDeg - (navigation.Frame?.NorthYawDeg ?? 0))),
            float.NaN, float.NaN, link.Writer.System, Components.Autopilot, Device: 0));
    }

    public void Zoom(double share) =>
        zoom.Wanted = double.IsFinite(share) ? (float)Math.Round(100 * Math.Clamp(share, 0, 1)) : zoom.Wanted;

    public void Record(bool on)
    {
        if (on != recording.Wanted)
        {
            // A late retry of the opposite command would undo this one.
            link.Commands.Cancel(on ? MavCommand.StopVideo : MavCommand.StartVideo);
            link.Commands.Cancel(on ? MavCommand.StartVideo : MavCommand.StopVideo);
            recording = (on, null, link.NowS);
            SendRecording();
        }
    }

    public PreflightCheck Check()
    {
        var (grade, text) = (Pointing, reported?.Faulty, capabilities) switch
        {
            (null, _, _) => (Grade.Warning, "No gimbal reports to the autopilot. Check MNT1_TYPE"),
            (_, true, _) => (Grade.Warning, "The gimbal reports a fault"),
            (_, _, null) =>
                (Grade.Warning, "The gimbal works, but no camera answers, so start recording by hand. Check CAM1_TYPE"),
            (_, _, { } able) when (able & CameraCapabilities.Video) == 0 =>
                (Grade.Warning, "The gimbal works, but the camera takes no video commands, so start recording by hand"),
            _ => (Grade.Pass, $"The gimbal pans {PanLimitDeg:0}° each way, and the camera records"),
        };
        var unfound = Pointing is null || capabilities is null or 0;
        return new("gimbal", grade, unfound && link.Signs ? $"{text}. {NeedsKey}" : text);
    }

    public void Receive(MavlinkFrame frame)
    {
        switch (frame.Id)
        {
            case MessageId.GimbalManagerInformation when frame.Component == Components.Autopilot:
                limits = frame.Read<GimbalManagerInformation>();
                break;
            case MessageId.CameraInformation when frame.Component == camera:
                capabilities = frame.Read<CameraInformation>().Capabilities;
                break;
            case MessageId.GimbalDeviceAttitudeStatus when frame.Component == Components.Autopilot:
                Hear(frame.Read<GimbalDeviceAttitudeStatus>());
                break;
        }
    }

    public void Tick()
    {
        if (link.NowS >= inquireS)
        {
            inquireS = link.NowS + AskAgainAfterS;
            if (limits is null)
            {
                link.Ask(new(MavCommand.RequestMessage, (float)MessageId.GimbalManagerInformation));
            }

            // The autopilot answers with no capabilities until it has found the camera itself.
            if (capabilities is null or 0)
            {
                link.Ask(new(MavCommand.RequestMessage, (float)MessageId.CameraInformation, Component: camera));
            }
        }

        SendRecording();
        if (zoom.Wanted is { } percent
            && percent != zoom.Confirmed
            && link.NowS >= zoom.DueS
            && !link.Commands.IsPending(MavCommand.SetZoom))
        {
            zoom.DueS = link.NowS + ZoomEveryS;
            link.Ask(new(MavCommand.SetZoom, ZoomAsPercent, percent, Component: camera));
        }
    }

    public void Answered(MavCommandRequest request, MavResult? result)
    {
        var accepted = result == MavResult.Accepted;
        switch (request.Command)
        {
            case MavCommand.SetZoom:
                zoom = accepted ? zoom with { Confirmed = request.P2 } : zoom with { DueS = link.NowS + AskAgainAfterS };
                break;
            case MavCommand.StopVideo when result is not null:
                // Many cameras refuse to stop when they are not recording.
                recording.Confirmed = false;
                break;
            case MavCommand.StartVideo when accepted:
                recording.Confirmed = true;
                break;
            case MavCommand.StartVideo:
                recording.DueS = link.NowS + AskAgainAfterS;
                link.Remarks.Add(link.NowS, Severity.Warning, "The camera did not start recording");
                break;
        }
    }

    public void Restarted()
    {
        limits = null;
        capabilities = null;
        reported = null;
        recording.Confirmed = null;
        zoom.Confirmed = null;
        inquireS = link.NowS;
    }

    private void SendRecording()
    {
        if (recording.Wanted is { } on && on != recording.Confirmed && link.NowS >= recording.DueS)
        {
            link.Ask(new(on ? MavCommand.StartVideo : MavCommand.StopVideo, Component: camera));
        }
    }

    private void Hear(GimbalDeviceAttitudeStatus status)
    {
        // ArduPilot reports yaw from the nose even under a yaw lock, and says so with the newer flag, which therefore wins.
        var fromNorth = (status.Flags & GimbalFlags.YawFromNose) == 0
            && (status.Flags & (GimbalFlags.YawFromNorth | GimbalFlags.YawLock)) != 0;
        var yawDeg = double.RadiansToDegrees(status.Rotation.YawRad)
            + (fromNorth ? navigation.Frame?.NorthYawDeg ?? 0 : navigation.HeadingDeg);
        var pitchDeg = double.RadiansToDegrees(status.Rotation.PitchRad);
        if (double.IsFinite(yawDeg + pitchDeg))
        {
            reported = (new(Angles.WrapDeg(yawDeg), pitchDeg), status.Failures != 0, link.NowS);
        }
    }
}
