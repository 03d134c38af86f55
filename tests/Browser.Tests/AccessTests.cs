using System.Collections.Concurrent;
using System.Net;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Cinefleet.Browser.Tests;

public sealed class AccessTests(Chromium chromium) : BrowserTest(chromium)
{
    private const string OpensSocket = """
        url => new Promise(resolve =>
            Object.assign(new WebSocket(url, "mqtt"), { onopen: () => resolve(true), onerror: () => resolve(false) }))
        """;

    [Fact]
    public async Task Viewer_Watches_AndCanNeitherCommandNorDesign()
    {
        var page = await OpenAsync((await CoordinateAsync(Samples.Ride)).GetLeftPart(UriPartial.Path));
        await Expect(page.Card("red")).ToBeVisibleAsync();
        await Expect(page.GetByRole(AriaRole.Button, new() { NameRegex = new("Hold|Recall|Start|More") })).ToHaveCountAsync(0);
        await page.PushAsync("Design");
        await Expect(page.GetByText("A viewer only watches.")).ToBeVisibleAsync();
        foreach (var path in new[] { "design/plan", "design/save", "design/open", "design/export/kml", "review" })
        {
            Assert.Equal(
                403,
                await page.EvaluateAsync<int>(
                    "async path => (await fetch(`api/${path}`, { method: 'POST', body: '{}' })).status", path));
        }
    }

    [Fact]
    public async Task WithCredentials_AMissingOrWrongPasswordSeesNothing_AndTheOperatorsCommands()
    {
        Assert.Equal(0, await Start("cinefleet", "credentials", Write("ride.yaml", Samples.Ride), "--out", "keys").ExitAsync());
        var server = Start("cinefleet", "serve", "ride.yaml", "--credentials", "keys", "--http-port", "0", "--mqtt-port", "0");
        var page = await OpenAsync((await server.LineAsync("Dashboard:")).Split(' ')[0]);
        await Expect(page.GetByText("This coordinator needs a password.")).ToBeVisibleAsync();
        Assert.Equal(401, await page.EvaluateAsync<int>("async () => (await fetch('api/review/own')).status"));
        await SignInAsync(page, "viewer");
        await Expect(page.GetByText("The coordinator refused this password.")).ToBeVisibleAsync();
        await Expect(page.Card("red").Or(page.Button("Hold all"))).ToHaveCountAsync(0);

        await SignInAsync(page, "operator");
        await page.PushAsync("More for red", "Take out of service: red");
        await Expect(page.Card("red")).ToContainTextAsync("Out of service");
    }

    [Fact]
    public async Task OnAnOutsideBroker_ThePageWatchesAndCommands()
    {
        var port = Ports.Free();
        Assert.Equal(
            0,
            await Start("cinefleet", "credentials", Write("ride.yaml", Samples.Ride), "--out", "keys", "--port", $"{port}")
                .ExitAsync());
        using var mosquitto = new Child(PathOf(""), Child.Installed("mosquitto"), "-c", PathOf("keys/mosquitto.conf"));
        await mosquitto.SaysAsync(" running");
        var server = Start(
            "cinefleet", "serve", "ride.yaml", "--credentials", "keys", "--broker", $"mqtts://127.0.0.1:{port}", "--http-port",
            "0");
        var page = await OpenAsync((await server.LineAsync("Dashboard:")).Split(' ')[0]);
        await SignInAsync(page, "operator");
        await page.PushAsync("More for red", "Take out of service: red");
        await Expect(page.Card("red")).ToContainTextAsync("Out of service");

        Assert.Equal(
            0,
            await Start("cinefleet", "ctl", "in-service", "red", "--credentials", "keys/operator.json", "--timeout", "60")
                .ExitAsync());
        await Expect(page.Card("red")).Not.ToContainTextAsync("Out of service");
    }

    [Fact]
    public async Task AnotherSite_CanNeitherSubscribeNorCommandNorFrame()
    {
        var address = await CoordinateAsync(Samples.Ride);
        var (ours, socket) = (await OpenAsync(address), $"ws://{address.Authority}/mqtt");
        await Expect(ours.Card("red")).ToBeVisibleAsync();
        Assert.DoesNotContain("token", ours.Url);
        Assert.True(await ours.EvaluateAsync<bool>(OpensSocket, socket));

        await using var site = await OtherSiteAsync(_ => $"<iframe src='http://{address.Authority}/'></iframe>");
        var theirs = await ours.Context.NewPageAsync();
        var answers = new ConcurrentQueue<IResponse>();
        theirs.Response += (_, answer) => answers.Enqueue(answer);
        await theirs.GotoAsync(site.Urls.First());
        Assert.False(await theirs.EvaluateAsync<bool>(OpensSocket, socket));
        await theirs.EvaluateAsync(
            "url => fetch(url, { mode: 'no-cors' }).catch(() => {})", $"http://{address.Authority}/api/review/own");
        await Eventually.TrueAsync(() => answers.Count(answer => new Uri(answer.Url).Port == address.Port) == 2);
        Assert.All(answers.Where(answer => new Uri(answer.Url).Port == address.Port), answer => Assert.Equal(403, answer.Status));

        // A name of its own that leads to this machine makes it the same origin, so only Host tells.
        Assert.Equal(403, (await theirs.GotoAsync($"http://rebound.test:{address.Port}/"))!.Status);
        Assert.False(await theirs.EvaluateAsync<bool>(OpensSocket, $"ws://rebound.test:{address.Port}/mqtt"));
    }

