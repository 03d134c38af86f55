using Cinefleet.Fleet;
using Cinefleet.Simulator.Autopilots;

namespace Cinefleet.Simulator.Sitl;

/// <summary>Makes SITL into one drone of the mission, with the parameters that our own copter has.</summary>
internal static class SitlSetup
{
    /// <summary>What SITL's 3 kg quadcopter draws in level flight.</summary>
    private const double DrawA = 28.5;

    private const double GustShare = 0.08;

    /// <summary>Far more than it can reach. Its pace is set by how fast it is read.</summary>
    private const int Speedup = 200;

    public static double CapacityMah(CopterSetup setup) => Math.Round(DrawA * setup.Drone.EnduranceS / 3.6);

    /// <summary>Writes its files into <paramref name="folder"/>, and returns its arguments.</summary>
    public static string[] Prepare(string folder, CopterSetup setup, long startUtcS)
    {
        var values = (setup with { CapacityMah = CapacityMah(setup) }).Tuning();
        if (setup.Wind != default)
        {
            // The same at every height. SITL would otherwise weaken it below 60 m.
            values["SIM_WIND_T"] = 1;
            values["SIM_WIND_SPD"] = setup.Wind.Length;
            values["SIM_WIND_DIR"] = Winds.FromDeg(setup.Wind);
            values["SIM_WIND_TURB"] = GustShare * setup.Wind.Length;
        }

        using var airframe = new StreamReader(typeof(SitlSetup).Assembly.GetManifestResourceStream("airframe.parm")!);
        File.WriteAllLines(
            Path.Combine(folder, "drone.parm"), [airframe.ReadToEnd(), .. values.Select(entry => $"{entry.Key} {entry.Value}")]);

        // The stock airframe has the drag of one that just reaches 15 m/s at 45° of lean.
        // This one reaches twice the drone's speed.
        File.WriteAllText(
            Path.Combine(folder, "frame.json"),
            $$"""{"refSpd": {{Math.Max(15, 2 * setup.Drone.SpeedMps)}}, "mdrag_coef": 0.05}""");

        var home = setup.Frame.ToGeo(setup.Pad);
        int[] unusedPorts = [1, 2, 5, 6, 7, 8];
        return
        [
            "--console", "--wipe", "--model=+:frame.json", "--defaults=drone.parm", $"--speedup={Speedup}",
            $"--sysid={setup.SystemId}", $"--start-time={startUtcS}",
            $"--home={home.LatDeg:F8},{home.LonDeg:F8},{home.AmslM:F2},0", .. unusedPorts.Select(port => $"--serial{port}=none"),
        ];
    }
}
