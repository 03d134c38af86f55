using System.Text.Json.Nodes;
using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Geometry;
using Cinefleet.Shots;

namespace Cinefleet.Coordinator.Missions.Writing;

/// <summary>Writes a shot with every parameter filled in.</summary>
internal static class ShotWriter
{
    private const int ForecastDigits = 3;

    /// <param name="forecast">The camera's path in mission time, if it is to be shown.</param>
    public static JsonObject Write(ShotRequest request, Trajectory? forecast)
    {
        var shot = request.Shot;
        var targetId = shot.TargetId ?? shot.LookAtTarget;
        var entry = new MappingBuilder
        {
            [ShotKeys.Id] = shot.Id,
            [ShotKeys.Type] = Spelling.Of(shot.Type),
            [ShotKeys.Target] = targetId,
        };
        WriteStart(entry, request.Start, targetId);
        entry[ShotKeys.Duration] = MappingBuilder.Number(shot.DurationS);
        entry[ShotKeys.Priority] = MappingBuilder.Number(request.Priority);
        entry[ShotKeys.Whole] = request.Whole;

        // Left out when usual, since a journal knows its mission by this text and release 1.0 wrote no such key.
        entry[ShotKeys.Tolerance] = shot.Tolerance < 1 ? MappingBuilder.Number(shot.Tolerance) : null;
        WriteMove(entry, shot);
        WriteAim(entry, shot);
        entry[ShotKeys.Path] = shot.Type == ShotType.Path ? MappingBuilder.Of(forecast ?? shot.Track!)
            : forecast is null ? null
            : MappingBuilder.Of(forecast, ForecastDigits);
        return entry.Json;
    }

    private static void WriteStart(MappingBuilder entry, ShotStart start, string? targetId)
    {
        entry[ShotKeys.After] = (start as ShotStart.AfterShot)?.ShotId;
        entry[ShotKeys.Event] = (start as ShotStart.OnEvent)?.EventId;
        if (start is ShotStart.AtDistance at)
        {
            entry[ShotKeys.AtDistance] = MappingBuilder.Number(at.DistanceM);
            entry[ShotKeys.DistanceOf] = at.TargetId == targetId ? null : at.TargetId;
        }

        entry[start is ShotStart.AtTime ? ShotKeys.Start : ShotKeys.Delay] = MappingBuilder.Number(start.DelayS);
    }

    private static void WriteMove(MappingBuilder entry, Shot shot)
    {
        if (shot.Offset is { } offset)
        {
            entry.SetSigned(ShotKeys.Ahead, ShotKeys.Behind, offset.AheadM);
            entry.SetSigned(ShotKeys.Left, ShotKeys.Right, offset.LeftM);
            entry[ShotKeys.Height] = MappingBuilder.Of(offset.UpM);
        }
        else if (shot.Orbit is { } orbit)
        {
            entry[ShotKeys.Radius] = MappingBuilder.Of(orbit.RadiusM);
            entry[ShotKeys.Azimuth] = MappingBuilder.Pair(orbit.AzimuthDeg);
            entry[ShotKeys.Height] = MappingBuilder.Of(orbit.UpM);
        }
        else if (shot.Type == ShotType.FlyThrough)
        {
            entry[ShotKeys.Route] = MappingBuilder.List(shot.Track!.Points, point => MappingBuilder.Of(point.Position));
        }
        else if (shot.Type != ShotType.Path)
        {
            entry[ShotKeys.Position] = MappingBuilder.Of(shot.Track!.First);
            entry[ShotKeys.Height] = shot.Type == ShotType.Static
                ? null
                : MappingBuilder.Pair(new(0, shot.Track.Last.Up - shot.Track.First.Up));
        }
    }

    private static void WriteAim(MappingBuilder entry, Shot shot)
    {
        entry[ShotKeys.LookAt] = shot.LookAtPoint is { } point ? MappingBuilder.Of(point) : shot.LookAtTarget;
        if (shot.PanTilt is { } sweep)
        {
            entry[ShotKeys.Pan] = MappingBuilder.Of(sweep.PanDeg);
            entry[ShotKeys.Tilt] = MappingBuilder.Of(sweep.TiltDeg);
            entry[ShotKeys.PanFrom] = Spelling.Of(sweep.FromNorth ? PanFrom.North : PanFrom.Travel);
        }

        entry[ShotKeys.Framing] = shot.Framing is { } framing ? Spelling.Of(framing) : null;
    }
}
