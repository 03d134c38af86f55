using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Safety;
using Cinefleet.Simulator.Sitl;
using Cinefleet.Simulator.Tests.Autopilots;

namespace Cinefleet.Sitl.Tests;

/// <summary>
/// Setpoints cease in mid-manoeuvre. The safety argument needs ArduCopter to stay inside <see cref="Stopping"/>'s outline,
/// and the seeded missions need our copter to do as ArduCopter does.
/// </summary>
public sealed class StoppingTests(ITestOutputHelper output)
{
    /// <summary>
    /// The outline is drawn from the setpoint. In a turn the aircraft is already wide of that, which is the navigation
    /// error's to cover. The stop itself may add no more than this.
    /// </summary>
    private const double SlackM = 0.15;

    private const double HeightM = 60;
    private const double SettleS = 5;

    /// <summary>The acceleration of a manoeuvre's end lasts this long, and the speeds are those at which it ends.</summary>
    private const double ManoeuvreS = 1.4;
    private const double JerkLagS = 0.25;

    [Theory]
    [InlineData(2.5, 2.5, 1.5)]
    [InlineData(5, 5, 4)]
    public void TheStop_LiesWithinItsOutline_AndOursIsLikeIt(double accelerationMps2, double climbMps, double descentMps)
    {
        var agility = new Agility(accelerationMps2, climbMps, descentMps);
        var setup = Bench.Usual with { Drone = Bench.Red with { SpeedMps = 18, EnduranceS = 3600, Agility = agility } };
        using var program = Installed.Sitl();
        using var real = new Bench(setup, aircraft: (copter, send) => new SitlCopter(program, copter, send)).Hovering(HeightM);
        using var ours = new Bench(setup with { PositionErrorM = 0 }).Hovering(HeightM);

        output.WriteLine("| Manoeuvre | Outline, m | Overshoot | Ours | Outside | Ours | At rest | Ours | Off before |");
        var stops = Manoeuvres(agility)
            .Select(manoeuvre =>
            {
                var (sitl, simulated) = (Stop(real, manoeuvre), Stop(ours, manoeuvre));
                output.WriteLine(
                    $"| {manoeuvre.Name} | {sitl.OutlineM:0.0} | {sitl.OvershootM:0.0} | {simulated.OvershootM:0.0} | "
                    + $"{sitl.OutsideM:0.00} | {simulated.OutsideM:0.00} | {sitl.RestM:0.0} | {simulated.RestM:0.0} | "
                    + $"{sitl.TrackingM:0.00} |");
                return (manoeuvre.Name, Sitl: sitl, Ours: simulated);
            })
            .ToList();

        Assert.All(stops, stop =>
        {
            Assert.InRange(stop.Sitl.OutsideM, 0, Math.Min(stop.Sitl.TrackingM + SlackM, SafetyContract.NavigationErrorM));
            Assert.Equal(stop.Sitl.OvershootM, stop.Ours.OvershootM, 0.5 + (0.04 * stop.Sitl.OvershootM));
            Assert.InRange(stop.Ours.OutsideM, 0, SlackM);
            Assert.Equal(stop.Sitl.RestM, stop.Ours.RestM, 1.0);
        });
    }

    private static IEnumerable<Manoeuvre> Manoeuvres(Agility agility)
    {
        var (hardMps2, upMps, downMps) = (agility.AccelerationMps2, agility.ClimbMps, -agility.DescentMps);
        foreach (var speedMps in new[] { 6, 12, 18 })
        {
            yield return new($"{speedMps} m/s", speedMps);
            yield return new($"{speedMps} m/s, speeding up", speedMps) { AlongMps2 = hardMps2 };
            yield return new($"{speedMps} m/s, turning", speedMps) { AcrossMps2 = hardMps2 };
        }

        var slantMps2 = hardMps2 / Math.Sqrt(2);
        yield return new("17 m/s, speeding up in a turn", 17) { AlongMps2 = slantMps2, AcrossMps2 = slantMps2 };
        yield return new("6 m/s, braking", 6) { AlongMps2 = -hardMps2 };
        yield return new("Climbing", 0) { UpMps = upMps };
        yield return new("Sinking", 0) { UpMps = downMps };
        yield return new("12 m/s, climbing", 12) { UpMps = upMps };
        yield return new("12 m/s, sinking", 12) { UpMps = downMps };
    }

