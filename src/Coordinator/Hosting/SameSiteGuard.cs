using System.Net;
using Microsoft.AspNetCore.Http;

namespace Cinefleet.Coordinator.Hosting;

/// <summary>Keeps out other sites that are open in the same browser.</summary>
/// <param name="ownNames">The host names that are ours besides <c>localhost</c>.</param>
internal sealed class SameSiteGuard(string[] ownNames)
{
    /// <summary>Why the request is refused, or null.</summary>
    public string? Refusal(HttpRequest request)
    {
        // Another site can point a name of its own at this machine, but it cannot be served from a bare address of ours.
        var host = request.Host.Host;
        if (!IPAddress.TryParse(host, out _) && !ownNames.Append("localhost").Contains(host, StringComparer.OrdinalIgnoreCase))
        {
            return "This host name is not the coordinator's. Use the address that it printed.";
        }

        var origin = request.Headers.Origin.ToString();
        var foreignOrigin =
            origin.Length > 0 && !origin.Equals($"{request.Scheme}://{request.Host}", StringComparison.OrdinalIgnoreCase);

        // Images, scripts and frames are fetched with no Origin. Following a link to the page is harmless.
        var foreignEmbedding = request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site"
            && request.Headers["Sec-Fetch-Dest"] != "document";
        return foreignOrigin || foreignEmbedding ? "Requests from other sites are refused." : null;
    }
}
