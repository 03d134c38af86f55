using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;

namespace Cinefleet.Coordinator.Tests.Planning;

public sealed class PlanFileTests
{
    private static string Stored => File.ReadAllText(Repository.PathOf("tests/Fixtures/v1/plan.json")).TrimEnd();

    [Fact]
    public void StoredVersion1_StillOpensAndIsWrittenTheSame()
    {
        var plan = PlanFile.Parse(Stored, "plan.json").ToPlan();

        Assert.Equal((48, 48), (plan.Seconds.Requested, plan.Seconds.Bound));
        Assert.Equal(GapReason.HandOver, Assert.Single(plan.Gaps).Reason);
        Assert.Equal(Enum.GetValues<SegmentKind>(), plan.Drones[0].Segments.Select(segment => segment.Kind).Distinct());
        Assert.Equal(Stored, PlanFile.Of(plan).ToJson());
    }

    [Theory]
    [InlineData("\"cinefleet\":1", "\"cinefleet\":2", "version 1")]
    [InlineData("\"kind\":\"film\"", "\"kind\":\"loop\"", "not a plan file")]
    [InlineData("\"drones\":", "\"aircraft\":", "drones")]
    public void DamagedFile_IsRefusedWithItsNameAndTheCause(string part, string replacement, string cause)
    {
        var message =
            Assert.Throws<BadInputException>(() => PlanFile.Parse(Stored.Replace(part, replacement), "plan.json")).Message;

        Assert.StartsWith("plan.json:", message);
        Assert.Contains(cause, message);
    }
}
