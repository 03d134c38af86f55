using System.Text.Json.Serialization;
using Cinefleet.Coordinator.Broker;
using Cinefleet.Coordinator.Dashboard.Http;
using Cinefleet.Geometry;
using Cinefleet.Terrain;
using Microsoft.AspNetCore.Http;

namespace Cinefleet.Coordinator.Dashboard.Ground;

/// <summary>
/// The page has no model of the ground. Design, Live and Review each ask these two routes, under their own path.
/// </summary>
internal static class GroundRoutes
{
    private const long LongestPlaceBytes = 64;

    public static void Map(ApiRouter api, string path, Role least, Func<HttpContext, TerrainModel> terrainOf)
    {
        api.Get($"{path}/relief", least, context =>
            ApiRouter.SendAsync(context, Relief.Of(terrainOf(context)), GroundJson.Default.Relief!));
        api.Post($"{path}/heights", least, async context =>
        {
            var places =
                await ApiRouter.ReadAsync(context, GroundJson.Default.FlatArray, GroundHeight.MostAtOnce * LongestPlaceBytes);
            await ApiRouter.SendAsync(context, GroundHeight.At(places, terrainOf(context)), GroundJson.Default.GroundHeightArray);
        });
    }
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower)]
[JsonSerializable(typeof(Relief))]
[JsonSerializable(typeof(Flat[]))]
[JsonSerializable(typeof(GroundHeight[]))]
internal sealed partial class GroundJson : JsonSerializerContext;
