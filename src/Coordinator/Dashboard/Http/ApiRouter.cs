using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Cinefleet.Coordinator.Broker;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Cinefleet.Coordinator.Dashboard.Http;

/// <summary>Routes under <c>/api</c>. Each needs a role, and answers bad input with 400 and the cause in plain words.</summary>
internal sealed class ApiRouter(WebApplication app, Authenticator authenticator)
{
    private const long LargestJsonBytes = 64 * 1024 * 1024;

    public static Task SayAsync(HttpContext context, int status, string text)
    {
        context.Response.StatusCode = status;
        context.Response.ContentType = "text/plain; charset=utf-8";
        return context.Response.WriteAsync($"{text}\n");
    }

    public static Task SendAsync<T>(HttpContext context, T value, JsonTypeInfo<T> type) =>
        context.Response.WriteAsJsonAsync(value, type, cancellationToken: context.RequestAborted);

    public static async Task<T> ReadAsync<T>(HttpContext context, JsonTypeInfo<T> type, long largestBytes = LargestJsonBytes)
    {
        Allow(context, largestBytes);
        try
        {
            return await JsonSerializer.DeserializeAsync(context.Request.Body, type, context.RequestAborted)
                ?? throw new JsonException("It is null.");
        }
        catch (JsonException bad)
        {
            throw new BadInputException($"The request could not be read: {bad.Message}", bad);
        }
    }

    public static void Allow(HttpContext context, long bodyBytes) =>
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = bodyBytes;

    public void Get(string path, Role least, RequestDelegate serve) =>
        app.MapGet($"/api/{path}", context => GuardAsync(context, least, serve));

    public void Post(string path, Role least, RequestDelegate serve) =>
        app.MapPost($"/api/{path}", context => GuardAsync(context, least, serve));

    private async Task GuardAsync(HttpContext context, Role least, RequestDelegate serve)
    {
        context.Response.Headers.CacheControl = "no-store";
        context.Response.Headers.XContentTypeOptions = "nosniff";
        try
        {
            // No challenge goes with the 401: the browser would put its own password box over the page.
            await (authenticator.RoleOf(context) switch
            {
                null => SayAsync(context, StatusCodes.Status401Unauthorized, "Sign in first. The password is missing or wrong."),
                Role.Viewer when least == Role.Operator => SayAsync(
                    context,
                    StatusCodes.Status403Forbidden,
                    "A viewer only watches. Open the address that Cinefleet printed, or sign in as the operator."),
                _ => serve(context),
            });
        }
        catch (Exception bad) when (bad is BadInputException or BadHttpRequestException && !context.Response.HasStarted)
        {
            await SayAsync(context, (bad as BadHttpRequestException)?.StatusCode ?? StatusCodes.Status400BadRequest, bad.Message);
        }
    }
}
