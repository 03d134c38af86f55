using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace Cinefleet.Coordinator.Dashboard.Http;

/// <summary>Serves the embedded build of <c>web/</c>.</summary>
internal static partial class EmbeddedPage
{
    private const string Folder = "page/";

    public static void Map(WebApplication app)
    {
        foreach (var resource in typeof(EmbeddedPage).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Folder, StringComparison.Ordinal)))
        {
            app.MapGet(resource[Folder.Length..].Replace('\\', '/'), context => SendAsync(context, resource));
        }

        app.MapGet("/", context => SendAsync(context, $"{Folder}index.html"));
    }

    private static async Task SendAsync(HttpContext context, string resource)
    {
        await using var content = typeof(EmbeddedPage).Assembly.GetManifestResourceStream(resource);
        if (content is null)
        {
            await ApiRouter.SayAsync(
                context, StatusCodes.Status404NotFound, "This program was built with SkipDashboard=true, and has no page.");
            return;
        }

        var headers = context.Response.Headers;
        headers.ContentType = TypeOf(resource);
        headers.ContentLength = content.Length;
        headers.ContentSecurityPolicy = PolicyFor(context.Request);
        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = "strict-origin";
        headers["Cross-Origin-Opener-Policy"] = "same-origin";

        // An asset's name holds the hash of its content.
        headers.CacheControl = resource.StartsWith($"{Folder}assets", StringComparison.Ordinal)
            ? "max-age=31536000, immutable"
            : "no-store";
        await content.CopyToAsync(context.Response.Body, context.RequestAborted);
    }

    /// <summary>
    /// Everything comes from this origin, but for images from the one tile server that the page's cookie names.
    /// </summary>
    private static string PolicyFor(HttpRequest request)
    {
        var tiles = request.Cookies[$"cinefleet-tiles-{request.Host.Port}"] is { } source && TileSource().IsMatch(source)
            ? $" {source}"
            : "";

        // Safari does not count a WebSocket as 'self'. Leaflet blanks a tile that it gives up on with a data: image.
        var socket = request.Host.Host.Contains(':') ? "" : $" {(request.IsHttps ? "wss" : "ws")}://{request.Host}";
        return $"default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self' data:{tiles}; "
            + $"connect-src 'self'{socket}; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
            + "require-trusted-types-for 'script'; trusted-types default";
    }

    private static string TypeOf(string name) => Path.GetExtension(name) switch
    {
        ".html" => "text/html; charset=utf-8",
        ".js" => "text/javascript; charset=utf-8",
        ".css" => "text/css; charset=utf-8",
        ".svg" => "image/svg+xml",
        ".png" => "image/png",
        ".woff2" => "font/woff2",
        _ => "application/octet-stream",
    };

    [GeneratedRegex(@"\Ahttps?://(\*\.)?[A-Za-z0-9.-]+(:[0-9]+)?\z")]
    private static partial Regex TileSource();
}
