using System.Globalization;
using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;

namespace Cinefleet.Browser.Tests;

public sealed class DesignTests(Chromium chromium) : BrowserTest(chromium)
{
    [Fact]
    public async Task MissionDesignedFromGpx_PlansTheSameOnTheCommandLine()
    {
        var page = await OpenAsync(await ServeAsync("cinefleet", "design"));
        await page.Map().DropAsync("course.gpx", Samples.Gpx);
        await Expect(page.Locator(".pin.target")).ToHaveTextAsync("course");
        await page.ChooseAsync("Open", Write("zones.geojson", Samples.Zones));
        await Expect(page.Panel("No-fly zones")).ToContainTextAsync("zones.geojson");
        await page.PlannedAsync();

        // Three shots at one place, for two drones. Their heights keep their stops apart.
        var ((_, routeY), (middleX, _)) = (await page.Locator(".pin.target > svg").CentreAsync(), await page.Map().CentreAsync());
        foreach (var (type, height) in new[] { ("Chase", "8"), ("Lateral", "20"), ("Lead", "32") })
        {
            await page.PushAsync("Shot");
            await page.Mouse.ClickAsync(middleX, routeY);
            await page.GetByRole(AriaRole.Dialog).GetByText(type, new() { Exact = true }).ClickAsync();
            await Expect(page.Bar(type.ToLowerInvariant())).ToBeVisibleAsync();
            await page.EnterAsync("Height", height);
            await page.PlannedAsync();
        }

        await Expect(page.Panel("Not filmed")).ToContainTextAsync("No free drone");
        await Expect(page.Figure("One more drone")).ToHaveTextAsync(new Regex(@"^\+[1-9]"));
        await Expect(page.Figure("Plan")).ToHaveTextAsync("Optimal");
        var shown = await page.The(AriaRole.Group, "Coverage").Locator("small").InnerTextAsync();

        Write("course.gpx", Samples.Gpx);
        var saved = await DownloadAsync(page, page.Button("Save"));
        var planner = Start("cinefleet", "plan", saved, "--json");
        Assert.Equal(0, await planner.ExitAsync());
        var plan = JsonNode.Parse(planner.Output)!;
        Assert.InRange((double)plan["filmed"]!, 30, 59);
        Assert.Equal(string.Create(CultureInfo.InvariantCulture, $"{(double)plan["filmed"]!:0.#} s of 60 s"), shown);
        var mission = MissionLoader.Load(saved, TextWriter.Null);
        Assert.All(mission.Shots, shot => Assert.InRange(Assert.IsType<ShotStart.AtDistance>(shot.Start).DistanceM, 400, 490));
        Assert.Single(mission.Airspace.NoFly);
    }

    [Fact]
    public async Task Edits_ChangeOnlyTheirOwnCharacters_AndCanBeUndone_AndSurviveAReload()
    {
        var path = Write("ride.yaml", Samples.Ride);
        var page = await OpenAsync(await ServeAsync("cinefleet", "design", path));
        await page.Bar("follow").ClickAsync();
        await page.EnterAsync("Duration", "90");
        await page.EnterAsync("Height", "15");
        await page.EnterAsync("Priority", "3");
        await page.PushAsync("Undo", "Undo", "Redo");
        await Expect(page.The(AriaRole.Textbox, "Height")).ToHaveValueAsync("15");
        await page.PlannedAsync();
        await page.ReloadAsync();
        await Expect(page.GetByText("Not saved")).ToBeVisibleAsync();
        Assert.Equal(Samples.Ride, File.ReadAllText(path));

        await page.PushAsync("Save");
        await Expect(page.GetByText("No changes")).ToBeVisibleAsync();
        Assert.Equal(Samples.Ride.Replace("duration: 600", "duration: 90\n    height: 15"), File.ReadAllText(path));
    }

    [Fact]
    public async Task DraggingAndDrawing_ReachTheFile()
    {
        var path = Write("ride.yaml", Samples.Ride.Replace("duration: 600", "duration: 100"));
        var page = await OpenAsync(await ServeAsync("cinefleet", "design", path));
        await page.PlannedAsync();
        var widthPx = (await page.Bar("follow").BoundingBoxAsync())!.Width;
        await page.Bar("follow").DragAsync(widthPx / 2, 0);
        await Expect(page.Bar("follow")).ToHaveAccessibleNameAsync(new Regex("1:30 to 3:10"));
        await page.Bar("follow").Locator(".grip").DragAsync(-widthPx / 5, 0);
        await Expect(page.Bar("follow")).ToHaveAccessibleNameAsync(new Regex("1:30 to 2:50"));
        await page.Button("Move pit").DragAsync(-60, 0);
        foreach (var (tool, corners) in new[] { ("No-fly", 3), ("Route", 2), ("Base", 1), ("Drone", 1) })
        {
            await page.PlannedAsync();
            await page.PushAsync(tool);
            for (var corner = 0; corner < corners; corner++)
            {
                await page.Map().ClickAsync(
                    new() { Position = new() { X = 30 + (30 * (corner % 2)), Y = 120 + (70 * corners) + (20 * corner) } });
            }

            await page.PushAsync(corners > 1 ? ["Finish"] : []);
        }

        await page.PushAsync("rider");
        await page.EnterAsync("Name", "leader");
        await page.PushAsync("Save");
        await Expect(page.GetByText("No changes")).ToBeVisibleAsync();
        var mission = MissionLoader.Load(path, TextWriter.Null);
        Assert.Equal(
            (90, 80, "leader"), (mission.Shots[0].Start.DelayS, mission.Shots[0].Shot.DurationS, mission.Shots[0].Shot.TargetId));
        Assert.InRange(mission.Bases[0].Path.First.East, 20, 55);
        Assert.Equal(3, Assert.Single(mission.Airspace.NoFly).Polygon.Length);
        Assert.Equal(["leader", "target"], mission.Targets.Select(target => target.Id));
        Assert.Equal(["pit", "pit", "base"], mission.Drones.Select(drone => drone.BaseId));
    }

