using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Control.Views;

/// <param name="ClockS">Fleet time when this view was made.</param>
/// <param name="Position">Its last fix, or where the forecast puts it if it has sent none.</param>
/// <param name="FixAgeS">Null if it has sent no fix.</param>
/// <param name="DistanceM">How far along its route it is.</param>
/// <param name="LateS">How far it is behind the mission's forecast. Negative when early.</param>
internal sealed record TargetView(
    string Id,
    double ClockS,
    bool Virtual,
    Enu Position,
    double? FixAgeS,
    double DistanceM,
    double RouteM,
    double SpeedMps,
    double LateS,
    bool OffRoute);
