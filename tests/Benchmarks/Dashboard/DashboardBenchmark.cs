using System.CommandLine;
using System.Diagnostics;
using Cinefleet.Printing;
using Microsoft.Playwright;

namespace Cinefleet.Benchmarks.Dashboard;

internal sealed class DashboardBenchmark : Benchmark
{
    private const int Edits = 30;
    private const double EditTargetMs = 200;
    private const double FrameTargetMs = 34;

    /// <summary>From the key that moves a shot to the frame after the one that shows its new plan.</summary>
    private const string TimeEdit = """
        async ([shot, key]) => {
          const busy = () => document.querySelector(".readouts").ariaBusy === "true";
          const startMs = performance.now();
          await new Promise(resolve => {
            let asked = false;
            const watcher = new MutationObserver(() => {
              if (busy()) asked = true;
              else if (asked) resolve(watcher.disconnect());
            });
            watcher.observe(document.body, { subtree: true, attributeFilter: ["aria-busy"] });
            document.querySelector(`[data-shot=${shot}]`).dispatchEvent(new KeyboardEvent("keydown", { key, cancelable: true }));
          });
          await new Promise(resolve => requestAnimationFrame(() => setTimeout(resolve)));
          return performance.now() - startMs;
        }
        """;

    private const string TimeFrames = """
        async () => {
          const times = [await new Promise(requestAnimationFrame)];
          while (times.at(-1) - times[0] < 10000) times.push(await new Promise(requestAnimationFrame));
          return times.slice(1).map((time, index) => time - times[index]);
        }
        """;

    private readonly Option<string> programs = new("--programs")
    {
        Description = "The folder of cinefleet and cinefleet-sim. [default: dist]",
    };
    private readonly Option<string> chromium = new("--chromium")
    {
        Description = "The browser.",
        DefaultValueFactory = _ => "/usr/bin/chromium",
    };

    public DashboardBenchmark()
        : base("dashboard", "Times an edit on 20 shots, and the page's frames with 300 shots and 10 drones, in Chromium.")
    {
        Options.Add(programs);
        Options.Add(chromium);
    }

    protected override async Task<bool> RunAsync(ParseResult arguments, CancellationToken stop)
    {
        var folder = arguments.GetValue(programs) ?? Path.GetDirectoryName(Checkout.Native("cinefleet-sim"))!;
        using var driver = await Playwright.CreateAsync();
        await using var browser =
            await driver.Chromium.LaunchAsync(new() { ExecutablePath = arguments.GetValue(chromium), Args = ["--disable-gpu"] });
        var (table, met) = (new TextTable("Measure", "Median", "95th percentile", "Worst", "Target for the 95th"), true);
        var large = Circuit.Mission(shots: 300, drones: 10, targets: 5, everyS: 6);

        await OnPageAsync("cinefleet", "design", Circuit.Mission(shots: 20, drones: 3, targets: 2, everyS: 12), async page =>
            Add("Edit to new plan, 20 shots and 3 drones", await EditAsync(page, Edits, stop), EditTargetMs));
        await OnPageAsync("cinefleet", "design", large, async page =>
        {
            Add("Edit to new plan, 300 shots and 10 drones", await EditAsync(page, 5, stop), null);
            await page.GetByRole(AriaRole.Group, new() { Name = "One more drone" })
                .GetByText("…").WaitForAsync(new() { State = WaitForSelectorState.Detached });
            await page.GetByRole(AriaRole.Slider).PressAsync("PageUp");
            await page.GetByRole(AriaRole.Button, new() { Name = "Play", Exact = true }).ClickAsync();
            Add("Frame while Design plays 300 shots", await page.EvaluateAsync<double[]>(TimeFrames), FrameTargetMs);
        });
        await OnPageAsync("cinefleet-sim", "--speed=2", large, async page =>
        {
            await page.GetByRole(AriaRole.Article).GetByText("Filming").Nth(3).WaitForAsync();
            Add("Frame while Live shows 300 shots and 10 drones", await page.EvaluateAsync<double[]>(TimeFrames), FrameTargetMs);
        });
        Console.WriteLine(table);
        return met;

        void Add(string measure, double[] samplesMs, double? targetMs)
        {
            table.Add(
                [
                    measure,
                    .. ((int[])[50, 95, 100]).Select(share => $"{samplesMs.Percentile(share):0} ms"),
                    targetMs is null ? "" : $"{targetMs} ms",
                ]);
            met &= !(samplesMs.Percentile(95) > targetMs);
        }

        async Task OnPageAsync(string program, string argument, string mission, Func<IPage, Task> measure)
        {
            var home = Directory.CreateTempSubdirectory("cinefleet-benchmark-");
            await File.WriteAllTextAsync(Path.Combine(home.FullName, "mission.yaml"), mission, stop);
            using var server = Process.Start(new ProcessStartInfo(
                Path.GetFullPath(Path.Combine(folder, program)), [argument, "mission.yaml", "--http-port", "0"])
            {
                WorkingDirectory = home.FullName,
                RedirectStandardError = true,
                RedirectStandardOutput = true,
                Environment = { ["XDG_DATA_HOME"] = home.FullName, ["TMPDIR"] = home.FullName },
            })!;
            try
            {
                var page = await browser.NewPageAsync(new() { ViewportSize = new() { Width = 1440, Height = 900 } });
                page.SetDefaultTimeout(300_000);
                await page.GotoAsync(await AddressAsync(server.StandardError, stop));
                await measure(page);
                await page.CloseAsync();
            }
            finally
            {
                server.Kill();
                await server.WaitForExitAsync(CancellationToken.None);
                home.Delete(recursive: true);
            }
        }
    }

    /// <summary>A second apart, so that most edits interrupt the longer search that follows the one before.</summary>
    private static async Task<double[]> EditAsync(IPage page, int count, CancellationToken stop)
    {
        await page.Locator(".readouts[aria-busy=false]").WaitForAsync();
        var samplesMs = new double[count];
        for (var i = 0; i < count; i++)
        {
            await Task.Delay(1000, stop);
            string[] edit = [$"s{i % 20}", i % 2 == 0 ? "ArrowRight" : "ArrowLeft"];
            samplesMs[i] = await page.EvaluateAsync<double>(TimeEdit, edit);
        }

        return samplesMs;
    }

    private static async Task<string> AddressAsync(StreamReader messages, CancellationToken stop)
    {
        List<string> said = [];
        while (await messages.ReadLineAsync(stop) is { } line)
        {
            if (line.Split(' ') is ["Dashboard:", var address])
            {
                _ = messages.BaseStream.CopyToAsync(Stream.Null, stop);
                return address;
            }

            said.Add(line);
        }

        throw new BadInputException($"The program did not start. {string.Join(' ', said)}");
    }
}
