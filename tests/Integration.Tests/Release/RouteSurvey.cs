using System.Globalization;
using System.Text;
using System.Web;
using Cinefleet.Integration.Tests.Support;

namespace Cinefleet.Integration.Tests.Release;

/// <summary>Asks as the operator, and notes each route's status, media type and keys.</summary>
internal sealed class RouteSurvey : IDisposable
{
    private readonly HttpClient http = new() { Timeout = Eventually.Patience };

    /// <param name="address">The dashboard's, as printed, with the login in its fragment.</param>
    public RouteSurvey(string address)
    {
        http.BaseAddress = new(address);
        var login = HttpUtility.ParseQueryString(http.BaseAddress.Fragment.TrimStart('#'));
        http.DefaultRequestHeaders.Authorization =
            new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes($"{login["user"]}:{login["token"]}")));
    }

    public List<string> Facts { get; } = [];

    /// <param name="route">With <c>{0}</c> and so on for the parts that differ from run to run.</param>
    public Task<string> GetAsync(string route, params object?[] parts) => AskAsync(HttpMethod.Get, route, null, parts);

    public Task<string> PostAsync(string route, byte[] body) => AskAsync(HttpMethod.Post, route, new ByteArrayContent(body), []);

    public void Dispose() => http.Dispose();

    private async Task<string> AskAsync(HttpMethod method, string route, HttpContent? body, object?[] parts)
    {
        using var request = new HttpRequestMessage(method, string.Format(CultureInfo.InvariantCulture, route, parts));
        request.Content = body;
        using var response = await http.SendAsync(request, Eventually.Stop);
        var text = await response.Content.ReadAsStringAsync(Eventually.Stop);
        var name = $"{method} {route}";
        var type = response.Content.Headers.ContentType?.MediaType;
        Facts.Add($"{name} {(int)response.StatusCode} {type}".TrimEnd());
        Facts.AddRange(response.Headers
            .Where(header => header.Key.StartsWith("X-", StringComparison.Ordinal))
            .Select(header => $"{name} header {header.Key}"));
        Facts.AddRange(type switch
        {
            "application/json" => Pinned.Keys(name, text),
            "application/x-ndjson" => text.TrimEnd().Split('\n').SelectMany(line => Pinned.Keys(name, line)),
            "text/csv" => Pinned.Columns(name, text),
            _ => [],
        });
        return text;
    }
}
