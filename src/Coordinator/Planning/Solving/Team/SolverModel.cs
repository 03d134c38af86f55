using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Planning.Solving.Graph;
using Cinefleet.Coordinator.Planning.Solving.OneDrone;

namespace Cinefleet.Coordinator.Planning.Solving.Team;

/// <summary>How finely a sweep treats the battery.</summary>
/// <param name="Columns">About the most that one battery spans. A grid that needs no more than this is exact.</param>
/// <param name="IsPrecise">Double precision, which bounds and ties need.</param>
internal readonly record struct Resolution(int Columns, Rounding Rounding, bool IsPrecise);

/// <summary>The problem as graphs. All threads share it.</summary>
internal sealed class SolverModel
{
    private const int MostColumns = 4096;
    private const int FewestColumns = 64;
    private const int ShortSearchColumns = 88;
    private const int LongSearchColumns = 152;

    /// <summary>A search takes the exact grid if that has no more than so many times its own columns.</summary>
    private const int MostCostOfExact = 4;

    /// <summary>
    /// Cuts times drones times columns. Beyond this even the finest grid is thinned, so that a first plan takes seconds.
    /// </summary>
    private const double MostCells = 3e9;

    private const double UsualRelayLossS = 3;
    private const double WorkPerLanding = 800;
    private const double WorkPerRoutedLanding = 40_000;

    private readonly TimeIndex[] exactColumns;
    private readonly Dictionary<(int ClassIndex, int Columns, Rounding Rounding), RowLayout> layouts = [];

    public SolverModel(PlanningProblem problem, IReadOnlyList<ITravelTimes> travel, IReadOnlyList<Clip> barred)
    {
        Cuts = new(problem, barred);
        DroneClasses = DroneClass.Muster(problem, travel, Cuts);
        exactColumns = Array.ConvertAll(DroneClasses, DeadlineGrid.ExactColumns);
        Places = new (int, int)[problem.Starts.Length];
        IsFilmable = new bool[Cuts.Count];
        for (var classIndex = 0; classIndex < DroneClasses.Length; classIndex++)
        {
            for (var member = 0; member < DroneClasses[classIndex].Drones.Length; member++)
            {
                Places[DroneClasses[classIndex].Drones[member]] = (classIndex, member);
            }

            FilmablePieces.Mark(DroneClasses[classIndex], IsFilmable);
        }

        Finest = new(
            (int)Math.Clamp(MostCells / ((double)Cuts.Count * Drones + 1), FewestColumns, MostColumns),
            Rounding.Safe,
            IsPrecise: true);
        IsBegun = new bool[Cuts.Schedule.Shots.Length];
        for (var drone = 0; drone < Drones; drone++)
        {
            if (OriginOf(drone) is RouteOrigin.FromAir { Piece: not Cuts.None and var piece })
            {
                IsBegun[Cuts.Shot[piece]] = true;
            }
        }

        var least = double.PositiveInfinity;
        var most = 0.0;
        foreach (var shot in Cuts.Schedule.Shots)
        {
            least = shot.Request.Priority > 0 ? Math.Min(least, shot.Request.Priority) : least;
            most = Math.Max(most, shot.Request.Priority);
        }

        LeastPriority = most > 0 ? least : 1;
        HasOnePriority = Array.TrueForAll(Cuts.Schedule.Shots, shot => shot.Request.Priority == LeastPriority);
        HasClipRules = Cuts.Schedule.Mission.Planner.StayToEnd
            || Cuts.Schedule.Mission.Margins.MinClipS > Cuts.Schedule.Mission.Planner.StepS;
    }

    public Cuts Cuts { get; }

    /// <summary>About the work that making all this took.</summary>
    public double Work =>
        DroneClasses.Sum(droneClass => WorkPerLanding * droneClass.Onwards.Length)
            + DroneClasses.Select(droneClass => droneClass.Graph)
                .Distinct().Sum(graph => graph.IsStraightLine ? 0 : WorkPerRoutedLanding * graph.LandS.Length);

    public DroneClass[] DroneClasses { get; }

    public int Drones => Places.Length;