    [Fact]
    public async Task KeyboardAlone_AddsMovesAndScrubsAShot()
    {
        var page = await OpenAsync(await ServeAsync("cinefleet", "design", Write("ride.yaml", Samples.Ride)));
        await page.PlannedAsync();
        await page.The(AriaRole.Slider, "Time").PressAsync("PageUp");
        await Expect(page.Locator(".pin.drone", new() { HasText = "8 m" })).ToHaveCountAsync(1);
        await Expect(page.The(AriaRole.Img, "What the camera sees in follow")).ToContainTextAsync("rider");
        var centreX = await page.Locator(".sketch .person circle").GetAttributeAsync("cx");
        Assert.InRange(double.Parse(centreX!, CultureInfo.InvariantCulture), 158, 162);

        await page.Button("Add shot").PressAsync("Enter");
        await Expect(page.GetByRole(AriaRole.Dialog)).ToBeVisibleAsync();
        await page.Keyboard.PressAsync("Tab");
        await page.Keyboard.PressAsync("Enter");
        await page.Bar("lead").PressAsync("Shift+ArrowRight");
        await Expect(page.Bar("lead")).ToHaveAccessibleNameAsync(new Regex("1:10 to 1:30: 20 s of 20 s planned"));
        await page.Keyboard.PressAsync("Delete");
        await Expect(page.Bar("lead")).ToHaveCountAsync(0);
        await page.Keyboard.PressAsync("Control+z");
        await Expect(page.Bar("lead")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task EveryShotType_MakesASoundMission()
    {
        var page =
            await OpenAsync(await ServeAsync("cinefleet", "design", Write("ride.yaml", Samples.Ride.Replace("600", "30"))));
        await page.Bar("follow").ClickAsync();
        foreach (var type in new[]
        {
            "lead", "lateral", "flyby", "establish", "orbit", "static", "elevator", "fly_through", "path", "chase",
        })
        {
            await page.The(AriaRole.Combobox, "Type").SelectOptionAsync(type);
            await Expect(page.Locator(".shot-type b").Or(page.Panel("Problems")))
                .ToHaveTextAsync([type.Replace('_', ' ')], new() { IgnoreCase = true });
            await Expect(page.Bar("follow")).ToHaveAccessibleNameAsync(new Regex("0:40 to 1:10"));
        }
    }

    [Fact]
    public async Task MissionOpenedBeforeItsRoute_AsksForIt_AndIsHandedOnWithIt()
    {
        var text = Regex.Replace(Samples.Ride, @"route: \[.*\], laps: 3", "route: course.gpx")
            .Replace("600", "30").Replace("\n", "\r\n");
        var page = await OpenAsync(await ServeAsync("cinefleet", "design"));
        await page.Map().DropAsync("ride.yaml", text);
        await Expect(page.Panel("Problems")).ToContainTextAsync("course.gpx");
        await page.Map().DropAsync("course.gpx", Samples.Gpx);
        await Expect(page.Figure("Plan")).ToHaveTextAsync("Optimal");

        await page.PushAsync("File");
        ZipFile.ExtractToDirectory(await DownloadAsync(page, page.Button("Mission with its files (ZIP)")), PathOf("unzipped"));
        Assert.Equal(
            (text, Samples.Gpx),
            (File.ReadAllText(PathOf("unzipped/ride.yaml")), File.ReadAllText(PathOf("unzipped/course.gpx"))));
        foreach (var (format, mark) in new[]
        {
            ("Call sheet (CSV)", "time,drone"),
            ("Google Earth (KML)", "<kml"),
            ("GeoJSON", "FeatureCollection"),
        })
        {
            await page.PushAsync("File");
            var exported = File.ReadAllText(await DownloadAsync(page, page.Button(format)));
            Assert.All([mark, "follow"], part => Assert.Contains(part, exported));
        }
    }

    [Fact]
    public async Task BadValuesAndFiles_AreExplained_AndLoseNothing()
    {
        var page = await OpenAsync(await ServeAsync("cinefleet", "design", Write("ride.yaml", Samples.Ride)));
        await page.Bar("follow").ClickAsync();
        await page.EnterAsync("Duration", "soon");
        await Expect(page.Panel("Problems")).ToContainTextAsync("Line 18 · shots[0].duration");
        await page.PushAsync("Undo");
        await Expect(page.Panel("Problems")).ToHaveCountAsync(0);

        await page.Map().DropAsync("cut.gpx", Samples.Gpx[..150]);
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("cut.gpx");
        await page.PushAsync("rider", "Delete");
        await Expect(page.GetByText("rider is used by 1 shot (follow)")).ToBeVisibleAsync();
        await page.PushAsync("Text");
        await Expect(page.The(AriaRole.Textbox, "Mission file")).ToHaveValueAsync(Samples.Ride);
    }
}
