using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Link;

/// <summary>What a phone's app says beside its position, in our terms. Some always report zero, so zero says nothing.</summary>
internal static class PhoneFix
{
    /// <summary>
    /// A phone states the radius that holds 68% of its fixes, which is this many standard deviations of one axis.
    /// </summary>
    private const double SigmasPerRadius = 1.51;

    private const double UnstatedAccuracyM = 10;

    public static TargetFix WithPhoneReadings(
        this TargetFix fix, double? amslM, double? radiusM, double? speedMps, double? courseDeg)
    {
        Flat? velocity = speedMps > 0 && courseDeg >= 0
            ? Flat.Towards(Angles.CourseRadOf(courseDeg.Value)) * speedMps.Value
            : null;
        return fix with
        {
            AmslM = amslM is 0 ? null : amslM,
            AccuracyM = radiusM > 0 ? radiusM / SigmasPerRadius : UnstatedAccuracyM,
            EastMps = velocity?.East,
            NorthMps = velocity?.North,
        };
    }
}
