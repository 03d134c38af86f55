using Cinefleet.Fleet;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Control.State;

/// <summary>The segments from one take-off to its landing.</summary>
internal sealed class PlannedSortie(Segment[] segments)
{
    public Segment[] Segments => segments;

    public double StartS => segments[0].Path.StartS;

    public double EndS => segments[^1].Path.EndS;

    /// <summary>When the climb ends.</summary>
    public double AloftS => segments[0].Kind == SegmentKind.Takeoff ? segments[0].Path.EndS : StartS;

    public double DescentS => segments[^1].Kind == SegmentKind.Landing ? segments[^1].Path.StartS : EndS;

    public double FilmEndS { get; } = Array.FindLast(segments, s => s.Kind == SegmentKind.Film)?.Path.EndS
        ?? double.NegativeInfinity;

    public Trajectory Path => field ??= new([.. segments.SelectMany((segment, i) =>
        segment.Path.Points.Skip(i > 0 && segment.Path.StartS <= segments[i - 1].Path.EndS ? 1 : 0))]);
}

/// <summary>What one drone has flown and is to fly, from mission time 0, through every plan that it has had.</summary>
internal sealed class DroneTimeline
{
    /// <summary>Times that have been through a file differ by less than this.</summary>
    public const double InstantS = 1e-3;

    public DroneTimeline(Segment[] segments)
    {
        Segments = segments;
        List<PlannedSortie> flights = [];
        for (var (first, i) = (0, 0); i < segments.Length; i++)
        {
            if (segments[i].Kind == SegmentKind.Ground)
            {
                first = i + 1;
            }
            else if (i + 1 == segments.Length || segments[i + 1].Kind is SegmentKind.Ground or SegmentKind.Takeoff)
            {
                flights.Add(new(segments[first..(i + 1)]));
                first = i + 1;
            }
        }

        Flights = [.. flights];
    }

    public static DroneTimeline Empty { get; } = new([]);

    public Segment[] Segments { get; }

    public PlannedSortie[] Flights { get; }

    public IEnumerable<Segment> Films => Segments.Where(segment => segment.Kind == SegmentKind.Film);

    /// <summary>The flight under way at that time, or else the next one.</summary>
    public PlannedSortie? FlightFrom(double t)
    {
        foreach (var flight in Flights)
        {
            if (flight.EndS > t)
            {
                return flight;
            }
        }

        return null;
    }

    public PlannedSortie? FlightAt(double t) => FlightFrom(t) is { } flight && flight.StartS <= t ? flight : null;

    public Segment? FilmAt(double t) => Films.FirstOrDefault(film => film.Path.StartS <= t && t < film.Path.EndS);

    public Segment[] From(double t) => [.. Segments.SkipWhile(segment => segment.Path.StartS < t - InstantS)];

    /// <summary>The same up to that time, and then the given segments.</summary>
    public DroneTimeline Then(double t, params Segment[] next)
    {
        var past = Segments.TakeWhile(segment => segment.Path.StartS < t - InstantS)
            .Select(segment =>
                segment.Path.EndS <= t ? segment : segment with { Path = segment.Path.Slice(segment.Path.StartS, t) });
        Segment[] wait = next is [{ Kind: SegmentKind.Ground or SegmentKind.Takeoff } first, ..]
            && first.Path.StartS > t + InstantS
            ? [new(SegmentKind.Ground, Trajectory.Still(first.Path.First, t, first.Path.StartS), BaseId: first.BaseId)]
            : [];
        return new([.. past, .. wait, .. next]);
    }
}