    [Fact]
    public async Task MarkupInNames_StaysText_AndThePolicyRefusesInjection()
    {
        const string Name = "<img src=x onerror=alert(1)><b>Tour</b>";
        var page = await OpenAsync(await CoordinateAsync(Samples.Ride.Replace("name: Ride", $"name: '{Name}'")
            .Replace("id: follow", "id: <i>follow</i>")));
        await Expect(page.Locator(".production")).ToHaveTextAsync(Name);
        await Expect(page.Bar("<i>follow</i>")).ToContainTextAsync("<i>follow</i>");
        await page.PushAsync("Design");
        await Expect(page.Button(Name)).ToBeVisibleAsync();
        await Expect(page.Locator("img[src=x]")).ToHaveCountAsync(0);
        Assert.Empty(Faults);

        await using var site = await OtherSiteAsync(_ => "");
        var markup =
            await Assert.ThrowsAsync<PlaywrightException>(() => page.EvaluateAsync("document.body.innerHTML = '<b>x</b>'"));
        Assert.Contains("TrustedHTML", markup.Message);
        Assert.False(await page.EvaluateAsync<bool>(
            "url => fetch(url, { mode: 'no-cors' }).then(() => true, () => false)", site.Urls.First()));
        await page.CloseAsync();
        Assert.Contains(Faults, fault => fault.Contains("connect-src"));
        Faults.Clear();
    }

    [Fact]
    public async Task Tiles_ComeFromTheAddressThatTheUserSets()
    {
        var asked = new ConcurrentQueue<string>();
        await using var site = await OtherSiteAsync(context =>
        {
            asked.Enqueue(context.Request.Path);
            context.Response.ContentType = "image/svg+xml";
            return "<svg xmlns='http://www.w3.org/2000/svg' width='256' height='256'/>";
        });
        var page = await OpenAsync(await CoordinateAsync(Samples.Ride));
        await Expect(page.Locator(".scale")).ToContainTextAsync(" m grid");
        await page.PushAsync("Settings");
        await page.GetByLabel("Map tiles").FillAsync(site.Urls.First());
        await Expect(page.Button("Done")).ToBeDisabledAsync();
        await page.GetByLabel("Map tiles").FillAsync($"{site.Urls.First()}/{{z}}/{{x}}/{{y}}");
        await page.PushAsync("Done");
        await Expect(page.Locator(".leaflet-tile-loaded").First).ToBeAttachedAsync();

        // The tile that holds the origin, by the web Mercator formula.
        var across = 1 << int.Parse(asked.First().Split('/')[1], System.Globalization.CultureInfo.InvariantCulture);
        var (x, y) = (
            (180 - 5.8809) / 360 * across, (1 - (Math.Asinh(Math.Tan(double.DegreesToRadians(37.2004))) / Math.PI)) / 2 * across);
        await Eventually.TrueAsync(() => asked.Contains($"/{Math.Log2(across):0}/{(int)x}/{(int)y}"));
    }

    private static async Task<WebApplication> OtherSiteAsync(Func<HttpContext, string> answer)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        var site = builder.Build();
        site.Run(context =>
        {
            context.Response.ContentType = "text/html";
            return context.Response.WriteAsync(answer(context));
        });
        await site.StartAsync(Eventually.Stop);
        return site;
    }

    /// <summary>As the operator, with the password of that login.</summary>
    private async Task SignInAsync(IPage page, string login)
    {
        await page.PushAsync("Sign in or out");
        await page.GetByLabel("Password")
            .FillAsync((string)JsonNode.Parse(File.ReadAllText(PathOf($"keys/{login}.json")))!["password"]!);
        await page.Keyboard.PressAsync("Enter");
    }

    private Task<Uri> CoordinateAsync(string mission) =>
        ServeAsync("cinefleet", "serve", Write("ride.yaml", mission), "--mqtt-port", "0");
}
