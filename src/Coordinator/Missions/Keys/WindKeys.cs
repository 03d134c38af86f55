using Cinefleet.Fleet;

namespace Cinefleet.Coordinator.Missions.Keys;

internal static class WindKeys
{
    public static readonly Key<double> Speed = ValueShapes.Speed(0, Winds.StrongestMps).Key("speed", "Its mean speed.");
    public static readonly Key<double> From =
        ValueShapes.Angle(0, 360).Key("from", "The bearing that it blows from: 270 is a west wind.") with
        {
            Guesses = "direction bearing",
        };

    public static readonly Section All = new("the wind", [Speed, From], []);
}
