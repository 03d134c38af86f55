using System.Collections.Concurrent;

namespace Cinefleet.Browser.Tests.Support;

/// <summary>
/// Gives a test a folder, our programs and fresh browser profiles. It fails if a page throws or breaks its own policy.
/// </summary>
public abstract class BrowserTest(Chromium chromium) : IAsyncDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("cinefleet-browser-");
    private readonly List<IBrowserContext> profiles = [];
    private readonly List<Child> children = [];

    protected ConcurrentQueue<string> Faults { get; } = [];

    public async ValueTask DisposeAsync()
    {
        try
        {
            await Task.WhenAll(profiles.Select(profile => profile.CloseAsync())).InTime();
        }
        finally
        {
            children.ForEach(child => child.Dispose());
            folder.Delete(recursive: true);
        }

        GC.SuppressFinalize(this);
        Assert.True(Faults.IsEmpty, string.Join('\n', Faults));
    }

    protected string PathOf(string name) => Path.Combine(folder.FullName, name);

    protected string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    private protected Child Start(string program, params string[] arguments)
    {
        children.Add(new(folder.FullName, Child.Ours(program), arguments));
        return children[^1];
    }

    /// <returns>The operator's address.</returns>
    protected async Task<Uri> ServeAsync(string program, params string[] arguments) =>
        new(await Start(program, [.. arguments, "--http-port", "0"]).LineAsync("Dashboard:"));

    protected async Task<IPage> OpenAsync(object address, int width = 1440, int height = 900)
    {
        profiles.Add(await chromium.NewProfileAsync(new()
        {
            ViewportSize = new() { Width = width, Height = height },
            IgnoreHTTPSErrors = true,
            ReducedMotion = ReducedMotion.Reduce,
        }));
        var page = await profiles[^1].NewPageAsync().InTime();
        page.SetDefaultTimeout((float)Eventually.Patience.TotalMilliseconds);
        page.PageError += (_, fault) => Faults.Enqueue(fault);
        page.Console += (_, message) =>
        {
            if (message.Type == "error" && !message.Text.StartsWith("Failed to load resource", StringComparison.Ordinal)
                && !message.Text.StartsWith("WebSocket connection to", StringComparison.Ordinal))
            {
                Faults.Enqueue(message.Text);
            }
        };
        await page.GotoAsync($"{address}");
        return page;
    }

    protected async Task<string> DownloadAsync(IPage page, ILocator button)
    {
        var download = await page.RunAndWaitForDownloadAsync(() => button.ClickAsync());
        await download.SaveAsAsync(PathOf(download.SuggestedFilename)).InTime();
        return PathOf(download.SuggestedFilename);
    }
}
