using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Geometry;
using Cinefleet.Targets;
using static Cinefleet.Coordinator.Missions.Keys.CourseKeys;

namespace Cinefleet.Coordinator.Missions.Reading;

/// <summary>The line that a target or a base follows, and its pace along it.</summary>
internal sealed record TimedRoute(Enu[] Points, Pace Pace)
{
    private const double SamePlaceM = 1e-6;

    /// <summary>The mean speed, with stops left out.</summary>
    public double SpeedMps
    {
        get
        {
            var movingS = Pace.Milestones.Zip(Pace.Milestones.Skip(1), (a, b) => b.DistanceM > a.DistanceM ? b.T - a.T : 0).Sum();
            return movingS > 0 ? Pace.Milestones[^1].DistanceM / movingS : 0;
        }
    }

    /// <param name="startS">When it sets off. Null leaves a path's times as they are, and starts a route at 0.</param>
    public static TimedRoute? Read(Fields fields, PositionResolver resolver, double? startS)
    {
        var form = fields.OneOf(Position, CourseKeys.Path, CourseKeys.Route);
        fields.OneOf(Speed, Duration);
        if (form is null && fields.IsSound)
        {
            fields.Fail(null, "Say where it is, with 'position', 'route' or 'path'.");
        }
        else if (form is not null && !fields.Has(CourseKeys.Route))
        {
            fields.Refuse(
                $"This goes with a 'route', not with a '{form.Name}'.",
                [Track, Heights, Speed, Duration, Laps, TargetKeys.Cornering]);
        }
        else if (fields.IsSound && !fields.Has(Speed))
        {
            fields.Refuse(
                "This goes with a 'speed', which is kept between bends. A 'duration' or a file's times set the pace themselves.",
                TargetKeys.Cornering);
        }

        var course = fields.Has(CourseKeys.Route) ? AlongRoute(fields, resolver)
            : fields.Get(CourseKeys.Path) is { } path ? Along(path)
            : fields.Get(Position) is { } position && resolver.Place(position, fields, Position) is { } place
                ? Along(new([new(0, place)]))
            : null;
        course = startS is { } t && course is not null
            ? course with { Pace = course.Pace.Delayed(t - course.Pace.Milestones[0].T) }
            : course;
        if (course?.Pace.Milestones[^1].T > MissionLimits.MissionS)
        {
            fields.Fail(
                form,
                $"It would arrive after {course.Pace.Milestones[^1].T / 86_400:0.#} days, "
                    + $"and the limit is {MissionLimits.MissionS / 86_400}. Check its speed.");
        }

        return fields.IsSound ? course : null;
    }

    private static TimedRoute Along(Trajectory path)
    {
        Enu[] points = [.. path.Points.Select(point => point.Position)];
        return new(points, new([.. path.Points.Zip(Distances(points), (point, distanceM) => new Milestone(point.T, distanceM))]));
    }

    private static TimedRoute? AlongRoute(Fields fields, PositionResolver resolver)
    {
        if (fields.Get(CourseKeys.Route) is not { } route)
        {
            return null;
        }

        if (route.Value is not null)
        {
            fields.Refuse("This goes with a route file.", Track, Heights);
        }

        var file = resolver.ReadRoute(fields);
        if ((route.Value is { } positions ? resolver.PlaceRoute(positions, fields) : file?.Points) is not { } lap
            || !fields.IsSound)
        {
            return null;
        }

        var laps = fields.Get(Laps);
        if ((long)laps * Math.Max(lap.Length, file?.Pace?.Milestones.Length ?? 0) > MissionLimits.Points)
        {
            fields.Fail(Laps, $"{laps} laps of {lap.Length:N0} points are beyond the limit of {MissionLimits.Points:N0} points.");
            return null;
        }

        Enu[] points = laps == 1 ? lap : [.. Enumerable.Repeat(lap, laps).SelectMany(each => each), lap[0]];
        var distances = Distances(points);
        if (distances[^1] == 0)
        {
            return Along(new([new(0, lap[0])]));
        }

        if (fields.Find(Speed) is { } straightMps && fields.Find(TargetKeys.Cornering) is { } corneringMps2)
        {
            return Braking(fields, points, laps, new(straightMps, corneringMps2));
        }

        if ((fields.Find(Speed) ?? distances[^1] / fields.Find(Duration)) is { } speedMps)
        {
            return new(points, Pace.Steady(0, distances[^1], speedMps));
        }

        if (file?.Pace is { } timed)
        {
            return new(points, laps == 1 ? timed : Lapped(timed, laps, distances[lap.Length]));
        }

        fields.Fail(CourseKeys.Route, "This route has no times. Give a 'speed' or a 'duration'.");
        return null;
    }

    private static TimedRoute? Braking(Fields fields, Enu[] points, int laps, CorneringPace rider)
    {
        var route = new Targets.Route(points, turnDistanceM: 0);
        if (route.LengthM / laps <= CorneringPace.LongestLapM && rider.Along(route, laps) is { } pace)
        {
            return new(points, pace);
        }

        fields.Fail(
            TargetKeys.Cornering,
            $"This route is too long to brake for its bends. The limits are {CorneringPace.LongestLapM / 1000:N0} km a lap, and "
                + $"{MissionLimits.Points:N0} changes of speed in all. Shorten it, or leave this out.");
        return null;
    }

    // The gap from a lap's end back to its start is covered at the lap's mean speed.
    private static Pace Lapped(Pace lap, int laps, double closedM)
    {
        var closedS = lap.Milestones[^1].T * closedM / lap.Milestones[^1].DistanceM;
        var milestones = Enumerable.Range(0, laps)
            .SelectMany(n => lap.Milestones.Select(m => new Milestone(m.T + (n * closedS), m.DistanceM + (n * closedM))));
        return new([.. milestones, new(laps * closedS, laps * closedM)]);
    }

    private static double[] Distances(Enu[] points)
    {
        var distances = new double[points.Length];
        for (var i = 1; i < points.Length; i++)
        {
            var stepM = points[i].Flat.DistanceTo(points[i - 1].Flat);
            distances[i] = distances[i - 1] + (stepM > SamePlaceM ? stepM : 0);
        }

        return distances;
    }
}
