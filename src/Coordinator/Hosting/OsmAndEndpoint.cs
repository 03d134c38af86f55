using Cinefleet.Coordinator.Broker;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Dashboard.Http;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Messages;
using Microsoft.AspNetCore.Http;
using static System.Net.Mime.MediaTypeNames.Application;

namespace Cinefleet.Coordinator.Hosting;

/// <summary>Takes fixes over HTTP, as tracking apps and race organisers' services send them.</summary>
internal sealed class OsmAndEndpoint(Mission mission, Authenticator authenticator, TimeProvider time, Action<TargetFix> found)
{
    public const string Path = "/osmand";

    private const int LargestBodyBytes = 16 << 10;

    private readonly string[] ids =
    [
        .. mission.Targets.Where(target => !target.Virtual).Select(target => target.Id),
        .. mission.Bases.Where(home => home.Path.Points.Length > 1).Select(home => home.Id),
    ];

    public async Task ServeAsync(HttpContext context)
    {
        context.Response.Headers.CacheControl = "no-store";
        context.Response.Headers.XContentTypeOptions = "nosniff";
        ApiRouter.Allow(context, LargestBodyBytes);
        (int Status, string Text) answer;
        try
        {
            answer = await AnswerAsync(context);
        }
        catch (Exception bad) when (bad is BadInputException or BadHttpRequestException or InvalidDataException)
        {
            answer = ((bad as BadHttpRequestException)?.StatusCode ?? StatusCodes.Status400BadRequest, bad.Message);
        }

        await ApiRouter.SayAsync(context, answer.Status, answer.Text);
    }

    private async Task<(int Status, string Text)> AnswerAsync(HttpContext context)
    {
        var request = context.Request;

        // A link on another site may be followed to the page. Here it would move a target, with a login that the browser kept.
        if (request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site")
        {
            return (StatusCodes.Status403Forbidden, "Requests from other sites are refused.");
        }

        var isForm = request.ContentType?.StartsWith(FormUrlEncoded, StringComparison.OrdinalIgnoreCase) == true;
        if (!isForm && (request.ContentLength > 0 || request.Headers.TransferEncoding.Count > 0))
        {
            return (StatusCodes.Status415UnsupportedMediaType, "Send a query or a URL-encoded form. JSON is not read.");
        }

        var form = isForm ? await request.ReadFormAsync(context.RequestAborted) : FormCollection.Empty;
        var report = new OsmAndReport(request.Query.Concat(form));
        var beacon = new Account(Role.Beacon, report.Id);

        // Few apps can set a header. The password that goes in an address is never the operator's.
        var account = report.Password is { } password
            ? authenticator.Identify(ListenerKind.Web, beacon.User, password)
            : authenticator.AccountOf(context);
        if (account != beacon && account?.Role != Role.Operator)
        {
            return account is null
                ? (StatusCodes.Status401Unauthorized, $"The password is missing or wrong. Give that of {beacon.User}.")
                : (StatusCodes.Status403Forbidden, $"Only {beacon.User} and the operator may say where {beacon.Id} is.");
        }

        if (!ids.Contains(report.Id))
        {
            var known = account == beacon ? "" : $" It follows: {CrewWording.List(ids)}.";
            return (StatusCodes.Status404NotFound, $"The mission follows no target or moving base '{report.Id}'.{known}");
        }

        if (!report.IsValid)
        {
            return (StatusCodes.Status200OK, "Ignored, since it is marked as not valid.");
        }

        found(report.ToFix(time.GetUtcNow().ToUnixTimeMilliseconds() / 1000.0));
        return (StatusCodes.Status200OK, "ok");
    }
}
