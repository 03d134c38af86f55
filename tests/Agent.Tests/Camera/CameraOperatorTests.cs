using Cinefleet.Agent.Camera;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Shots;

namespace Cinefleet.Agent.Tests.Camera;

public sealed class CameraOperatorTests
{
    private const double StepS = 0.05;

    private readonly Rig rig = new();
    private readonly CameraOperator camera;
    private double nowS;
    private double headingDeg;
    private double widestPanDeg;

    public CameraOperatorTests() => camera = new(rig);

    [Theory]
    [InlineData(0, 170)]
    [InlineData(170, -170)]
    [InlineData(-90, 90)]
    [InlineData(179, 0)]
    public void AnyHeading_SettlesOnTheBearing(double startDeg, double yawDeg)
    {
        (headingDeg, rig.PanLimitDeg) = (startDeg, 100);

        Run(8, _ => Look(new(yawDeg, -35)));

        Assert.InRange(rig.Aimed.DegreesFrom(new(yawDeg, -35)), 0, 0.1);
        Assert.InRange(widestPanDeg, 0, 100.001);
    }

    [Theory]
    [InlineData(180, 60)]
    [InlineData(45, 25)]
    [InlineData(0, 0.001)]
    public void Orbit_TurnsTheAirframeBeforeTheGimbalMeetsItsLimit(double limitDeg, double mostPanDeg)
    {
        rig.PanLimitDeg = limitDeg;
        static Bearing Wanted(double t) => new(Angles.WrapDeg(24 * t), -30);

        Run(5, t => Look(Wanted(t)));
        Run(40, t => Look(Wanted(t)), t => Assert.InRange(rig.Aimed.DegreesFrom(Wanted(t)), 0, 1.5));

        Assert.InRange(widestPanDeg, 0, mostPanDeg);
    }

    [Theory]
    [InlineData(0, 15, 10)]
    [InlineData(0.2, 15, 10)]
    [InlineData(6, 5, 2.5)]
    public void PassingTheSubject_KeepsItInThePictureWithoutAFlip(double sideM, double heightM, double mostErrorDeg)
    {
        Bearing Wanted(double t) => Bearing.Along(new(sideM, 40 - (t * (sideM > 1 ? 4 : 1.5)), -heightM));

        Run(3, t => Look(Wanted(t)));
        Run(50, t => Look(Wanted(t)), t => Assert.InRange(rig.Aimed.DegreesFrom(Wanted(t)), 0, mostErrorDeg));
    }

    [Fact]
    public void HoveringStraightAbove_HoldsTheYaw()
    {
        var random = new Random(3);
        Run(3, _ => Look(new(20, -80)));

        Run(10, _ => Look(Bearing.Along(new((random.NextDouble() - 0.5) / 2, (random.NextDouble() - 0.5) / 2, -15))));

        Assert.Equal(20, rig.Aimed.YawDeg, 0.5);
    }

    [Fact]
    public void Framing_KeepsThePicturesHeightAsTheDistanceChanges()
    {
        foreach (var distanceM in (double[])[20, 40])
        {
            Run(8, _ => new(new(0, 0), distanceM, Framing.Long, true));

            Assert.Equal(6, 2 * distanceM * Lens.Usual.HalfWidthAt(rig.Zoomed!.Value) / Lens.Aspect, 0.1);
        }
    }

    [Fact]
    public void NoFraming_LeavesTheZoomAlone()
    {
        Run(1, _ => Look(new(0, 0)));

        Assert.Null(rig.Zoomed);
    }

    [Fact]
    public void LateImageOffsets_CentreTheSubjectAndFadeWhenTheyStop()
    {
        var (believed, truth) = (new Bearing(0, -10), new Bearing(6, -14));
        var pipeline = new Queue<ImageOffset>();
        void See(double t)
        {
            static double Share(double deg) => Math.Tan(double.DegreesToRadians(deg)) / Lens.Usual.HalfWidthAt(0);
            pipeline.Enqueue(
                new("red", Share(truth.YawDeg - rig.Aimed.YawDeg), Share(truth.PitchDeg - rig.Aimed.PitchDeg) * Lens.Aspect));
            if (pipeline.Count > 5)
            {
                camera.Refine(t, pipeline.Dequeue());
            }
        }

        Run(8, _ => Look(believed), See);
        Assert.InRange(rig.Aimed.DegreesFrom(truth), 0, 0.2);

        Run(10, _ => Look(believed));
        Assert.InRange(rig.Aimed.DegreesFrom(believed), 0, 0.2);
    }

    [Fact]
    public void NothingToLookAt_StopsRecordingAndLevels()
    {
        Run(2, _ => Look(new(10, -60)));
        Assert.True(rig.Recording);

        Run(3, _ => null);

        Assert.False(rig.Recording);
        Assert.InRange(rig.Aimed.DegreesFrom(new(headingDeg, 0)), 0, 0.1);
    }

    [Fact]
    public void NotANumber_HoldsTheAim()
    {
        Run(3, _ => Look(new(10, -20)));
        camera.Refine(nowS, new("red", double.NaN, 0));

        Run(1, _ => new(new(double.NaN, 0), double.NaN, Framing.Long, true));

        Assert.InRange(rig.Aimed.DegreesFrom(new(10, -20)), 0, 0.1);
        Assert.Null(rig.Zoomed);
    }

    private static CameraDemand Look(Bearing bearing) => new(bearing, 20, null, true);

    // Every run also checks that gimbal and airframe move within their limits.
    private void Run(double seconds, Func<double, CameraDemand?> demand, Action<double>? after = null)
    {
        for (var endS = nowS + seconds; nowS < endS; nowS += StepS)
        {
            var before = rig.Aimed;
            var nose = camera.Update(nowS, demand(nowS), headingDeg);
            if (nowS > 0)
            {
                Assert.InRange(Math.Abs(Angles.WrapDeg(rig.Aimed.YawDeg - before.YawDeg)) / StepS, 0, 90.01);
                Assert.InRange(Math.Abs(rig.Aimed.PitchDeg - before.PitchDeg) / StepS, 0, 90.01);
                Assert.InRange(Math.Abs(Angles.WrapDeg(nose.YawDeg - headingDeg)) / StepS, 0, 60);
            }

            widestPanDeg = Math.Max(widestPanDeg, Math.Abs(Angles.WrapDeg(rig.Aimed.YawDeg - headingDeg)));
            headingDeg = nose.YawDeg;
            after?.Invoke(nowS);
        }
    }

    private sealed class Rig : ICameraRig
    {
        public double PanLimitDeg { get; set; } = 180;

        public Bearing? Pointing => null;

        public Bearing Aimed { get; private set; }

        public double? Zoomed { get; private set; }

        public bool Recording { get; private set; }

        public void Point(Bearing bearing) => Aimed = bearing;

        public void Zoom(double share) => Zoomed = share;

        public void Record(bool on) => Recording = on;

        public PreflightCheck Check() => new("gimbal", Grade.Pass, "");
    }
}
