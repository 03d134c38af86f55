using System.Text.RegularExpressions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Geometry;

namespace Cinefleet.Browser.Tests;

public sealed class TerrainTests(Chromium chromium) : BrowserTest(chromium)
{
    private const string Terrain = "terrain: {file: slope.asc, error: 2}\n";

    private const string Climb = """
        cinefleet: 1
        origin: {lat: 47, lon: 8, amsl: 1000}
        bases: [{id: pit, position: [0, -40, 0]}]
        drones: [{id: red, endurance: 1800}]
        targets: [{id: rider, route: [[0, 0, 0], [1200, 0, 300]], speed: 2, start: 25}]
        shots:
          - {id: wide, type: static, target: rider, position: [100, 30, 45], start: 60, duration: 30}

        """;

    [Theory]
    [InlineData(Terrain)]
    [InlineData("")]
    public async Task DraggedCameraAndBase_KeepTheirHeightOverTheGround(string terrain)
    {
        var path = WriteClimb(terrain);
        var page = await OpenAsync(await ServeAsync("cinefleet", "design", path));
        await page.Bar("wide").ClickAsync();
        await DragEastAsync(page, "Move wide", 100);
        await DragEastAsync(page, "Move pit", 450);

        var mission = MissionLoader.Load(path, TextWriter.Null);
        AssertOverTheSlope(mission.Shots[0].Shot.Track!.First, leastEastM: 200, overM: 20);
        AssertOverTheSlope(mission.Bases[0].Path.First, leastEastM: 600, overM: 0);
    }

    [Fact]
    public async Task BaseDraggedBeyondTheTerrainThatWasRead_StandsOnTheGround()
    {
        var path = WriteClimb(Terrain);
        var page = await OpenAsync(await ServeAsync("cinefleet", "design", path));
        await page.PlannedAsync();
        await page.PushAsync("Zoom out", "Zoom out", "Zoom out");
        await DragEastAsync(page, "Move pit", 330);

        AssertOverTheSlope(MissionLoader.Load(path, TextWriter.Null).Bases[0].Path.First, leastEastM: 3200, overM: 0);
    }

    [Fact]
    public async Task DroppedTerrain_EndsTheWarning_AndShadesTheMap()
    {
        var page = await OpenAsync(await ServeAsync("cinefleet", "design", WriteClimb("")));
        await Expect(page.Panel("Warnings")).ToContainTextAsync("there is no terrain file");
        await Expect(page.Locator("canvas.relief")).ToHaveCountAsync(0);

        await page.ChooseAsync("Open", PathOf("slope.asc"));
        await ExpectShadingAsync(page);
        await Expect(page.Panel("Warnings")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task EveryView_ShadesTheMap_AndProfilesTheFlight()
    {
        var page = await OpenAsync(await ServeAsync("cinefleet-sim", WriteClimb(Terrain), "--journal", "climb.db"));

        // Review shows the journal as it stands when it is opened, so that must hold the plan by then.
        await Expect(page.Phase()).ToHaveTextAsync("Running");
        await Expect(page.The(AriaRole.Group, "Mission time")).ToContainTextAsync(new Regex(@"0:0[4-9]|0:[1-5]\d|[1-9]:"));
        await page.PushAsync("Heights");
        foreach (var view in new[] { "Live", "Design", "Review" })
        {
            await page.PushAsync(view);
            await Expect(page.Locator($".view.{view.ToLowerInvariant()}").GetByLabel("Height of red, flight 1"))
                .ToContainTextAsync(new Regex(@"Lowest at \d:\d\d: [\d.]+ m over ground, [\d.]+ m over safe ground"));
            await ExpectShadingAsync(page);
        }
    }

    private static void AssertOverTheSlope(Enu position, double leastEastM, double overM)
    {
        Assert.InRange(position.East, leastEastM, 7000);
        Assert.Equal(overM, position.Up - (position.East / 4), 0.3);
    }

    private static async Task DragEastAsync(IPage page, string handle, float byPx)
    {
        await page.PlannedAsync();
        await page.Button(handle).DragAsync(byPx, 0);
        await Expect(page.GetByText("Not saved")).ToBeVisibleAsync();
        await page.PushAsync("Save");
        await Expect(page.GetByText("No changes")).ToBeVisibleAsync();
    }

    /// <summary>The canvas is on the page a frame or more before it is painted.</summary>
    private static async Task ExpectShadingAsync(IPage page)
    {
        const string IsPainted =
            "canvas => canvas.getContext('2d').getImageData(canvas.width / 2, canvas.height / 2, 1, 1).data[3] > 0";
        var stop = Eventually.Stop;
        while (!await page.Locator("canvas.relief").EvaluateAsync<bool>(IsPainted))
        {
            await Task.Delay(100, stop);
        }
    }

    /// <summary>With a file of ground that rises by 1 m in 4 to the east.</summary>
    private string WriteClimb(string terrain)
    {
        const int Columns = 200;
        const int Rows = 40;
        const double CellDeg = 0.001;
        var frame = new LocalFrame(new(47, 8, 1000));
        var rows = Enumerable.Range(0, Rows).Select(row => string.Join(' ', Enumerable.Range(0, Columns).Select(column =>
        {
            var place = new GeoPoint(47.02 - ((row + 0.5) * CellDeg), 7.97 + ((column + 0.5) * CellDeg), 1000);
            return FormattableString.Invariant($"{1000 + (frame.ToLocal(place).East / 4):0.00}");
        })));
        Write(
            "slope.asc",
            $"ncols {Columns}\nnrows {Rows}\nxllcorner 7.97\nyllcorner 46.98\ncellsize 0.001\n{string.Join('\n', rows)}\n");
        return Write("climb.yaml", Climb + terrain);
    }
}
