using Cinefleet.Simulator.Autopilots;
using Cinefleet.Simulator.Sitl;
using Cinefleet.Simulator.Tests.Autopilots;

namespace Cinefleet.Sitl.Tests;

public sealed class SitlTraitTests : ArduCopterTraits, IDisposable
{
    private SitlProgram? program;

    public void Dispose() => program?.Dispose();

    private protected override Bench BenchFor(CopterSetup setup)
    {
        var sitl = program ??= Installed.Sitl();
        return new(setup, aircraft: (copter, send) => new SitlCopter(sitl, copter, send));
    }
}
