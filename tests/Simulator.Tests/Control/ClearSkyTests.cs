using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Geometry;
using Cinefleet.Routing;

namespace Cinefleet.Simulator.Tests.Control;

public sealed class ClearSkyTests
{
    private const double PromiseHoldsS = 4;
    private const double SeparationM = 5;

    /// <summary>A breakaway at race speed, with the bunch half a minute behind it on the same road.</summary>
    internal const string Race = """
        cinefleet: 1
        origin: {lat: 48.1, lon: 11.5, amsl: 500}
        bases: [{id: pit, position: [140, -45, 0], swap_time: 20}]
        drones: [&quad {id: red, speed: 18, endurance: 900}, {<<: *quad, id: green}, {<<: *quad, id: blue}]
        targets:
          - {id: leader, route: [[0, 0], [2500, 0]], start: 30, speed: 11}
          - {id: bunch, route: [[0, 0], [2500, 0]], start: 55, speed: 11}
        shots:
          - {id: face, type: lead, target: leader, start: 50, duration: 130, ahead: 35, height: 12}
          - {id: wheel, type: chase, target: leader, start: 50, duration: 130, behind: 25, height: 22}
          - {id: high, type: lateral, target: leader, start: 55, duration: 120, right: 30, height: 55}

        """;

    [Theory]
    [InlineData(12)]
    [InlineData(38)]
    [InlineData(58)]
    [InlineData(80)]
    [InlineData(140)]
    public void AtAnyMoment_EveryDroneIsDownWhenPromised_ApartAndOffTheRoad(double atS)
    {
        var show = new Show(Race).To(atS);

        var places = ClearAndCheckThePromise(show);

        Assert.All(places, place => Assert.InRange(Math.Abs(place.North), OpenGround.OffRouteM - 1, double.MaxValue));
        show.To(atS + 90);
        show.Check(show.Flight.Drones.All(drone => !drone.Copter.Truth.Armed), "A drone took off again.");
    }

    [Fact]
    public void APadOrANamedSpot_IsTakenWhenItCostsLittleMore()
    {
        var show = new Show(Race + "landing_spots: [{id: meadow, position: [1330, 40], radius: 16}]").To(140);
        ClearAndCheckThePromise(show, descents => Assert.Contains(descents, one => one.Place == "the landing spot meadow"));

        var early = new Show(Race).To(62);
        ClearAndCheckThePromise(early, descents => Assert.Contains(descents, one => one.Place == "its pad at pit"));
    }

    [Fact]
    public void DronesOneAboveAnother_DoNotLandUnderEachOther()
    {
        var show = new Show(Show.Road + Show.TwoDrones + """
            shots:
              - {id: low, type: path, path: [[90, 500, 0, 15], [200, 500, 0, 15]]}
              - {id: high, type: path, path: [[90, 500, 0, 32], [200, 500, 0, 32]]}
            """).To(110);

        Assert.Equal(2, ClearAndCheckThePromise(show).Length);
    }

    [Fact]
    public void ADroneThatCannotBeTold_IsNamed_AndTheSkyIsClearOnlyWhenItIsConfirmedDown()
    {
        var show = new Show(Race, Show.ByHand).UntilReady();
        show.Do(OperatorAction.Start);
        var dead = show.To(80).On("high");
        show.Suffer($"dead:{dead}@81");

        var reply = show.To(86).Ask(OperatorAction.ClearSky);

        Assert.StartsWith(
            $"No time can be given for a clear sky. {dead} is silent, and cannot be told.", reply.Text, StringComparison.Ordinal);
        show.Until(() => show.View.Sky!.Descents is []).To(160);
        Assert.Equal([dead], show.View.Sky!.StillUp);
        Assert.Contains(show.View.Alerts, alert => alert.Code == "sky_not_clear");
        Assert.NotEmpty(show.Drone(dead).KeptAir!);
        show.Do(OperatorAction.ConfirmDown, dead);
        Assert.True(show.View.Sky!.Clear);
    }

    [Fact]
    public void TheOrderStands_OverARestartAndAgainstSingleDrones_UntilTheFleetIsResumed()
    {
        var show = new Show(Show.Road + Show.Rider + Show.TwoDrones + """
            shots:
              - {id: near, type: lateral, target: rider, start: 30, duration: 30, right: 25, height: 30}
              - {id: later, type: chase, target: rider, start: 160, duration: 20}
            """).To(45);
        var flying = show.On("near");
        show.Do(OperatorAction.ClearSky);
        show.To(48).Do(OperatorAction.Hold, flying);
        Assert.Equal([flying], show.View.Sky!.StillUp);
        show.To(52).Do(OperatorAction.ClearSky);
        var spot = Assert.Single(show.View.Sky!.Descents).Spot;

        show.Flight.Coordinator.Kill(downForS: 1, clockStepS: 0);
        show.To(58);

        Assert.Equal(spot, Assert.Single(show.View.Sky!.Descents).Spot);
        show.Until(() => show.View.Sky!.Clear);
        Assert.False(show.Ask(OperatorAction.Resume, flying).Accepted);
        show.Do(OperatorAction.Resume);
        Assert.Null(show.View.Sky);
        show.To(170).On("later");
    }

    /// <returns>Where the drones that were up have landed.</returns>
    private static Flat[] ClearAndCheckThePromise(Show show, Action<DescentView[]>? check = null)
    {
        var orderedS = show.View.MissionS!.Value;
        var reply = show.Ask(OperatorAction.ClearSky);
        var promise = show.View.Sky!;
        var promisedS = promise.DownInS ?? 0;
        show.Check(reply.Accepted && promise.StillUp is [], reply.Text);
        check?.Invoke(promise.Descents);

        var worstCountS = 0.0;
        show.Until(() =>
        {
            var sky = show.View.Sky!;
            var isUp = show.Flight.Drones.Any(drone => drone.Copter.Truth.Armed);
            show.Check(!(sky.Clear && isUp), "The sky was called clear with a drone armed.");
            show.Check(sky.StillUp is [], sky.Detail);
            worstCountS = Math.Max(worstCountS, Math.Abs(show.View.MissionS!.Value + (sky.DownInS ?? 0) - orderedS - promisedS));
            return sky.Clear;
        });

        var tookS = show.View.MissionS!.Value - orderedS;
        Flat[] places = [.. promise.Descents.Select(one => show.Flight[one.Drone].Copter.Truth.Position.Flat)];
        TestContext.Current.TestOutputHelper?.WriteLine(
            $"At {orderedS:0} s: promised {promisedS:0.0} s, took {tookS:0.0} s, "
            + $"count off by {worstCountS:0.0} s at most. {reply.Text}");
        show.Check(
            worstCountS <= PromiseHoldsS, $"{reply.Text} It took {tookS:0.0} s, and the count was {worstCountS:0.0} s off.");
        Assert.Contains(show.Journal, entry => entry.Text.StartsWith("The sky is clear", StringComparison.Ordinal));
        Assert.InRange(show.Flight.Scene.Report().MinSeparation ?? double.MaxValue, SeparationM, double.MaxValue);
        Assert.All(
            places.SelectMany((one, i) => places.Skip(i + 1).Select(one.DistanceTo)),
            apartM => Assert.InRange(apartM, SeparationM + 1, double.MaxValue));
        return places;
    }
}
