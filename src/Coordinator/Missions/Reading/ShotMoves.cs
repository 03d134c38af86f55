using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Shots;
using Cinefleet.Targets;

namespace Cinefleet.Coordinator.Missions.Reading;

/// <summary>Reads where a shot's camera goes.</summary>
internal sealed class ShotMoves(Fields fields, PositionResolver resolver, Margins margins, Target? target, double startS)
{
    private static readonly Key[] Offsets = [ShotKeys.Ahead, ShotKeys.Behind, ShotKeys.Left, ShotKeys.Right];

    /// <summary>Reports keys that do not suit the type or each other.</summary>
    /// <param name="complete">Every key was understood, so one that is absent is missing and not misspelt.</param>
    public static void Check(Fields fields, bool complete)
    {
        fields.OneOf(ShotKeys.Ahead, ShotKeys.Behind);
        fields.OneOf(ShotKeys.Left, ShotKeys.Right);
        if (fields.Find(ShotKeys.Type) is not { } type)
        {
            return;
        }

        var moves = ShotKeys.MovesOf(type);
        var takes = Spelling.List(moves.Select(key => key.Name).DefaultIfEmpty(ShotKeys.Path.Name));
        fields.Refuse($"The type '{Spelling.Of(type)}' does not take this. It takes {takes}.", [.. ShotKeys.Moves.Except(moves)]);

        var anchor = Array.Find<Key>([ShotKeys.Position, ShotKeys.Route], moves.Contains);
        if (anchor is not null && fields.Has(anchor))
        {
            fields.Refuse($"This places the camera from its target, so it cannot go with a '{anchor.Name}'.", Offsets);
        }
        else if (complete && type != ShotType.Path && !fields.Has(ShotKeys.Target))
        {
            fields.Fail(
                ShotKeys.Target,
                "This is missing. "
                    + $"The type '{Spelling.Of(type)}' needs a 'target'{(anchor is null ? "" : $" or a '{anchor.Name}'")}.");
        }

        if (type == ShotType.Static)
        {
            fields.Refuse(
                "A static camera stays put, so give one number. An elevator shot climbs or sinks.",
                Ramps([.. Offsets, ShotKeys.Height]));
        }
        else if (type == ShotType.Elevator)
        {
            fields.Refuse("An elevator shot stays over one spot, so give one number.", Ramps(Offsets));
        }

        Key[] Ramps(Key[] keys) =>
            [.. keys.Cast<Key<ShotParameter>>().Where(key => fields.Get(key).Ramp is var ramp && ramp.From != ramp.To)];
    }

    public Shot? Move(Shot shot)
    {
        var defaults = new ShotDefaults(margins, shot.DurationS);
        var usual = defaults.Offset(shot.Type);
        var offset = new OffsetMove(
            fields.Find(ShotKeys.Ahead)?.Ramp ?? fields.Find(ShotKeys.Behind)?.Opposite ?? usual.AheadM,
            fields.Find(ShotKeys.Left)?.Ramp ?? fields.Find(ShotKeys.Right)?.Opposite ?? usual.LeftM,
            fields.Find(ShotKeys.Height)?.Ramp ?? usual.UpM);
        return shot.Type switch
        {
            ShotType.Path => shot with { Track = Stretched(fields.Get(ShotKeys.Path)!, shot.DurationS) },
            ShotType.Static or ShotType.Elevator => OnTheSpot(shot, offset),
            ShotType.FlyThrough when fields.Has(ShotKeys.Route) => AlongLine(shot, offset.UpM),
            ShotType.Orbit => shot with { TargetId = target!.Id, Orbit = Orbit(defaults) },
            _ => shot with { TargetId = target!.Id, Offset = offset },
        };
    }

    private static Trajectory Stretched(Trajectory path, double durationS) => new(
        [
            .. path.Points[..^1].Select(point => point with { T = (point.T - path.StartS) * (durationS / path.DurationS) }),
            new(durationS, path.Last),
        ]);

    private static double[] Lengths(Enu[] line)
    {
        var sumM = 0.0;
        return [.. line.Select((point, i) => sumM += point.DistanceTo(line[Math.Max(0, i - 1)]))];
    }

    private OrbitMove Orbit(ShotDefaults defaults)
    {
        var azimuth = fields.Find(ShotKeys.Azimuth);
        var usual = defaults.Orbit(fields.Find(ShotKeys.Radius)?.Ramp, azimuth?.From);
        return new(
            usual.RadiusM,
            azimuth is { To: not null } sweep ? sweep.Ramp : usual.AzimuthDeg,
            fields.Find(ShotKeys.Height)?.Ramp ?? usual.UpM);
    }

    // A position that has its own height is the camera's, so the default height is not added to it.
    private Ramp Over(Ramp height, bool placedInTheAir) =>
        placedInTheAir && !fields.Has(ShotKeys.Height) ? new(0, height.To - height.From) : height;

    private Shot? OnTheSpot(Shot shot, OffsetMove offset)
    {
        var position = fields.Get(ShotKeys.Position);
        var foot = position is null
            ? target!.FrameAt(startS + (shot.DurationS / 2)).Offset(offset.AheadM.From, offset.LeftM.From, 0)
            : resolver.Place(position, fields, ShotKeys.Position);
        var height = Over(offset.UpM, position is { HasHeight: true });
        return foot is not { } place ? null : shot with
        {
            Track = new([new(0, place + (Enu.Skyward * height.From)), new(shot.DurationS, place + (Enu.Skyward * height.To))]),
        };
    }

    private Shot? AlongLine(Shot shot, Ramp height)
    {
        var positions = fields.Get(ShotKeys.Route)!.Value;
        if (positions?.DistinctBy(position => position.HasHeight).Count() > 1)
        {
            fields.Fail(ShotKeys.Route, "Give every point a height, or none.");
            return null;
        }

        if ((positions is null ? resolver.ReadRoute(fields)?.Points : resolver.Place(positions, fields, ShotKeys.Route))
            is not { } line)
        {
            return null;
        }

        line = [.. line.Where((point, i) => i == 0 || point != line[i - 1])];
        line = line.Length > 1 ? line : [line[0], line[0]];
        height = Over(height, positions?[0].HasHeight == true);
        line = [.. line.Zip(Shares(line), (point, share) => point + (Enu.Skyward * height.At(share)))];
        return shot with
        {
            Track = new([.. line.Zip(Shares(line), (point, share) => new TimedPoint(share * shot.DurationS, point))]),
        };

        static IEnumerable<double> Shares(Enu[] line) =>
            Lengths(line) is [.., > 0] lengths ? lengths.Select(length => length / lengths[^1]) : [0, 1];
    }
}
