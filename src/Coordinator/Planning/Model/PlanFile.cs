using System.Text.Json;
using System.Text.Json.Serialization;
using Cinefleet.Fitting;
using Cinefleet.Fleet;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Planning.Model;

/// <summary>A plan as JSON. It can be embedded in any document whose context names its keys in snake case.</summary>
/// <param name="Cinefleet">The format's version.</param>
internal sealed record PlanFile(
    int Cinefleet, double Requested, double Filmed, double Bound, bool Optimal, Coverage Weighted, double PlanningMs,
    PlanFileGap[] Gaps, PlanFileDrone[] Drones)
{
    public const int Version = 1;

    /// <summary>Absent where no shot is bent, as in every plan of release 1.0.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PlanFileBend[]? Bends { get; init; }

    /// <summary>Absent where no shot is lifted, as in every plan of release 1.0.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PlanFileLift[]? Lifts { get; init; }

    /// <summary>Absent where every picture is clean, and in every plan of release 1.0.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PlanFileIntruder[]? InFrame { get; init; }

    /// <summary>Absent where there is none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string[]? Warnings { get; init; }

    public static PlanFile Of(Plan plan) => new(
        Version,
        Rounded(plan.Seconds.Requested),
        Rounded(plan.Seconds.Filmed),
        Rounded(plan.Seconds.Bound),
        plan.IsOptimal,
        new(Rounded(plan.Weighted.Requested), Rounded(plan.Weighted.Filmed), Rounded(plan.Weighted.Bound)),
        Rounded(plan.PlanningMs),
        [.. plan.Gaps.Select(gap => new PlanFileGap(gap.ShotId, Rounded(gap.FromS), Rounded(gap.ToS), gap.Reason, gap.Advice))],
        [.. plan.Drones.Select(drone => new PlanFileDrone(
            drone.DroneId, [.. drone.Segments.Select(s => new PlanFileSegment(s.Kind, s.Path, s.ShotId, s.BaseId))]))])
    {
        Bends = plan.Bends is [] ? null : Array.ConvertAll(plan.Bends, bend =>
            new PlanFileBend(bend.ShotId, Rounded(bend.FromS), Rounded(bend.ToS), Rounded(bend.MostM))),
        Lifts = plan.Lifts is [] ? null : Array.ConvertAll(plan.Lifts, lift =>
            new PlanFileLift(lift.ShotId, Rounded(lift.FromS), Rounded(lift.ToS), Rounded(lift.MostM), lift.Cause)),
        InFrame = plan.InFrame is [] ? null : Array.ConvertAll(plan.InFrame, seen =>
            new PlanFileIntruder(seen.ShotId, Rounded(seen.FromS), Rounded(seen.ToS), seen.DroneId)),
        Warnings = plan.Warnings is [] ? null : plan.Warnings,
    };

    /// <param name="name">What to call the text in an error.</param>
    /// <exception cref="BadInputException">It is not a plan file that this version can read.</exception>
    public static PlanFile Parse(string json, string name)
    {
        try
        {
            json = json.TrimStart('\uFEFF');
            var version = JsonSerializer.Deserialize(json, PlanJson.Default.PlanFileHeader)?.Cinefleet;
            return version == Version
                ? JsonSerializer.Deserialize(json, PlanJson.Default.PlanFile)!
                : throw new BadInputException($"{name}: not a plan file of version {Version}, the one that this program reads.");
        }
        catch (JsonException bad)
        {
            throw new BadInputException($"{name}:{bad.LineNumber + 1}: not a plan file: {bad.Message}", bad);
        }
    }

    public string ToJson() => JsonSerializer.Serialize(this, PlanJson.Default.PlanFile);

    public Plan ToPlan() => new(
        [.. Drones.Select(drone =>
            new DronePlan(drone.Id, [.. drone.Segments.Select(s => new Segment(s.Kind, s.Path, s.Shot, s.Base))]))],
        new(Requested, Filmed, Bound),
        Weighted,
        [.. Gaps.Select(gap => new Gap(gap.Shot, gap.From, gap.To, gap.Reason, gap.Advice))],
        PlanningMs)
    {
        Bends = Array.ConvertAll(Bends ?? [], bend => new PlanBend(bend.Shot, bend.From, bend.To, bend.By)),
        Lifts = Array.ConvertAll(Lifts ?? [], lift => new PlanLift(lift.Shot, lift.From, lift.To, lift.By, lift.Cause)),
        InFrame = Array.ConvertAll(InFrame ?? [], seen => new PlanIntruder(seen.Shot, seen.From, seen.To, seen.Drone)),
        Warnings = Warnings ?? [],
    };

    private static double Rounded(double value) => Math.Round(value, 4);
}

internal sealed record PlanFileHeader(int? Cinefleet = null);

internal sealed record PlanFileDrone(string Id, PlanFileSegment[] Segments);

internal sealed record PlanFileSegment(
    [property: JsonConverter(typeof(SnakeCaseNames<SegmentKind>))] SegmentKind Kind,
    [property: JsonPropertyOrder(1)] Trajectory Path,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Shot = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Base = null);

internal sealed record PlanFileGap(
    string Shot,
    double From,
    double To,
    [property: JsonConverter(typeof(SnakeCaseNames<GapReason>))] GapReason Reason,
    string Advice);

internal sealed record PlanFileBend(string Shot, double From, double To, double By);

internal sealed record PlanFileIntruder(string Shot, double From, double To, string Drone);

internal sealed record PlanFileLift(
    string Shot,
    double From,
    double To,
    double By,
    [property: JsonConverter(typeof(SnakeCaseNames<LiftCause>))] LiftCause Cause);

internal sealed class SnakeCaseNames<T>() : JsonStringEnumConverter<T>(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false)
    where T : struct, Enum;

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(PlanFile))]
[JsonSerializable(typeof(PlanFileHeader))]
internal sealed partial class PlanJson : JsonSerializerContext;