    private static MeasuredStop Stop(Bench bench, Manoeuvre manoeuvre)
    {
        var agility = bench.Site.Drone.Agility;
        var (last, trackingM) = Fly(bench, manoeuvre);

        // The estimate's error is the navigation error's to cover, so the track is the one that the autopilot believes.
        List<Enu> track = [];
        bench.Run(2, _ => track.Add(bench.State.Position!.Value));
        var stillS = 0.0;
        bench.Until(() => stillS > 2, () =>
        {
            track.Add(bench.State.Position!.Value);
            stillS = bench.State.Velocity.Length < 0.15 ? stillS + Bench.StepS : 0;
        });

        var outline = Stopping.Outline(last, agility);
        return new(
            Stopping.Farthest(last, agility).DistanceTo(last.Position),
            track.Max(last.Position.DistanceTo),
            track.Max(point => ConvexGap.Between([point], outline).DistanceM),
            track[^1].DistanceTo(last.Position),
            trackingM);
    }

    /// <summary>Gets up to speed and flies the manoeuvre, within the drone's jerk as the agent does.</summary>
    /// <returns>The last setpoint, and how far the aircraft was from it.</returns>
    private static (MotionState Last, double TrackingM) Fly(Bench bench, Manoeuvre manoeuvre)
    {
        var agility = bench.Site.Drone.Agility;
        var entryMps = manoeuvre.SpeedMps - (manoeuvre.AlongMps2 * (ManoeuvreS - JerkLagS));
        var runUpS = (entryMps / agility.AccelerationMps2) + SettleS;
        var next = MotionState.Still(bench.State.Position!.Value);
        var last = next;
        var trackingM = 0.0;
        bench.Run(runUpS + ManoeuvreS, t =>
        {
            last = next;
            trackingM = bench.State.Position!.Value.DistanceTo(last.Position);
            bench.Driver.Fly(new(last, 90, 0));
            var ahead = Flat.Towards(last.Velocity.Flat.Length > 1 ? last.Velocity.Flat.CourseRad : 0);
            var alongMps2 = t < runUpS
                ? Math.Min(agility.AccelerationMps2, 1.5 * (entryMps - last.Velocity.East))
                : manoeuvre.AlongMps2;
            var level = (ahead * alongMps2) + (ahead.TurnedLeft() * (t < runUpS ? 0 : manoeuvre.AcrossMps2));
            var upMps = t < runUpS - 3 ? 0 : manoeuvre.UpMps;
            var wanted = level.AtHeight(Math.Clamp(2 * (upMps - last.Velocity.Up), -2.5, 2.5));
            var acceleration = last.Acceleration + (wanted - last.Acceleration).Capped(agility.JerkMps3() * Bench.StepS);
            var velocity = last.Velocity + ((last.Acceleration + acceleration) * (Bench.StepS / 2));
            next = new(last.Position + ((last.Velocity + velocity) * (Bench.StepS / 2)), velocity, acceleration);
        });
        return (last, trackingM);
    }

    private sealed record Manoeuvre(string Name, double SpeedMps)
    {
        public double AlongMps2 { get; init; }

        public double AcrossMps2 { get; init; }

        public double UpMps { get; init; }
    }

    /// <summary>Distances are from the last setpoint, but <paramref name="OutsideM"/>, which is from the outline.</summary>
    private sealed record MeasuredStop(double OutlineM, double OvershootM, double OutsideM, double RestM, double TrackingM);
}
