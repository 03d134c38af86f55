using Cinefleet.Agent.Autopilot;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Simulator.Sitl;
using Cinefleet.Simulator.Tests.Autopilots;
using Cinefleet.Zones;

namespace Cinefleet.Sitl.Tests;

/// <summary>The same driver flies the same programme on ArduCopter and on our simulated copter, which must agree.</summary>
public sealed class LikenessTests(ITestOutputHelper output)
{
    private static readonly Airspace Field = new(
        [
            new("stand", [new(300, -200), new(340, -200), new(340, 200), new(300, 200)], []),
            new("mast", [.. Enumerable.Range(0, 24).Select(i => new Flat(-150, 0) + (Flat.Towards(i * Math.Tau / 24) * 20))], []),
        ],
        [new("field", [new(-400, -400), new(600, -400), new(600, 400), new(-400, 400)], [])]);

    [Fact]
    public void TwoSorties_TakeTheSameTimesAndDistances()
    {
        using var program = Installed.Sitl();
        using var real = new Bench(airspace: Field, aircraft: (setup, send) => new SitlCopter(program, setup, send));

        var figures = Programme(real).Zip(Programme(new(airspace: Field))).ToList();

        figures.ForEach(pair => output.WriteLine($"| {pair.First.What} | {pair.First.Value:0.00} | {pair.Second.Value:0.00} |"));
        Assert.All(figures, pair => Assert.Equal(pair.First.Value, pair.Second.Value, pair.First.Within));
    }

    private static IEnumerable<(string What, double Value, double Within)> Programme(Bench bench)
    {
        var driver = bench.Ready().Driver;
        bench.Until(() => driver.Check().Append(bench.Rig.Check()).All(check => check.Grade == Grade.Pass));
        Assert.Equal("The autopilot guards 3 outlines", bench.Check("fence").Text);

        // SITL's receiver rounds its time down to a fifth of a second, by an amount that is fixed at boot and differs by build.
        yield return ("The driver's GPS time is late by, s", Bench.Usual.UtcAtZeroS + bench.NowS - bench.State.UtcS!.Value, 0.2);

        bench.Armed();
        yield return ("Take-off to 1 m, s", bench.Until(() => bench.Truth.Position.Up > 1, () => driver.TakeOff(10)), 0.5);
        yield return ("On to 9.5 m, s", bench.Until(() => bench.Truth.Position.Up > 9.5), 1);
        bench.Run(3);
        yield return (
            "Yaw by 90°, s",
            bench.Until(() => bench.State.HeadingDeg > 85, () => driver.Fly(new(MotionState.Still(new(20, -10, 10)), 90, 0))),
            0.5);

        bench.Rig.Record(true);
        bench.Rig.Point(new(-120, -35));
        yield return ("Behind when joining a line at 6 m/s, m", bench.Follow(14, t => new(20 + (6 * t), -10, 10)), 2);
        yield return ("Off that line, m", bench.Follow(4, t => new(104 + (6 * t), -10, 10)), 0.4);
        yield return ("Camera off its bearing, °", bench.Truth.Camera.DegreesFrom(new(-120, -35)), 2);
        Assert.True(bench.Truth.Recording);
        yield return ("Overshoot when setpoints stop, m", FurthestEastM(bench, () => { }), 2);

        Enu Orbit(double t) => (new Flat(120, -10) + (Flat.Towards(t * Math.Tau / 20) * 15)).AtHeight(10);
        yield return ("Off a 15 m orbit in 20 s, m", bench.Follow(40, Orbit, joinS: 20), 0.4);
        bench.Follow(14, t => new(135 + (10 * t), -10, 10));
        yield return ("Stop from 10 m/s, m", FurthestEastM(bench, () => driver.Halt()), 4);

        bench.Rig.Record(false);
        yield return ("LAND from 10 m to touchdown, s", bench.Until(() => !bench.Truth.Airborne, () => driver.Land()), 1.5);
        yield return ("On to disarmed, s", bench.Until(() => !bench.State.Armed), 1);
        yield return ("Battery used, %", 100 * (1 - bench.State.Battery!.Value), 1.5);
        Assert.False(bench.Truth.Recording);

        bench.Aircraft.SwapBattery();
        bench.Run(5);
        bench.Hovering();
        bench.Follow(15, _ => new(240, -10, 15));
        yield return ("Height on the second sortie, m", bench.Truth.Position.Up, 0.5);

        bench.Follow(6, _ => new(320, -10, 15));
        Assert.Contains("The autopilot is ignoring setpoints. They may lie beyond its own fence", bench.Remarks);
        yield return ("Moved by setpoints inside a zone, m", bench.Truth.Position.East - 240, 0.5);

        bench.Aircraft.PilotTakesOver();
        yield return (
            "The pilot's switch shows after, s",
            bench.Until(() => bench.State is { Mode: ControlMode.Other, ModeName: "LOITER" }),
            0.4);
        var aside = bench.Truth.Position.Flat + new Flat(-18, 24);
        bench.Aircraft.PilotFlies(new(-3, 4, 0));
        bench.Run(6);
        bench.Aircraft.PilotFlies(new(0, 0, -1.5));
        yield return ("The pilot lands it in, s", bench.Until(() => !bench.Truth.Airborne), 3);
        yield return ("Off the place that the pilot steered for, m", bench.Truth.Position.Flat.DistanceTo(aside), 4);
        bench.Until(() => !bench.State.Armed);
    }

    private static double FurthestEastM(Bench bench, Action each)
    {
        var (fromM, furthestM) = (bench.Truth.Position.East, 0.0);
        bench.Run(12, _ =>
        {
            each();
            furthestM = Math.Max(furthestM, bench.Truth.Position.East - fromM);
        });
        return furthestM;
    }
}
