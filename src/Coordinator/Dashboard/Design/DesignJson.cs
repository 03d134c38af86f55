using System.Text.Json.Serialization;

namespace Cinefleet.Coordinator.Dashboard.Design;

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(MissionDraft))]
[JsonSerializable(typeof(DesignStep))]
[JsonSerializable(typeof(DraftGround))]
[JsonSerializable(typeof(DroppedFileInfo[]))]
[JsonSerializable(typeof(MissionSource))]
internal sealed partial class DesignJson : JsonSerializerContext;
