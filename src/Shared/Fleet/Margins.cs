using System.ComponentModel;

namespace Cinefleet.Fleet;

/// <summary>What the one motion model allows for. The paper's ideal model is just the values of <see cref="None"/>.</summary>
/// <param name="Reserve">The share of a battery that no plan uses.</param>
/// <param name="SeparationM">The least distance between two airborne drones.</param>
/// <param name="ClearanceM">The least distance from a zone or the fence.</param>
/// <param name="MinHeightM">The least height over known ground in transit. Take-off and landing are vertical below it.</param>
/// <param name="MaxHeightM">The greatest height over known ground.</param>
/// <param name="TargetDistanceM">
/// Nearer than this to a target on the map, a drone keeps <paramref name="TargetHeightM"/> above it.
/// </param>
/// <param name="TakeoffS">From arming to leaving the pad.</param>
/// <param name="LandingS">What the slow last metres and disarming add to a descent.</param>
/// <param name="MinClipS">The shortest piece of a shot that is worth filming.</param>
internal sealed record Margins(
    double Reserve,
    double SeparationM,
    double ClearanceM,
    double MinHeightM,
    [UpperLimit] double MaxHeightM,
    double TargetDistanceM,
    double TargetHeightM,
    double TakeoffS,
    double LandingS,
    double MinClipS)
{
    public const double UsualCourseWidthM = 8;

    /// <summary>People may be anywhere within half of this from a real target's route. Release 1.0 sends none.</summary>
    [DefaultValue(UsualCourseWidthM)]
    public double CourseWidthM { get; init; } = UsualCourseWidthM;

    public static Margins Safe { get; } = new(
        Reserve: 0.2, SeparationM: 5, ClearanceM: 5, MinHeightM: 8, MaxHeightM: 120,
        TargetDistanceM: 3, TargetHeightM: 5, TakeoffS: 5, LandingS: 7, MinClipS: 4);

    public static Margins None { get; } = new(0, 0, 0, 0, double.PositiveInfinity, 0, 0, 0, 0, 0);
}
