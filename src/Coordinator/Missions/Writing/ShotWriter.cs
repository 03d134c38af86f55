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
        var entry = new Entry { [ShotKeys.Id] = shot.Id, [ShotKeys.Type] = Spelling.Of(shot.Type), [ShotKeys.Target] = targetId };
        WriteStart(entry, request.Start, targetId);
        entry[ShotKeys.Duration] = Entry.Number(shot.DurationS);
        entry[ShotKeys.Priority] = Entry.Number(request.Priority);
        entry[ShotKeys.Whole] = request.Whole;
        WriteMove(entry, shot);
        WriteAim(entry, shot);
        entry[ShotKeys.Path] = shot.Type == ShotType.Path ? Entry.Of(forecast ?? shot.Track!) : forecast is null ? null : Entry.Of(forecast, ForecastDigits);
        return entry.Json;
    }

    private static void WriteStart(Entry entry, ShotStart start, string? targetId)
    {
        entry[ShotKeys.After] = (start as ShotStart.AfterShot)?.ShotId;
        entry[ShotKeys.Event] = (start as ShotStart.OnEvent)?.EventId;
        if (start is ShotStart.AtDistance at)
        {
            entry[ShotKeys.AtDistance] = Entry.Number(at.DistanceM);
            entry[ShotKeys.DistanceOf] = at.TargetId == targetId ? null : at.TargetId;
        }

        entry[start is ShotStart.AtTime ? ShotKeys.Start : ShotKeys.Delay] = Entry.Number(start.DelayS);
    }

    private static void WriteMove(Entry entry, Shot shot)
    {
        if (shot.Offset is { } offset)
        {
            WriteSigned(entry, offset.AheadM, ShotKeys.Ahead, ShotKeys.Behind);
            WriteSigned(entry, offset.LeftM, ShotKeys.Left, ShotKeys.Right);
            entry[ShotKeys.Height] = Entry.Of(offset.UpM);
        }
        else if (shot.Orbit is { } orbit)
        {
            entry[ShotKeys.Radius] = Entry.Of(orbit.RadiusM);
            entry[ShotKeys.Azimuth] = Entry.Pair(orbit.AzimuthDeg);
            entry[ShotKeys.Height] = Entry.Of(orbit.UpM);
        }
        else if (shot.Type == ShotType.FlyThrough)
        {
            entry[ShotKeys.Route] = Entry.List(shot.Track!.Points, point => Entry.Of(point.Position));
        }
        else if (shot.Type != ShotType.Path)
        {
            entry[ShotKeys.Position] = Entry.Of(shot.Track!.First);
            entry[ShotKeys.Height] = shot.Type == ShotType.Static ? null : Entry.Pair(new(0, shot.Track.Last.Up - shot.Track.First.Up));
        }
    }

    private static void WriteSigned(Entry entry, Ramp ramp, Key positive, Key negative)
    {
        var opposite = ramp is { From: <= 0, To: <= 0 } and not { From: 0, To: 0 };
        entry[opposite ? negative : positive] = Entry.Of(opposite ? new Ramp(-ramp.From, -ramp.To) : ramp);
    }

    private static void WriteAim(Entry entry, Shot shot)
    {
        entry[ShotKeys.LookAt] = shot.LookAtPoint is { } point ? Entry.Of(point) : shot.LookAtTarget;
        if (shot.PanTilt is { } sweep)
        {
            entry[ShotKeys.Pan] = Entry.Of(sweep.PanDeg);
            entry[ShotKeys.Tilt] = Entry.Of(sweep.TiltDeg);
            entry[ShotKeys.PanFrom] = Spelling.Of(sweep.FromNorth ? PanFrom.North : PanFrom.Travel);
        }

        entry[ShotKeys.Framing] = shot.Framing is { } framing ? Spelling.Of(framing) : null;
    }
}
