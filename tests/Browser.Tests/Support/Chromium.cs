[assembly: AssemblyFixture(typeof(Chromium))]

namespace Cinefleet.Browser.Tests.Support;

/// <summary>The one browser that all the tests share. It starts when the first of them asks for it.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private readonly Lazy<Task<(IPlaywright Driver, IBrowser Browser)>> started = new(StartAsync);

    internal async Task<IBrowserContext> NewProfileAsync(BrowserNewContextOptions options) =>
        await (await started.Value.InTime()).Browser.NewContextAsync(options).InTime();

    public async ValueTask DisposeAsync()
    {
        if (started is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            var (driver, browser) = await started.Value;
            await browser.CloseAsync().InTime();
            driver.Dispose();
        }
    }

    private static async Task<(IPlaywright, IBrowser)> StartAsync()
    {
        var program = Child.Installed("chromium");
        SetDefaultExpectTimeout((float)Eventually.Patience.TotalMilliseconds);
        var driver = await Playwright.CreateAsync();

        // The second switch stands in for another site that points its name at this machine.
        string[] switches = ["--disable-gpu", "--host-resolver-rules=MAP rebound.test 127.0.0.1"];
        return (driver, await driver.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = switches }));
    }
}
