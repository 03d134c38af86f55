namespace Cinefleet.Browser.Tests.Support;

/// <summary>Finds things by the roles and names that a screen reader would use.</summary>
internal static class Finding
{
    public static ILocator Button(this IPage page, string name) => page.The(AriaRole.Button, name);

    public static ILocator The(this IPage page, AriaRole role, string name) =>
        page.GetByRole(role, new() { Name = name, Exact = true });

    public static ILocator Panel(this IPage page, string title) => page.The(AriaRole.Region, title);

    public static ILocator Figure(this IPage page, string name) => page.The(AriaRole.Group, name).Locator("b");

    public static ILocator Phase(this IPage page) => page.The(AriaRole.Status, "Phase");

    public static ILocator Card(this IPage page, string drone) => page.The(AriaRole.Article, $"Drone {drone}");

    public static ILocator Bar(this IPage page, string shot) => page.Locator($"[data-shot='{shot}']");

    public static ILocator Map(this IPage page) => page.The(AriaRole.Application, "Map");

    public static async Task PushAsync(this IPage page, params string[] buttons)
    {
        foreach (var name in buttons)
        {
            await page.Button(name).ClickAsync();
        }
    }

    public static async Task EnterAsync(this IPage page, string field, string text)
    {
        await page.The(AriaRole.Textbox, field).FillAsync(text);
        await page.The(AriaRole.Textbox, field).PressAsync("Enter");
    }

    /// <summary>Waits until the newest edit has its plan.</summary>
    public static Task PlannedAsync(this IPage page) =>
        Expect(page.Locator(".readouts")).ToHaveAttributeAsync("aria-busy", "false");

    public static async Task<(float X, float Y)> CentreAsync(this ILocator thing)
    {
        var box = (await thing.BoundingBoxAsync())!;
        return (box.X + (box.Width / 2), box.Y + (box.Height / 2));
    }

    public static async Task DragAsync(this ILocator thing, float rightPx, float downPx)
    {
        await thing.HoverAsync();
        var (mouse, (x, y)) = (thing.Page.Mouse, await thing.CentreAsync());
        await mouse.DownAsync();
        await mouse.MoveAsync(x + rightPx, y + downPx, new() { Steps = 3 });
        await mouse.UpAsync();
    }

    public static async Task DropAsync(this ILocator place, string name, string text)
    {
        const string Carry = "([name, text]) => { const carried = new DataTransfer(); carried.items.add(new File([text], "
            + "name)); return carried; }";
        await place.WaitForAsync();
        await place.DispatchEventAsync(
            "drop", new { dataTransfer = await place.Page.EvaluateHandleAsync(Carry, new[] { name, text }).InTime() });
    }

    public static async Task ChooseAsync(this IPage page, string button, params string[] paths) =>
        await (await page.RunAndWaitForFileChooserAsync(() => page.Button(button).ClickAsync())).SetFilesAsync(paths);
}
