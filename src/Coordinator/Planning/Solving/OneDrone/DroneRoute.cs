using Cinefleet.Coordinator.Planning.Solving.Graph;

namespace Cinefleet.Coordinator.Planning.Solving.OneDrone;

/// <summary>A clip, from one cut to a later one of the same shot.</summary>
internal readonly record struct GraphTake(int From, int To);

/// <summary>A sortie in the graph's terms.</summary>
/// <param name="FromBase">Negative for the flight that a drone is already on.</param>
internal sealed record GraphSortie(int FromBase, double LaunchS, GraphTake[] Takes, int ToBase, double LandS);

/// <summary>All that one drone does.</summary>
/// <param name="Pieces">Those that it films.</param>
internal sealed record DroneRoute(GraphSortie[] Flights, int[] Pieces)
{
    public static DroneRoute Empty { get; } = new([], []);

    public static DroneRoute Of(GraphSortie[] flights, FlightGraph graph)
    {
        var next = graph.Next;
        var place = graph.Cuts.PlaceInShot;
        var count = 0;
        foreach (var flight in flights)
        {
            foreach (var take in flight.Takes)
            {
                count += place[take.To] - place[take.From];
            }
        }

        var pieces = new int[count];
        count = 0;
        foreach (var flight in flights)
        {
            foreach (var take in flight.Takes)
            {
                for (var piece = take.From; piece != take.To; piece = next[piece])
                {
                    pieces[count++] = piece;
                }
            }
        }

        return new(flights, pieces);
    }
}
