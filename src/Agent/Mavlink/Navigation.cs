using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Mavlink;

/// <summary>
/// Where the autopilot says that it is, in the mission's frame. Heights come from the estimator's origin, which stays put,
/// and never from home, which moves at each arming.
/// </summary>
internal sealed class Navigation : IVehicleProtocol
{
    private const double FarthestM = 1e6;
    private const double FastestMps = 200;
    private const double StatusStaleAfterS = 5;
    private const uint SlowPositionMs = 220;

    // ArduPilot sets its clock by a fix as it arrives, and reckons that receivers take 0.12 to 0.22 s to send one.
    // Left in, that would make every target's fix seem fresher than it is, and the drone trail by as long.
    private const double ReceiverLagS = 0.17;

    // The variance at which ArduCopter's own failsafe acts.
    private const float Limit = 0.8f;
    private const byte Fix3D = 3;
    private const EstimatorFlags Needed = EstimatorFlags.Attitude | EstimatorFlags.Velocity | EstimatorFlags.Position;

    private readonly VehicleLink link;
    private readonly double staleAfterS;
    private LocalFrame? mission;
    private GpsGlobalOrigin? origin;
    private (LocalPositionNed Report, double HeardS)? local;
    private (EkfStatusReport Report, double HeardS)? estimator;
    private (GpsRawInt Report, double HeardS)? gps;
    private Attitude attitude;
    private double? bootUtcS;
    private bool cameSlowly;

    public Navigation(VehicleLink link, double staleAfterS)
    {
        this.link = link;
        this.staleAfterS = staleAfterS;
        link.Subscribe(MessageId.Attitude, 10);
        link.Subscribe(MessageId.LocalPositionNed, 20);
        link.Subscribe(MessageId.EkfStatusReport, 2);
        link.Subscribe(MessageId.GpsRawInt, 1);
        link.Subscribe(MessageId.SystemTime, 1);
        link.Subscribe(MessageId.GpsGlobalOrigin, 0.2);

        // Only for the log, where ground stations draw the track from it.
        link.Subscribe(MessageId.GlobalPositionInt, 2);
    }

    /// <summary>Null until both origins are known.</summary>
    public EstimatorFrame? Frame { get; private set; }

    /// <summary>Added to the autopilot's heights.</summary>
    public double HeightCorrectionM { get; set; }

    /// <summary>Null for an attitude that is not a number, or far from level flight.</summary>
    public Flat? Thrust => LeanGeometry.ThrustOf(attitude.RollRad, attitude.PitchRad, HeadingDeg);

    public double HeadingDeg => Angles.WrapDeg(
        double.RadiansToDegrees(attitude.YawRad + (attitude.YawRateRadS * AgeS(attitude.BootMs))) + (Frame?.NorthYawDeg ?? 0));

    /// <summary>Positive with the right side down.</summary>
    public double RollDeg => double.RadiansToDegrees(attitude.RollRad);

    /// <summary>Positive with the nose up.</summary>
    public double PitchDeg => double.RadiansToDegrees(attitude.PitchRad);

    public double? UtcS => bootUtcS + link.Clock.UptimeAt(link.NowS);

    public double EstimateAgeS => link.NowS - (local?.HeardS ?? link.NowS);

    /// <summary>Carried forward to now. Null unless it is fresh and the estimator vouches for it.</summary>
    public (Enu Position, Enu Velocity)? Estimate
    {
        get
        {
            if (Frame is null || local is not var (report, heardS) || link.NowS - heardS > staleAfterS
                || Fresh(estimator) is not { } status || (status.Flags & Needed) != Needed)
            {
                return null;
            }

            var position = Frame.ToEnu(Ned.From(report.Position));
            var velocity = Frame.TurnToEnu(Ned.From(report.Velocity));
            return (position + (velocity * AgeS(report.BootMs)) + (Enu.Skyward * HeightCorrectionM), velocity);
        }
    }

    public void UseFrame(LocalFrame frame)
    {
        // The aircraft keeps its height above the sea when the mission's origin moves, so the correction stands.
        mission = frame;
        Relate();
    }

