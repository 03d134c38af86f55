using System.Text.RegularExpressions;

namespace Cinefleet.Browser.Tests;

public sealed class SkyTests(Chromium chromium) : BrowserTest(chromium)
{
    [Fact]
    public async Task ZonesAreDrawnAndLifted_AndTheSkyIsCleared_AfterAQuestion()
    {
        var page = await FlyAsync();
        var zones = page.Panel("No-fly zones");

        await page.PushAsync("No-fly circle");
        await PickAsync(page, (90, 130), (130, 130));
        await page.EnterAsync("Until", "0:01");
        await page.PushAsync("Close this air");
        await Expect(page.GetByRole(AriaRole.Dialog).GetByRole(AriaRole.Alert)).ToContainTextAsync("is past");
        await page.EnterAsync("Until", "");
        await page.PushAsync("Close this air");
        await Expect(zones).ToContainTextAsync("zone-1Active");

        await page.PushAsync("No-fly polygon");
        await PickAsync(page, (300, 110), (420, 110), (360, 170));
        await page.PushAsync("Finish");
        await page.EnterAsync("Name", "podium");
        await page.EnterAsync("From", "50:00");
        await page.PushAsync("Close this air");
        await Expect(zones).ToContainTextAsync("podiumBegins in 4");
        await page.PushAsync("Lift zone-1", "Lift the zone");
        await Expect(zones).ToContainTextAsync("zone-1Lifted at");

        await page.PushAsync("Clear the sky", "Cancel");
        await Expect(page.Phase()).ToHaveTextAsync("Running");
        await page.PushAsync("Clear the sky", "Land every drone");
        await Expect(Sky(page)).ToContainTextAsync("The sky is clear");
        await page.PushAsync("Resume all", "Resume flying");
        await Expect(Sky(page)).ToHaveCountAsync(0);

        await page.PushAsync("Review");
        await Expect(page.Panel("What happened")).ToContainTextAsync(new Regex("podium is closed from 50:00.*The sky is clear"));
    }

    [Fact]
    public async Task LostDrone_KeepsTheSkyFromBeingClear_UntilItIsConfirmedDown()
    {
        var page = await FlyAsync();
        var lost = await page.GetByRole(AriaRole.Article).Filter(new() { HasText = "Filming" }).Locator(".chip").InnerTextAsync();

        await page.PushAsync($"Faults for {lost}", "Agent dies for good");
        await Expect(page.Card(lost)).ToContainTextAsync("Lost");
        await page.PushAsync("Clear the sky", "Land every drone");
        await Expect(Sky(page)).ToContainTextAsync($"Sky not clear: {lost} may be up");
        await page.PushAsync($"Confirm it is down: {lost}", "It is down");

        await Expect(page.Card(lost)).ToContainTextAsync("Confirmed down");
        await Expect(Sky(page)).ToContainTextAsync("The sky is clear");
    }

    [Fact]
    public async Task WindowsAndLandingSpots_AreEditedInDesign_AndSaved()
    {
        var path = Write("ride.yaml", Samples.Ride + "\nno_fly: [{id: podium, center: [300, 120], radius: 30, from: 2:00}]\n");
        var page = await OpenAsync(await ServeAsync("cinefleet", "design", path));

        await page.PushAsync("podium");
        await page.EnterAsync("Until", "5:00");
        await page.PushAsync("Landing");
        await PickAsync(page, (200, 330));
        await page.EnterAsync("Radius", "12");
        await page.PlannedAsync();
        await page.PushAsync("Save");
        await Expect(page.Locator(".toast")).ToContainTextAsync("Saved");

        var saved = await File.ReadAllTextAsync(path, TestContext.Current.CancellationToken);
        Assert.Matches("from: 2:00, until: \"?5:00", saved);
        Assert.Matches(@"landing_spots:\s+- \{id: spot, position: \[.*radius: 12", saved);
    }

    private static ILocator Sky(IPage page) => page.The(AriaRole.Status, "Sky");

    private static async Task PickAsync(IPage page, params (float X, float Y)[] points)
    {
        foreach (var (x, y) in points)
        {
            await page.Map().ClickAsync(new() { Position = new() { X = x, Y = y } });
        }
    }

    private async Task<IPage> FlyAsync()
    {
        var page =
            await OpenAsync(await ServeAsync("cinefleet-sim", Write("ride.yaml", Samples.Ride), "--manual", "--speed", "6"));
        await Expect(page.Phase()).ToHaveTextAsync("Ready");
        await page.PushAsync("Start", "Start and launch");
        await Expect(page.GetByRole(AriaRole.Article).Filter(new() { HasText = "Filming" })).ToHaveCountAsync(1);
        return page;
    }
}
