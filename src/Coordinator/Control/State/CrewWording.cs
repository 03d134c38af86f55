using System.Text.Json;
using Cinefleet.Geometry;
using Cinefleet.Printing;

namespace Cinefleet.Coordinator.Control.State;

/// <summary>Numbers and lists as the crew says them.</summary>
internal static class CrewWording
{
    public static string In(double seconds) => seconds < 0.5 ? "now" : $"in {TimeText.Of(seconds)}";

    /// <summary>From the origin, for example "60 m east, 40 m south".</summary>
    public static string Place(Flat place) =>
        $"{Math.Abs(place.East):0} m {(place.East < 0 ? "west" : "east")}, "
        + $"{Math.Abs(place.North):0} m {(place.North < 0 ? "south" : "north")}";

    public static string List(IEnumerable<string> names) => string.Join(", ", names) is [_, ..] list ? list : "none";

    /// <summary>For example "out of service" for <c>OutOfService</c>.</summary>
    public static string Of<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()).Replace('-', ' ');
}
