using System.Text;
using System.Text.Json.Nodes;
using Cinefleet.Integration.Tests.Support;

namespace Cinefleet.Integration.Tests.Release;

/// <summary>The routes under <c>/api</c> answer a client of release 1.0.</summary>
public sealed class ApiRouteTests : IDisposable
{
    private const string Route = "lat,lon,ele,time\n37.2,-5.88,30,0\n37.201,-5.88,31,60\n";

    private readonly UserFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task EveryRouteAndKey_IsKept()
    {
        await File.WriteAllTextAsync(folder.PathOf("route.csv"), Route, Eventually.Stop);
        var mission = await File.ReadAllTextAsync(folder.PathOf("mission.yaml"), Eventually.Stop);
        var withFile = mission.Replace("targets:", "targets:\n  - {id: second, route: route.csv}");
        using var design = folder.Start("cinefleet design mission.yaml --http-port 0");
        using var survey = new RouteSurvey(await design.LineAsync("Dashboard:"));

        await survey.GetAsync("/session");
        await survey.PostAsync("/api/design/open", Draft("", ("route.csv", Route)));
        await survey.PostAsync("/api/design/open", Draft("", ("mission.yaml", mission)));
        await survey.PostAsync("/api/design/plan", Draft(mission));
        await survey.PostAsync("/api/design/plan", Draft("cinefleet: 1"));
        foreach (var format in new[] { "zip", "fence", "kml", "geo_json", "call_sheet" })
        {
            await survey.PostAsync($"/api/design/export/{format}", Draft(mission));
        }

        await survey.PostAsync("/api/design/save", Draft(withFile));
        await survey.GetAsync("/api/design/source");
        await ReviewAsync(survey);

        Pinned.AssertKept("api.txt", survey.Facts);
    }

    private static byte[] Draft(string text, params (string Name, string Text)[] files) => Encoding.UTF8.GetBytes(new JsonObject
    {
        ["text"] = text,
        ["name"] = "mission.yaml",
        ["was"] = File.ReadAllText(Pinned.PathOf("mission.yaml")),
        ["files"] = new JsonArray([.. files.Select(file => new JsonObject
        {
            ["name"] = file.Name,
            ["bytes"] = Convert.ToBase64String(Encoding.UTF8.GetBytes(file.Text)),
        })]),
    }.ToJsonString());

    private async Task ReviewAsync(RouteSurvey survey)
    {
        var stored = await File.ReadAllBytesAsync(folder.PathOf("run.journal"), Eventually.Stop);
        var journal = JsonNode.Parse(await survey.PostAsync("/api/review?name=run.journal", stored))!;
        var run = journal["runs"]![0]!;

        await survey.GetAsync("/api/review/{0}", journal["id"]);
        await survey.GetAsync("/api/review/{0}/{1}/instant?at={2}", journal["id"], run["run_id"], run["to_clock_s"]);
        await survey.GetAsync("/api/review/{0}/{1}/log", journal["id"], run["run_id"]);
        await survey.GetAsync("/api/review/{0}/{1}/shots.csv", journal["id"], run["run_id"]);
    }
}
