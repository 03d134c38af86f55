using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Camera;

/// <summary>A gimbal and its camera. Nothing here blocks.</summary>
internal interface ICameraRig
{
    /// <summary>How far the gimbal can turn from the nose, either way.</summary>
    double PanLimitDeg { get; }

    /// <summary>Where it reports that it points, with yaw from north. Null if it does not say.</summary>
    Bearing? Pointing { get; }

    /// <summary>Yaw is from north and pitch from the horizon, whatever the airframe does.</summary>
    void Point(Bearing bearing);

    /// <summary>From 0, the widest, to 1.</summary>
    void Zoom(double share);

    /// <summary>May be called on every tick. Only a change is sent on.</summary>
    void Record(bool on);

    PreflightCheck Check();
}
