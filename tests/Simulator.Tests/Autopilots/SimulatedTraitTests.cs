using Cinefleet.Simulator.Autopilots;

namespace Cinefleet.Simulator.Tests.Autopilots;

public sealed class SimulatedTraitTests : ArduCopterTraits
{
    private protected override Bench BenchFor(CopterSetup setup) => new(setup);
}
