using Cinefleet.Simulator.Chaos;
using static Cinefleet.Simulator.Tests.Chaos.Scenarios;

namespace Cinefleet.Simulator.Tests.Chaos;

/// <summary>
/// Named faults on missions of our own. <c>cinefleet-sim chaos --scenario FILE --fault ...</c> traces any of them.
/// </summary>
public sealed class ScenarioTests
{
    private static readonly string[] Drones = ["red", "green", "blue"];

    public static TheoryData<string> Files =>
        [.. Directory.GetFiles(Repository.PathOf(Folder)).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Files))]
    public void APinnedScenario_BreaksNothing(string file) => AssertSound($"{Folder}/{file}", "");

    [Theory]
    [InlineData("dead:red@40")]
    [InlineData("unplug:red@40")]
    [InlineData("crash_loop:red@40")]
    [InlineData("dead:red@40 link:blue@42")]
    [InlineData("dead:red@40 coordinator:*@45+5")]
    public void ADroneLeftHovering_IsStillAvoidedAMinuteLater(string faults) => AssertSound(HoverAndPass, faults);

    [Fact]
    public void TwoDronesThatLoseTheirLinksAndThenTheirCharge_KeepApartOnTheWayHome() =>
        AssertSound(Cycling, "link:red@60 link:green@60 battery:red@70 battery:green@70");

    [Theory]
    [InlineData("dead")]
    [InlineData("unplug")]
    [InlineData("crash_loop")]
    [InlineData("link")]
    [InlineData("mute")]
    [InlineData("deaf")]
    [InlineData("land_now")]
    public void OneLastingFault_OnAnyDroneAtRaceSpeed_BreaksNothing(string kind) =>
        Assert.All(Drones, drone => AssertSound(LineAstern, $"{kind}:{drone}@50"));

    [Theory]
    [InlineData("link:*@50")]
    [InlineData("mute:*@50")]
    [InlineData("deaf:*@50")]
    [InlineData("stall:*@50+8")]
    [InlineData("coordinator:*@50")]
    [InlineData("broker:*@50")]
    [InlineData("land_now:*@50")]
    [InlineData("stop:rider@50")]
    public void OneLastingFault_OnTheWholeFleetAtRaceSpeed_BreaksNothing(string fault) => AssertSound(LineAstern, fault);

    [Theory]
    [InlineData("unplug")]
    [InlineData("dead")]
    [InlineData("battery")]
    public void ASecondFault_DuringALinkOutage_BreaksNothing(string kind) =>
        Assert.All(Drones, drone => AssertSound(LineAstern, $"link:*@48 {kind}:{drone}@52"));

    [Fact]
    public void ANeighbourThatStops_IsAvoidedByADroneThatCannotHear() => Assert.All(
        Drones.SelectMany(deaf => Drones.Except([deaf]).Select(stopped => $"link:{deaf}@48 dead:{stopped}@52")),
        faults => AssertSound(LineAstern, faults));

    [Fact]
    public void ARiderThatStops_DuringALinkOutage_BreaksNothing_WhicheverDroneHasAReceiver() => Assert.All(
        Drones,
        drone => Assert.Empty((Of(LineAstern, "link:*@48 stop:rider@51") with { Receivers = [drone] }).Fly().Breaks));

    [Theory]
    [InlineData(0)]
    [InlineData(3.3)]
    public void HalfASecondsGapInEveryLink_EachTenSeconds_CostsTheCyclingExampleUnderTwoPercent(double staggerS)
    {
        var cycling = Of(Cycling);

        var whole = cycling.Fly();
        var gapped = (cycling with { Link = new() { Gaps = new(LengthS: 0.5, EveryS: 10, staggerS) } }).Fly();

        Assert.Empty(gapped.Breaks);
        Assert.InRange(whole.FilmedS, 0.95 * whole.PlannedS, whole.PlannedS + 1);
        Assert.InRange(gapped.FilmedS, 0.98 * whole.FilmedS, whole.PlannedS + 1);
    }

    [Theory]
    [InlineData("", 38)]
    [InlineData("restart:red@75", 20)]
    public void AShotThatIsLiftedOverTheRoadAbove_IsFilmed_AndIsCaughtUpWithAfterAStop(string faults, double leastS) =>
        Assert.InRange(Of($"{Folder}/switchback.yaml", faults).Fly().FilmedS, leastS, 41);

    [Fact]
    public void ADroneThatMeetsAMovingDeckEarly_IsDisarmedThere_LongBeforeTheDeckStops()
    {
        var flight = new ScenarioFlight(Of($"{Folder}/deck-higher-than-believed.yaml"));

        flight.Fly();

        Assert.InRange(flight.Flight.Scene.MissionS!.Value, 70, 100);
    }

    [Fact]
    public void ARunThatBreaks_GoesOn_SoItsClosestApproachIsTrue()
    {
        var flight = new ScenarioFlight(Of(HoverAndPass, "dead:red@40 coordinator:*@39"), Safeguard.Separation);

        var result = flight.Fly();

        Assert.Equal(BreakKind.Separation, Assert.Single(result.Breaks).Kind);
        Assert.InRange(result.ClosestM, 0, 1.5);
        Assert.True(flight.Flight.Scene.IsOver);
    }

    [Theory]
    [InlineData("x-scenario: {los: 0.1}", "'los' is not one of")]
    [InlineData("x-scenario: {loss: 2}", "'2' is not a number from 0 to 1")]
    [InlineData("x-scenario: {wind: 4}", "A list is needed")]
    [InlineData("x-scenario: {receivers: [green]}", "no drone 'green'")]
    [InlineData("x-scenario: {faults: ['battery:red@5+3']}", "battery takes no duration")]
    [InlineData("x-scenario: {faults: ['broker:red@5']}", "write it as broker:*")]
    [InlineData("x-scenario: {faults: ['dead:*@5']}", "no drone '*'")]
    public void ABadScenario_IsRefusedWithItsLineAndCause(string line, string cause)
    {
        var text = $"{line}\n{File.ReadAllText(Repository.PathOf(HoverAndPass))}";

        var message = Assert.Throws<BadInputException>(() => ScenarioFile.Parse(text)).Message;

        Assert.StartsWith("scenario:1:", message);
        Assert.Contains(cause, message);
    }

    private static void AssertSound(string path, string faults)
    {
        var scenario = Of(path, faults);

        var result = scenario.Fly();

        Assert.True(result.Breaks is [], $"{path}: {result}");
        Assert.Equal(scenario.Faults.Length, result.Faults.Length);
        Assert.True(result.FilmedS > 0 || faults is "", $"{path}: the faults struck a fleet that was not filming. {result}");
    }
}