    public void Receive(MavlinkFrame frame)
    {
        switch (frame.Component == Components.Autopilot ? frame.Id : default)
        {
            case MessageId.LocalPositionNed
                when frame.Read<LocalPositionNed>() is var report
                    && Within(report.Position, FarthestM)
                    && Within(report.Velocity, FastestMps)
                    && !(report.BootMs < local?.Report.BootMs):
                WatchRate(report);
                local = (report, link.NowS);
                break;
            case MessageId.Attitude
                when frame.Read<Attitude>() is var report
                    && float.IsFinite(report.RollRad + report.PitchRad + report.YawRad + report.YawRateRadS):
                attitude = report;
                break;
            case MessageId.EkfStatusReport:
                estimator = (frame.Read<EkfStatusReport>(), link.NowS);
                break;
            case MessageId.GpsRawInt:
                gps = (frame.Read<GpsRawInt>(), link.NowS);
                break;
            case MessageId.SystemTime when frame.Read<SystemTime>() is { UnixUs: > 0 } time:
                bootUtcS = (time.UnixUs * 1e-6) - (time.BootMs * 1e-3) + ReceiverLagS;
                break;
            case MessageId.GpsGlobalOrigin when frame.Read<GpsGlobalOrigin>() is var report && report != origin:
                origin = report;
                Relate();
                break;
        }
    }

    public void Tick()
    {
        if (origin is null && local is not null)
        {
            link.Ask(new(MavCommand.RequestMessage, (float)MessageId.GpsGlobalOrigin));
        }
    }

    public void Restarted()
    {
        origin = null;
        Frame = null;
        local = null;
        estimator = null;
        gps = null;
        bootUtcS = null;
        HeightCorrectionM = 0;
    }

    public PreflightCheck CheckFix() => Fresh(gps) switch
    {
        null => new("fix", Grade.Fail, "The autopilot does not report its GPS"),
        { FixType: < Fix3D } => new("fix", Grade.Fail, "No 3D GPS fix"),
        { Satellites: < 8 } or { Hdop100: > 200 and < ushort.MaxValue } =>
            new("fix", Grade.Warning, "The GPS fix is weak: fewer than 8 satellites, or HDOP over 2"),
        { FixType: 5 } => new("fix", Grade.Pass, "RTK float"),
        { FixType: 6 } => new("fix", Grade.Pass, "RTK fixed"),
        _ => new("fix", Grade.Pass, "3D fix"),
    };

    public PreflightCheck CheckEstimator() => Fresh(estimator) switch
    {
        null => new("estimator", Grade.Fail, "The autopilot does not report its estimator"),
        { Flags: var flags }
            when (flags & Needed) != Needed || origin is null => new("estimator", Grade.Fail, "No position estimate yet"),
        { Flags: var flags } when (flags & EstimatorFlags.GpsGlitch) != 0 => new("estimator", Grade.Fail, "The GPS is glitching"),
        { VelocityVariance: < Limit, PositionVariance: < Limit, HeightVariance: < Limit, CompassVariance: < Limit } =>
            mission is not null && Frame is null
                ? new("estimator", Grade.Fail, $"The aircraft is over {FarthestM / 1000:0} km from the mission's origin")
                : new("estimator", Grade.Pass, "The position estimate is good"),
        _ => new("estimator", Grade.Fail, "The estimator disagrees with its sensors"),
    };

    private static bool Within(WireVector vector, double limit) =>
        Math.Abs(vector.X) + Math.Abs(vector.Y) + Math.Abs(vector.Z) < limit;

    private T? Fresh<T>((T Report, double HeardS)? status)
        where T : struct => link.NowS - status?.HeardS < StatusStaleAfterS + staleAfterS ? status?.Report : null;

    // By the autopilot's own clock, so that a busy companion is not taken for a slow stream.
    private void WatchRate(LocalPositionNed report)
    {
        var comesSlowly = report.BootMs - local?.Report.BootMs > SlowPositionMs;
        if (comesSlowly && cameSlowly)
        {
            link.Remarks.Add(link.NowS, Severity.Warning,
                "The autopilot's positions slowed down and were asked for again. Keep ground stations off the agent's port");
        }

        cameSlowly = comesSlowly;
    }

    private double AgeS(uint bootMs) => Math.Clamp((link.Clock.UptimeAt(link.NowS) ?? 0) - (bootMs * 1e-3), 0, staleAfterS);

    // The far side of the Earth also falls on the mission's plane, so an aircraft there must get no position at all.
    private void Relate() => Frame = mission is not null && origin is { } known
        && mission.RangeM(new(known.LatE7 * 1e-7, known.LonE7 * 1e-7)) < FarthestM ? new(mission, known) : null;
}
