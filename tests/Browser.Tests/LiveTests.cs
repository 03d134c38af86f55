using System.Text.RegularExpressions;

namespace Cinefleet.Browser.Tests;

public sealed class LiveTests(Chromium chromium) : BrowserTest(chromium)
{
    [Fact]
    public async Task FailedDrone_IsReplaced_AndRecallAllBringsEveryoneHome_AndTheRunCanBeReviewed()
    {
        var page = await RehearseAsync(Samples.Ride, speed: 8);
        await Expect(page.GetByText("Rehearsal", new() { Exact = true })).ToBeVisibleAsync();
        await Expect(page.Card("red"))
            .ToContainTextAsync(new Regex(@"Home needs \d+% \+ 20% reserve.*Preflight: all \d+ passed"));
        await page.PushAsync("Start", "Start and launch");
        var filming = page.GetByRole(AriaRole.Article).Filter(new() { HasText = "Filming" });
        var failed = await filming.Locator(".chip").InnerTextAsync();
        var spare = failed == "red" ? "blue" : "red";
        await Expect(page.Panel("Next for the crew")).ToContainTextAsync($"{failed} lands in");
        await Expect(page.Bar("follow").Locator(".filmed i")).ToHaveCountAsync(1);

        await page.PushAsync($"Faults for {failed}", "Battery sags");
        await Expect(page.Panel("Alerts")).ToContainTextAsync(failed);
        await Expect(page.Figure("Re-plans")).Not.ToHaveTextAsync("0");
        await Expect(page.Card(spare)).ToContainTextAsync("Filming");
        await Expect(page.Bar("follow").Locator($".filmed i[title={spare}]")).Not.ToHaveCountAsync(0);

        await page.PushAsync("Recall all");
        await Expect(page.Phase()).ToHaveTextAsync("Recalled");
        await Expect(page.Card(spare)).ToContainTextAsync(new Regex("(On its pad|Waiting for crew).*at pit"));
        await Expect(page.Card(failed)).ToContainTextAsync(new Regex("(On its pad|Waiting for crew).*at pit"));

        await page.PushAsync("Review");
        await Expect(page.GetByText("Replay of a rehearsal")).ToBeVisibleAsync();
        await Expect(page.Panel("What happened")).ToContainTextAsync($"{spare} took off");
        await Expect(page.Card(spare)).ToContainTextAsync("On its pad");
    }

    [Fact]
    public async Task WhatLaunchesAsksFirst_AndHoldNeverDoes()
    {
        var page = await RehearseAsync(Samples.Ride.Replace("shots:", "events: [{id: go, time: 900}]\nshots:"), speed: 8);
        foreach (var launcher in new[] { "Start", "Get ready", "Trigger go" })
        {
            await page.PushAsync(launcher);
            await Expect(page.GetByRole(AriaRole.Dialog)).ToContainTextAsync("take off");
            await page.PushAsync("Cancel");
        }

        await page.PushAsync("Preflight");
        await Expect(page.Locator(".toast")).ToHaveCountAsync(1);
        await Expect(page.Phase()).ToHaveTextAsync("Ready");
        await page.PushAsync("Start", "Start and launch");
        await Expect(page.GetByRole(AriaRole.Article).Filter(new() { HasText = "Filming" })).ToHaveCountAsync(1);

        // From another view, with a dialog open.
        await page.PushAsync("Design", "Settings", "Hold all", "Live");
        await Expect(page.Phase()).ToHaveTextAsync("Holding");
        await page.PushAsync("Resume all", "Resume flying");
        await Expect(page.Phase()).ToHaveTextAsync("Running");
        await page.Keyboard.PressAsync("Alt+r");
        await Expect(page.Phase()).ToHaveTextAsync("Recalled");
    }

    [Fact]
    public async Task OneDrone_IsCued_Held_AndLanded_AndTheRunIsFinished()
    {
        var alone = Samples.Ride.Replace("  - {id: blue, endurance: 1800}\n", "").Replace("start: 0:40", "event: go");
        var page = await RehearseAsync(alone.Replace("shots:", "events: [{id: go, time: 900}]\nshots:"), speed: 8);
        var card = page.Card("red");
        await page.PushAsync("Start", "Start and launch");
        await Expect(page.Phase()).ToHaveTextAsync("Running");
        await page.PushAsync("Trigger go", "Trigger now");
        await Expect(card).ToContainTextAsync("Filming");

        await page.PushAsync("Hold: red");
        await Expect(card).ToContainTextAsync(new Regex("Holding.*Held"));
        await page.PushAsync("Resume: red", "Resume flying");
        await Expect(card).ToContainTextAsync("Filming");

        await page.PushAsync("More for red", "Land now: red", "Land now");
        await Expect(card).ToContainTextAsync("Waiting for crew");
        await page.PushAsync("Confirm battery swap: red", "Battery in, crew clear");
        await Expect(card).Not.ToContainTextAsync("Waiting for crew");

        await page.PushAsync("More for the mission", "Finish the mission", "Recall and finish");
        await Expect(page.Phase()).ToHaveTextAsync("Finished");
    }

