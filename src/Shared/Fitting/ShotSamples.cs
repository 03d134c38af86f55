using Cinefleet.Geometry;
using Cinefleet.Shots;
using Cinefleet.Targets;

namespace Cinefleet.Fitting;

/// <summary>A shot at even steps of time from its start to its end, as forecast.</summary>
/// <param name="Subjects">Empty for a shot that looks at nothing in particular.</param>
/// <param name="Feet">Of the shot's target.</param>
/// <param name="DistancesM">How far along its route that is.</param>
/// <param name="LiftM">How much higher the cameras are than was asked for.</param>
internal sealed record ShotSamples(double StepS, Enu[] Cameras, Enu[] Subjects, Enu[] Feet, double[] DistancesM, double[] LiftM)
{
    public int Count => Cameras.Length;

    public static ShotSamples Of(Shot shot, double startS, double longestStepS, Target? followed, Target? watched)
    {
        var count = (int)Math.Ceiling(shot.DurationS / longestStepS) + 1;
        var samples = new ShotSamples(
            shot.DurationS / (count - 1), new Enu[count], new Enu[shot.PanTilt is null ? count : 0], new Enu[count],
            new double[count], new double[count]);
        for (var i = 0; i < count; i++)
        {
            var t = startS + samples.ElapsedS(i);
            var frame = followed?.FrameAt(t) ?? default;
            samples.Cameras[i] = shot.PositionAt(samples.ElapsedS(i), frame);
            samples.Feet[i] = frame.Position;
            samples.DistancesM[i] = frame.DistanceM;
            if (i < samples.Subjects.Length)
            {
                samples.Subjects[i] = shot.Subject(watched?.Route.PositionAt(watched.Pace.DistanceAt(t)) ?? default) ?? default;
            }
        }

        return samples;
    }

    public double ElapsedS(int sample) => sample * StepS;

    public Trajectory PathFrom(double startS) =>
        new([.. Cameras.Select((camera, i) => new TimedPoint(startS + ElapsedS(i), camera))]);

    public Enu VelocityAt(int sample)
    {
        var before = Math.Max(sample - 1, 0);
        var after = Math.Min(sample + 1, Count - 1);
        return (Cameras[after] - Cameras[before]) / ((after - before) * StepS);
    }

    public ShotSamples Raised(double[] liftM) => this with
    {
        Cameras = [.. Cameras.Select((camera, i) => camera + (Enu.Skyward * (liftM[i] - LiftM[i])))],
        LiftM = [.. liftM],
    };
}
