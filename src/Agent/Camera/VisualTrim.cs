using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Shots;

namespace Cinefleet.Agent.Camera;

/// <summary>
/// What a visual tracker adds to the aim. Each offset is what is still wrong after the trim so far, so they are summed,
/// slowly enough to stay stable behind a video pipeline's delay.
/// </summary>
internal sealed class VisualTrim
{
    private const double GainPerS = 1.5;
    private const double LongestStepS = 0.3;
    private const double MostDeg = 15;
    private const double SilenceS = 1.2;
    private const double FadeS = 1.5;
    private const double LeastLevelShare = 0.3;

    private double rightDeg;
    private double upDeg;
    private double heardS = double.NegativeInfinity;

    /// <param name="halfWidth">Half the picture's width over its distance.</param>
    public void Add(double nowS, ImageOffset offset, double halfWidth)
    {
        if (Math.Abs(offset.Right) <= 1 && Math.Abs(offset.Up) <= 1)
        {
            var gain = GainPerS * Math.Clamp(nowS - heardS, 0, LongestStepS);
            rightDeg = Nudged(rightDeg, offset.Right * halfWidth, gain);
            upDeg = Nudged(upDeg, offset.Up * halfWidth / Lens.Aspect, gain);
            heardS = nowS;
        }
    }

    public void Clear()
    {
        rightDeg = 0;
        upDeg = 0;
    }

    public Bearing Apply(double nowS, Bearing bearing, double stepS)
    {
        if (rightDeg == 0 && upDeg == 0)
        {
            return bearing;
        }

        if (nowS - heardS > SilenceS)
        {
            var kept = FadeS / (FadeS + stepS);
            rightDeg = rightDeg * kept;
            upDeg = upDeg * kept;
        }

        // The steeper the camera looks, the more pan it takes to move the picture sideways.
        var levelShare = Math.Max(LeastLevelShare, Math.Cos(double.DegreesToRadians(bearing.PitchDeg)));
        return new(Angles.WrapDeg(bearing.YawDeg + (rightDeg / levelShare)), Math.Clamp(bearing.PitchDeg + upDeg, -90, 90));
    }

    private static double Nudged(double trimDeg, double tangent, double gain) =>
        Math.Clamp(trimDeg + (gain * double.RadiansToDegrees(Math.Atan(tangent))), -MostDeg, MostDeg);
}
