using System.Text.Json.Nodes;
using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Shots;

namespace Cinefleet.Coordinator.Missions.Writing;

/// <summary>The JSON Schema of the mission file, for editors, made from the same keys that read it.</summary>
internal static class MissionSchema
{
    public static string Json => JsonText.Of(Build());

    private static JsonObject Build()
    {
        var schema = MissionKeys.All.Schema();
        schema.Insert(0, "$schema", "https://json-schema.org/draft/2020-12/schema");
        schema.Insert(1, "title", "Cinefleet mission");
        var keys = schema["properties"]!;
        keys[MissionKeys.Version.Name] =
            new JsonObject { ["description"] = MissionKeys.Version.Meaning, ["const"] = MissionKeys.CurrentVersion };
        keys[MissionKeys.Shots.Name]!["items"]!["allOf"] = new JsonArray([.. Enum.GetValues<ShotType>().Select(RuleOf)]);
        schema["$defs"] = new JsonObject { ["position"] = PositionInput.PositionSchema() };
        return schema;
    }

    private static JsonObject RuleOf(ShotType type) => new()
    {
        ["if"] = new JsonObject
        {
            ["properties"] = new JsonObject { [ShotKeys.Type.Name] = new JsonObject { ["const"] = Spelling.Of(type) } },
        },
        ["then"] = new JsonObject
        {
            ["required"] = new JsonArray(type == ShotType.Path ? ShotKeys.Path.Name : ShotKeys.Duration.Name),
            ["properties"] = new JsonObject(ShotKeys.Moves.Except(ShotKeys.MovesOf(type))
                .Select(key => KeyValuePair.Create(key.Name, (JsonNode?)false))),
        },
    };
}