    [Fact]
    public async Task DroneThatItsPilotHasTaken_IsTakenBackOnlyAfterAQuestion()
    {
        var page = await RehearseAsync(Samples.Ride.Replace("  - {id: blue, endurance: 1800}\n", ""), speed: 8);
        await page.PushAsync("Start", "Start and launch");
        await Expect(page.Card("red")).ToContainTextAsync("Filming");
        await page.PushAsync("Faults for red", "Pilot takes over", "Take back from pilot: red");
        await Expect(page.GetByRole(AriaRole.Dialog)).ToContainTextAsync("take off");
        await Expect(page.Card("red")).Not.ToContainTextAsync("m/s");
        await Expect(page.Card("red")).ToContainTextAsync("Pilot has it");
        await page.PushAsync("Take it back");
        await Expect(page.Card("red")).Not.ToContainTextAsync("Pilot has it");
    }

    [Fact]
    public async Task ShotsAndService_AreChangedFromThePage_AndASilentDroneLooksStale()
    {
        var page = await RehearseAsync(Samples.Ride, speed: 4);
        await page.PushAsync("More for the mission", "Add a shot");
        await page.GetByRole(AriaRole.Dialog).GetByText("Orbit", new() { Exact = true }).ClickAsync();
        await page.PushAsync("Add and re-plan");
        await page.Bar("orbit").ClickAsync();
        await page.EnterAsync("Duration", "-1");
        await page.PushAsync("Change and re-plan");
        await Expect(page.GetByRole(AriaRole.Dialog).GetByRole(AriaRole.Alert)).ToContainTextAsync("duration");
        await page.EnterAsync("Duration", "35");
        await page.PushAsync("Change and re-plan");
        await Expect(page.Bar("orbit")).ToHaveAccessibleNameAsync(new Regex("of 35 s planned"));
        await page.Bar("orbit").ClickAsync();
        await page.PushAsync("Drop the shot");
        await Expect(page.Bar("orbit")).ToHaveCountAsync(0);

        await page.PushAsync("More for red", "Take out of service: red");
        await Expect(page.Card("red")).ToContainTextAsync("Out of service");
        await page.PushAsync("More for red", "Put in service: red", "Put in service");
        await Expect(page.Card("red")).Not.ToContainTextAsync("Out of service");

        await page.PushAsync("Start");
        await page.GetByRole(AriaRole.Dialog).GetByRole(AriaRole.Button, new() { Name = "Start" }).ClickAsync();
        await page.PushAsync("Faults for blue", "Link drops");
        await Expect(page.Card("blue")).ToContainTextAsync("No link");
        await Expect(page.Card("blue")).ToHaveCSSAsync("border-top-style", "dashed");
        await Expect(page.Locator(".pin.drone.stale")).ToContainTextAsync("blue · silent");
    }

    [Fact]
    public async Task CoordinatorRestart_IsUnmistakable_AndThePageCommandsAgain()
    {
        var mission = Write("ride.yaml", Samples.Ride);
        var first = Start("cinefleet", "serve", mission, "--http-port", "0", "--mqtt-port", "0");
        var address = new Uri(await first.LineAsync("Dashboard:"));
        var page = await OpenAsync(address);
        await Expect(page.Card("red")).ToContainTextAsync("Not heard yet");
        await Expect(page.GetByText("Rehearsal", new() { Exact = true }).Or(page.Panel("Throw in a fault"))).ToHaveCountAsync(0);

        first.Dispose();
        await Expect(page.GetByText("Connection lost.")).ToBeVisibleAsync();
        await Expect(page.Locator(".map")).ToHaveCSSAsync("filter", "grayscale(1)");
        await page.PushAsync("Hold all");
        await Expect(page.GetByText("Not sent")).ToBeVisibleAsync();

        Start("cinefleet", "serve", mission, "--http-port", $"{address.Port}", "--mqtt-port", "0");
        await Expect(page.GetByText("Connected", new() { Exact = true })).ToBeVisibleAsync();
        await Expect(page.Phase()).ToHaveTextAsync("Preparing");
        await page.PushAsync("More for red", "Take out of service: red");
        await Expect(page.Card("red")).ToContainTextAsync("Out of service");
    }

    [Theory]
    [InlineData(1024, 768)]
    [InlineData(768, 1024)]
    public async Task OnATablet_EveryViewKeepsItsControlsOnTheScreen_AndNeedsNoOtherServer(int width, int height)
    {
        var address = await ServeAsync("cinefleet-sim", Write("ride.yaml", Samples.Ride), "--manual");
        var page = await OpenAsync(address, width, height);
        foreach (var (view, control) in new[] { ("Live", "More for the mission"), ("Design", "Save"), ("Review", "Shot log") })
        {
            await page.PushAsync(view);
            foreach (var thing in new[]
            {
                page.Button(control),
                page.Button("Hold all"),
                page.Button("Recall all"), page.Button("Clear the sky"), page.Locator(".scale"),
            })
            {
                await Expect(thing).ToBeInViewportAsync(new() { Ratio = 0.99f });
            }
        }

        var fetched = await page.EvaluateAsync<string[]>("performance.getEntriesByType('resource').map(entry => entry.name)");
        Assert.Contains(fetched, url => url.EndsWith(".woff2", StringComparison.Ordinal));
        Assert.All(fetched, url => Assert.Equal(address.Authority, new Uri(url).Authority));
    }

    private async Task<IPage> RehearseAsync(string mission, int speed)
    {
        var page =
            await OpenAsync(await ServeAsync("cinefleet-sim", Write("ride.yaml", mission), "--manual", "--speed", $"{speed}"));
        await Expect(page.Phase()).ToHaveTextAsync("Ready");
        return page;
    }
}
