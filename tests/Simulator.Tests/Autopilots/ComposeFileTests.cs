using System.Globalization;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Geometry;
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

    private static string Flag(YamlNode service, string prefix) =>
        ((YamlSequenceNode)service["command"])
            .Select(word => (string)word!)
            .Single(word => word.StartsWith(prefix, StringComparison.Ordinal))[prefix.Length..];
}
