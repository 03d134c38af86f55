using System.Globalization;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using YamlDotNet.RepresentationModel;

namespace Cinefleet.Simulator.Tests.Autopilots;

public sealed class ComposeFileTests
{
    [Fact]
    public void EachDroneOfItsMission_HasAnAgentWiredToASitlOnItsPad()
    {
        var mission = MissionLoader.Load(Repository.PathOf("build/sitl/mission.yaml"), TextWriter.Null);
        var compose = new YamlStream();
        compose.Load(new StringReader(File.ReadAllText(Repository.PathOf("build/sitl/compose.yaml"))));
        var services = compose.Documents[0].RootNode["services"];

        Assert.All(mission.Drones, drone =>
        {
            var (agent, sitl) = (services[drone.Id], services[$"{drone.Id}-sitl"]);
            var home =
                Array.ConvertAll(Flag(sitl, "--home=").Split(','), number => double.Parse(number, CultureInfo.InvariantCulture));
            var standing = new LocalFrame(mission.Origin!.Value).ToLocal(new(home[0], home[1], home[2]));

            Assert.Equal(drone.Id, Flag(agent, "--drone="));
            Assert.Equal($"{Flag(agent, "--autopilot=tcp:")}:5760", (string?)sitl["ports"][0]);
            Assert.InRange(standing.DistanceTo(mission.Bases[0].PadAt(drone, 0)), 0, 0.1);
        });
    }

    [Fact]
    public void ItsParameters_MakeAStockAutopilotPassPreflight()
    {
        var stock = Bench.With(
            "GUID_TIMEOUT 3, PILOT_THR_BHV 0, ANGLE_MAX 3000, WPNAV_SPEED 1000, WPNAV_ACCEL_Z 100, BATT_CAPACITY 3300, "
            + "BATT_CRT_MAH 0, BATT_FS_CRT_ACT 0, FS_THR_ENABLE 1, FS_DR_ENABLE 2, FENCE_ACTION 1");
        var parameters = new Dictionary<string, double>(stock.Parameters);
        foreach (var line in File.ReadLines(Repository.PathOf("build/sitl/guided.parm")).Where(line => !line.StartsWith('#')))
        {
            parameters[line.Split(' ')[0]] = double.Parse(line.Split(' ')[1], CultureInfo.InvariantCulture);
        }

        var drone = MissionLoader.Load(Repository.PathOf("build/sitl/mission.yaml"), TextWriter.Null).Drones[0];
        var bench = new Bench(stock with { Drone = drone, Parameters = parameters }).Armed();

        Assert.All(bench.Driver.Check(), check => Assert.True(check.Grade == Grade.Pass, check.Text));
    }

    private static string Flag(YamlNode service, string prefix) =>
        ((YamlSequenceNode)service["command"])
            .Select(word => (string)word!)
            .Single(word => word.StartsWith(prefix, StringComparison.Ordinal))[prefix.Length..];
}
