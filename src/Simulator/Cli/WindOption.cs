using Cinefleet.Coordinator.Files;
using Cinefleet.Fleet;
using Cinefleet.Geometry;

namespace Cinefleet.Simulator.Cli;

internal static class WindOption
{
    /// <exception cref="BadInputException">It is not SPEED@FROM.</exception>
    public static Flat Parse(string text) =>
        text.Split('@') is [var speed, var bearing]
        && ValueParser.Number(speed) is >= 0 and <= Winds.StrongestMps and { } speedMps
        && ValueParser.Number(bearing) is >= 0 and <= 360 and { } fromDeg
            ? Winds.Blowing(speedMps, fromDeg)
            : throw new BadInputException(
                $"--wind {text}: write it as SPEED@FROM, such as 6@270. "
                + $"The speed is from 0 to {Winds.StrongestMps} m/s, and the bearing from 0 to 360°.");
}