    /// <summary>By drone.</summary>
    public (int ClassIndex, int Member)[] Places { get; }

    /// <summary>By piece. False only where no drone can film it, whatever the others do.</summary>
    public bool[] IsFilmable { get; }

    public Resolution Finest { get; }

    /// <summary>By shot: whether a drone is filming it when the plan takes effect.</summary>
    public bool[] IsBegun { get; }

    /// <summary>The least that is not zero.</summary>
    public double LeastPriority { get; }

    public bool HasOnePriority { get; }

    /// <summary>Whether a drone often cannot give up just the pieces that another films.</summary>
    public bool HasClipRules { get; }

    /// <summary>About what goes unfilmed when one drone takes over from another, which must first be out of its way.</summary>
    public double RelayLossS => Cuts.Schedule.Mission.Margins.SeparationM > 0 ? UsualRelayLossS : 0;

    /// <summary>The worth of that, for a relay at the cut.</summary>
    public double RelayLoss(int cut) => RelayLossS * Cuts.ShotOf(cut).Request.Priority;

    /// <summary>A grid on which a sweep is quick. It is exact where that costs little more.</summary>
    public Resolution ForSearch(bool isLong)
    {
        var columns = Math.Min(isLong ? LongSearchColumns : ShortSearchColumns, Finest.Columns);
        var isNearlyExact = Enumerable.Range(0, DroneClasses.Length)
            .All(classIndex => DeadlineGrid.Fits(
                exactColumns[classIndex].TimeS, DroneClasses[classIndex].EnduranceS, MostCostOfExact * columns));
        return new(isNearlyExact ? Finest.Columns : columns, Rounding.Safe, IsPrecise: false);
    }

    /// <summary>Whether the take goes on with the clip that the drone is filming when the plan takes effect.</summary>
    public bool CarriesOn(int drone, GraphTake take) => OriginOf(drone) is RouteOrigin.FromAir air && air.Piece == take.From;

    public DroneClass ClassOf(int drone) => DroneClasses[Places[drone].ClassIndex];

    public RouteOrigin OriginOf(int drone) => ClassOf(drone).Origins[Places[drone].Member];

    /// <summary>
    /// When a flight must be over, given the drone's flight before it, if any. Minus infinity if no battery is ready for it.
    /// </summary>
    public double DeadlineS(int drone, GraphSortie? before, double launchS)
    {
        var origin = OriginOf(drone);
        var readyByS = launchS + Cuts.InstantS;
        if (before is null && origin is RouteOrigin.FromAir air)
        {
            return air.DeadlineS;
        }

        var ground = before is null ? (RouteOrigin.FromBase)origin : null;
        var freshS = ground?.FreshS ?? before!.LandS + Cuts.Schedule.Mission.Bases[before.ToBase].SwapS;
        return freshS <= readyByS ? readyByS + ClassOf(drone).EnduranceS
            : ground?.Used is { } used && used.ReadyS <= readyByS ? readyByS + used.LastsS
            : double.NegativeInfinity;
    }

    /// <summary>The values of the pieces, with zero for those that nobody can film.</summary>
    public double[] WhereFilmable(double[] values)
    {
        var kept = new double[values.Length];
        for (var piece = 0; piece < kept.Length; piece++)
        {
            kept[piece] = IsFilmable[piece] ? values[piece] : 0;
        }

        return kept;
    }

    public RowLayout LayoutOf(int classIndex, Resolution resolution)
    {
        lock (layouts)
        {
            var key = (classIndex, resolution.Columns, resolution.Rounding);
            if (!layouts.TryGetValue(key, out var layout))
            {
                var exact = layouts.FirstOrDefault(made => made.Key.ClassIndex == classIndex && made.Value.Grid.IsExact).Value;
                layouts[key] = layout = exact is not null
                    && DeadlineGrid.Fits(exactColumns[classIndex].TimeS, DroneClasses[classIndex].EnduranceS, resolution.Columns)
                    ? exact
                    : new(
                        DroneClasses[classIndex],
                        new(DroneClasses[classIndex], exactColumns[classIndex], resolution.Columns, resolution.Rounding));
            }

            return layout;
        }
    }
}
