using System.Text.Json.Serialization;

namespace Cinefleet.Coordinator.Control.Views;

/// <summary>Where a drone stands with mission control.</summary>
[JsonConverter(typeof(SnakeCaseEnum<StatusName>))]
internal enum StatusName
{
    Available,
    Spare,
    AwaitingPlan,
    Planned,
    OnOlderPlan,
    Stranded,
    Held,
    Recalled,
    ToldToLand,
    OutOfService,
    Lost,
    Down,
}
