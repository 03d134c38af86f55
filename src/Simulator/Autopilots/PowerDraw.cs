using Cinefleet.Geometry;

namespace Cinefleet.Simulator.Autopilots;

/// <summary>
/// What a quadcopter draws, as a curve through the figures of Liu et al.'s model for a 3.7 kg DJI M100: 456 W hovering, 469 W at
/// 12 m/s through the air, 500 W at 15 m/s, and 545 W climbing at 2.5 m/s.
/// </summary>
internal static class PowerDraw
{
    private const double HoverW = 456;
    private const double CruiseW = 469;
    private const double ClimbWPerMps = (545 - HoverW) / 2.5;

    // Rotors that move through the air need less, and drag grows with the cube.
    private const double MostReliefW = 29.5;
    private const double ReliefMps2 = 50;
    private const double DragWPerCubedMps = 0.0202;

    /// <summary>The top of those figures. A faster drone is taken to be sleeker, and to draw as much at its own speed.</summary>
    private const double FastestMps = 15;

    /// <summary>Against a cruise, at which a battery lasts its stated endurance.</summary>
    public static double Share(Enu throughAir, double droneSpeedMps)
    {
        var levelMps = throughAir.Flat.Length * Math.Min(1, FastestMps / droneSpeedMps);
        var squared = levelMps * levelMps;
        var levelW = HoverW - (MostReliefW * squared / (squared + ReliefMps2)) + (DragWPerCubedMps * squared * levelMps);
        return (levelW + (ClimbWPerMps * Math.Max(0, throughAir.Up))) / CruiseW;
    }
}
