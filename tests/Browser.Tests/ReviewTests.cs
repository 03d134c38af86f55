using System.Text.RegularExpressions;

namespace Cinefleet.Browser.Tests;

public sealed class ReviewTests(Chromium chromium) : BrowserTest(chromium)
{
    [Fact]
    public async Task JournalFile_IsScrubbedBothWays_AndGivesItsShotLog()
    {
        var flight = Start(
            "cinefleet-sim",
            Write("ride.yaml", Samples.Ride.Replace("600", "30")),
            "--headless",
            "--speed",
            "100",
            "--journal",
            "ride.db");
        Assert.Equal(0, await flight.ExitAsync());
        var page = await OpenAsync(await ServeAsync("cinefleet", "design"));
        await page.PushAsync("Review");
        await page.ChooseAsync("Open a journal", PathOf("ride.yaml"));
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("ride.yaml: not a Cinefleet journal.");

        await page.ChooseAsync("Open a journal", PathOf("ride.db"));
        var (time, filming) =
            (page.The(AriaRole.Slider, "Time"), page.GetByRole(AriaRole.Article).Filter(new() { HasText = "Filming" }));
        await time.PressAsync("PageUp");
        await Expect(page.Figure("Mission time")).ToHaveTextAsync(new Regex("0:59|1:00"));
        await Expect(filming).ToContainTextAsync("follow");
        await time.PressAsync("End");
        await Expect(page.Figure("Filmed")).ToHaveTextAsync(new Regex("0:(29|30)"));
        await time.PressAsync("Home");
        await Expect(page.Figure("Filmed")).ToHaveTextAsync("0:00");
        await Expect(filming).ToHaveCountAsync(0);
        await page.PushAsync("Play");
        await Expect(time).Not.ToHaveAttributeAsync("aria-valuenow", "0");

        var log = File.ReadAllLines(await DownloadAsync(page, page.Button("Shot log")));
        Assert.StartsWith("shot,drone,utc_in,utc_out", log[0]);
        Assert.Matches(@"^follow,(red|blue),\d{4}-", Assert.Single(log[1..]));
    }
}
