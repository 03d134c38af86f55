using Cinefleet.Coordinator.Planning.Solving.OneDrone;

namespace Cinefleet.Coordinator.Planning.Solving.Team;

/// <summary>One thread's buffers for solving one-drone problems, and the count of its work.</summary>
internal sealed class SolverWorkspace(SolverModel model)
{
    // Work is counted in about nanoseconds of a 2025 desktop core. Only counts go in, so it is the same on every machine.
    private const double PerByteSwept = 0.016;
    private const double PerCut = 30;
    private const double PerLanding = 14;
    private const double PerFerryBase = 12;
    public const double PerTracedCut = 20;
    private const double PerSweep = 1500;

    private readonly RouteFinder?[] finders = new RouteFinder[model.DroneClasses.Length];
    private readonly Dictionary<(RowLayout, bool), ISweep> sweeps = [];
    private double swept;

    public SolverModel Model => model;

    public Rewards Rewards { get; } = new(model.Cuts);

    public double Work =>
        swept
        + finders.Sum(finder =>
            finder is null
                ? 0
                : (PerTracedCut * finder.TracedCuts)
                    + (PerFerryBase * model.Cuts.Schedule.Mission.Bases.Length * finder.FerriesWeighed));

    /// <summary>About the work of one sweep and one route.</summary>
    public double WorkOf(int classIndex, Resolution resolution) =>
        SweepWork(classIndex, resolution) + (PerTracedCut * model.Cuts.Count);

    /// <summary>Solves for the whole class under <see cref="Rewards"/>, which must not change while routes are read.</summary>
    public RouteFinder Solve(int classIndex, Resolution resolution, bool flyable)
    {
        var layout = model.LayoutOf(classIndex, resolution);
        if (!sweeps.TryGetValue((layout, resolution.IsPrecise), out var sweep))
        {
            sweeps[(layout, resolution.IsPrecise)] = sweep =
                resolution.IsPrecise
                    ? new Sweep<double>(model.DroneClasses[classIndex], layout)
                    : new Sweep<float>(model.DroneClasses[classIndex], layout);
        }

        var finder = finders[classIndex] ??= new(model.DroneClasses[classIndex]);
        finder.Solve(sweep, Rewards, flyable);
        swept += SweepWork(classIndex, resolution);
        return finder;
    }

    /// <summary>Adds work that was done outside the sweeps.</summary>
    public void Count(double work) => swept += work;

    public DroneRoute RouteOf(int drone, Resolution resolution, bool flyable) =>
        Solve(model.Places[drone].ClassIndex, resolution, flyable).RouteOf(model.Places[drone].Member);

    private double SweepWork(int classIndex, Resolution resolution) =>
        PerSweep
        + (PerByteSwept * model.LayoutOf(classIndex, resolution).Cells * (resolution.IsPrecise ? sizeof(double) : sizeof(float)))
        + (PerCut * model.Cuts.Count)
        + (PerLanding * model.DroneClasses[classIndex].Onwards.Length);
}
