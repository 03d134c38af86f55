using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using Cinefleet.Coordinator.Broker;
using Cinefleet.Coordinator.Dashboard;
using Cinefleet.Coordinator.Dashboard.Design;
using Cinefleet.Coordinator.Dashboard.Http;
using Cinefleet.Coordinator.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Cinefleet.Coordinator.Cli;

/// <summary>The page with no broker and no fleet behind it, on loopback only.</summary>
internal sealed class DesignCommand : Command
{
    private readonly Argument<string?> mission = new("MISSION")
    {
        Description = "The file that the page opens and saves. It need not exist yet. Without it, the page saves by downloading.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<ushort> httpPort = new("--http-port")
    {
        Description = "The page's port. 0 takes any free one.",
        HelpName = "PORT",
        DefaultValueFactory = _ => HostSettings.DefaultHttpPort,
    };

    public DesignCommand()
        : base("design", "Design a mission, or replay a journal, in the browser. Nothing can be flown from it.")
    {
        Arguments.Add(mission);
        Options.Add(httpPort);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken stop)
    {
        var file = parsed.GetValue(mission) is { } path ? new MissionFile(path, writable: true) : null;
        file?.Read();
        var user = new Account(Role.Operator).User;
        var token = LocalToken.Load();
        var port = parsed.GetValue(httpPort);

        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port));
        builder.Services.AddRoutingCore().Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(1));
        await using var app = builder.Build();
        var sameSite = new SameSiteGuard([]);
        app.Use((context, next) => sameSite.Refusal(context.Request) is { } why
            ? ApiRouter.SayAsync(context, StatusCodes.Status403Forbidden, why)
            : next(context));
        app.MapGet("/session", context => Results.Text("""{"cinefleet":1}""", "application/json").ExecuteAsync(context));
        DashboardRoutes.Map(
            app, new([new(user, token)], admitsStrangers: true), new(file, JournalPath: null, IsFlying: () => false));
        try
        {
            await app.StartAsync(stop);
        }
        catch (Exception fault) when (fault is IOException or SocketException)
        {
            throw new BadInputException(
                $"Cannot listen: {fault.Message.TrimEnd('.')}. Choose another port with --http-port.", fault);
        }

        await Console.Error.WriteLineAsync($"Dashboard: {app.Urls.First()}/#user={user}&token={token}");
        await app.WaitForShutdownAsync(stop);
        return ExitStatus.Success;
    }
}
