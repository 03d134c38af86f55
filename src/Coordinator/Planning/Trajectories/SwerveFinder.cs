using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Planning.Motion;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Routing;

namespace Cinefleet.Coordinator.Planning.Trajectories;

/// <summary>What a swerve costs any transit that has it.</summary>
/// <param name="RoomM">The least that it leaves to what is settled.</param>
/// <param name="SpoiltWorth">Of what is still hoped for.</param>
internal readonly record struct SwerveCost(double RoomM, double SpoiltWorth)
{
    public static SwerveCost None => new(TrafficIndex.ComfortM, 0);

    public SwerveCost With(SwerveCost other) => new(Math.Min(RoomM, other.RoomM), SpoiltWorth + other.SpoiltWorth);
}

/// <summary>
/// Finds the swerves by which one drone can leave or join a line. A swerve is the same whatever the rest of the transit, so one
/// look prices it, or rules it out, for all. The last ends come up again with each launch time, and are remembered.
/// </summary>
internal sealed class SwerveFinder(
    int owner, Drone drone, MotionModel model, AvoidanceOptions avoidance, TrafficIndex firm, TrafficIndex hoped, double quietM)
{
    private (Waypoint From, bool IsDesperate, Dictionary<Flat, SwerveCost> Open)? exits;
    private (Waypoint To, bool IsDesperate, Dictionary<SwerveIn, SwerveCost> Open)? entries;

    /// <summary>Each way to give way, plainest first, with what its swerves cost.</summary>
    /// <param name="from">Null if it needs no swerve there.</param>
    /// <param name="to">Likewise.</param>
    /// <param name="isDesperate">Swerves that come too close are offered too.</param>
    public IEnumerable<(TransitVariant Variant, SwerveCost Cost)> Variants(Waypoint? from, Waypoint? to, bool isDesperate)
    {
        var openExits = from is { } start ? ExitsFrom(start, isDesperate) : [];
        var openEntries = to is { } end ? EntriesTo(end, isDesperate) : [];
        return avoidance.Variants([.. openExits.Keys], [.. openEntries.Keys]).Select(variant => (
            variant,
            openExits.GetValueOrDefault(variant.Exit, SwerveCost.None)
                .With(openEntries.GetValueOrDefault(variant.Entry, SwerveCost.None))));
    }

    private Dictionary<Flat, SwerveCost> ExitsFrom(Waypoint from, bool isDesperate)
    {
        if (exits?.From != from || exits.Value.IsDesperate != isDesperate)
        {
            var open = Open(avoidance.Exits(from), isDesperate, exit => (from, model.Transits.Exit(from, exit)));
            exits = (from, isDesperate, open);
        }

        return exits.Value.Open;
    }

    private Dictionary<SwerveIn, SwerveCost> EntriesTo(Waypoint to, bool isDesperate)
    {
        if (entries?.To != to || entries.Value.IsDesperate != isDesperate)
        {
            entries = (to, isDesperate, Open(avoidance.Entries(to, model.Agility), isDesperate, Flown));
        }

        return entries.Value.Open;

        (Waypoint, TrapezoidalMove) Flown(SwerveIn entry)
        {
            var move = model.Transits.Entry(to, entry);
            return (new(to.T - move.TotalS, to.Position - move.Way, move.First), move);
        }
    }

    private Dictionary<T, SwerveCost> Open<T>(
        IEnumerable<T> swerves, bool isDesperate, Func<T, (Waypoint Start, TrapezoidalMove Move)> flown)
        where T : notnull
    {
        Dictionary<T, SwerveCost> open = [];
        foreach (var swerve in swerves)
        {
            var (start, move) = flown(swerve);
            if (Math.Max(drone.SpeedFor(move.First), drone.SpeedFor(move.Last)) > drone.SpeedMps + 1e-3)
            {
                continue;
            }

            var swept = SweptPath.Of(start, move, model.Agility);
            var roomM = firm.RoomFor(owner, swept, enoughToKnowM: Room.RefusedM).LeastM;
            if (isDesperate || roomM >= Room.RefusedM)
            {
                open[swerve] =
                    new(roomM, hoped.Clashes(owner, swept, quietM).Sum(clash => clash.When.DurationS * clash.Who.Worth));
            }
        }

        return open;
    }
}
