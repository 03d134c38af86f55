using System.Runtime.InteropServices;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Systemd;

namespace Cinefleet.Agent.Hosting;

/// <summary>
/// Runs one job as a hosted service, under systemd or at a terminal, until a signal asks it to stop or it ends.
/// </summary>
/// <param name="run">Starts the job, or throws if it cannot start. systemd hears READY only after that.</param>
internal sealed class SystemService(Func<CancellationToken, Task> run, IHostApplicationLifetime lifetime) : IHostedService
{
    private Task running = Task.CompletedTask;

    public static async Task RunAsync(Func<CancellationToken, Task> run, ISystemdNotifier notifier)
    {
        var builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddHostedService(services =>
            new SystemService(run, services.GetRequiredService<IHostApplicationLifetime>()));

        // AddSystemd() would also insist that the parent process is named systemd.
        builder.Services.AddSingleton(notifier).AddSingleton<IHostLifetime, SystemdLifetime>();
        using var host = builder.Build();
        var lifetime = host.Services.GetRequiredService<IHostApplicationLifetime>();

        // That lifetime takes SIGTERM. A key press or a dropped SSH session must stop the aircraft just the same.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var quit = PosixSignalRegistration.Create(PosixSignal.SIGQUIT, Stop);
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop);
        await host.StartAsync();
        await host.WaitForShutdownAsync();

        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = true;
            lifetime.StopApplication();
        }
    }

    public Task StartAsync(CancellationToken cancellationToken)
    {
        running = run(lifetime.ApplicationStopping);
        running.ContinueWith(_ => lifetime.StopApplication(), TaskScheduler.Default);
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => running;
}
