using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Files.Elevation;
using Cinefleet.Coordinator.Files.Formats;
using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Coordinator.Missions.Syntax;
using Cinefleet.Geometry;
using Cinefleet.Terrain;
using Cinefleet.Zones;

namespace Cinefleet.Coordinator.Missions.Reading;

internal static class MissionLoader
{
    /// <summary>
    /// Reads a mission file and the files that it names. Remarks for the user go to <paramref name="remarks"/>.
    /// </summary>
    /// <exception cref="BadInputException">Lists every fault.</exception>
    public static Mission Load(string path, TextWriter remarks) =>
        Load(NamedFile.Load(path), new DiskFiles(Path.GetDirectoryName(Path.GetFullPath(path))!), remarks);

    /// <inheritdoc cref="Load(string, TextWriter)"/>
    public static Mission Load(NamedFile file, IFileSource files, TextWriter remarks)
    {
        var reading = Read(file.Text, files);
        if (reading.Mission is null)
        {
            throw new BadInputException(string.Join('\n', reading.Problems.Select(problem => problem.In(file.Name))));
        }

        foreach (var remark in reading.Remarks)
        {
            remarks.WriteLine($"{file.Name}:{remark.Line}: note: {remark.Cause}");
        }

        return reading.Mission;
    }

    /// <summary>Reads a mission that names no file, such as an expanded one.</summary>
    /// <exception cref="BadInputException">Lists every fault.</exception>
    public static Mission Parse(string text) => Load(NamedFile.OfText("mission", text), new MemoryFiles([]), TextWriter.Null);

    /// <summary>Gives the mission or its problems, and never throws for bad input.</summary>
    public static MissionReading Read(string text, IFileSource files)
    {
        var findings = new ProblemList();
        var mission = Attempt(text, findings, root => MissionReader.Read(root, files, findings));
        return new(findings.ProblemCount == 0 ? mission : null, findings.Problems, findings.Remarks);
    }

    /// <summary>Reads one shot, to add to the mission or to replace the one with its id. It may name no file.</summary>
    /// <param name="conditions">The day as it now stands, which places a camera that waits beside its target.</param>
    /// <exception cref="BadInputException">Lists every fault.</exception>
    public static ShotRequest ReadShot(string text, Mission mission, Conditions? conditions = null)
    {
        var findings = new ProblemList();
        var timing = new ShotTiming(
            new("shot", mission.Shots.Select(request => request.Shot.Id)),
            new("event", mission.Events.Select(e => e.Id)),
            new("target", mission.Targets.Select(target => target.Id)));
        var reader = new ShotReader(mission, ResolverFor(mission), timing, conditions ?? Conditions.AsForecast);
        var shots = Attempt(text, findings, root => reader.Read([ShotKeys.All.Read(root, "", findings)]));
        return findings.ProblemCount == 0 ? shots![0] : throw Refusal(findings);
    }

    /// <summary>Reads one no-fly zone to add to the mission. It may name no file. Without an id it gets a free one.</summary>
    /// <exception cref="BadInputException">Lists every fault.</exception>
    public static Zone ReadZone(string text, Mission mission)
    {
        var findings = new ProblemList();
        var reader = new ZoneReader(ResolverFor(mission), MissionReader.SurroundingsOf(mission), mayNameFiles: false);
        var fields = Attempt(text, findings, root => ZoneKeys.All.Read(root, "", findings));
        if (fields is not null)
        {
            fields.Refuse("One zone is added at a time, and a line makes several. Give a 'polygon'.", ZoneKeys.Line);
            reader.Read(fields, ZoneUse.NoFly);
        }

        var zone = findings.ProblemCount == 0 ? reader.Airspace.NoFly[0] : throw Refusal(findings);
        var ids = new IdRegistry("zone", mission.Airspace.NoFly.Select(other => other.Id));
        return fields!.Has(ZoneKeys.Id) ? zone : zone with { Id = ids.Coin("zone", 1) };
    }

    /// <summary>
    /// Reads another terrain file round a mission, as a simulator's truth. Beyond the file, its edge goes on level.
    /// </summary>
    /// <exception cref="BadInputException">The file is faulty, or does not reach the site.</exception>
    public static TerrainGrid ReadGround(string path, Mission mission)
    {
        var frame =
            new LocalFrame(mission.Origin ?? throw new BadInputException($"{path}: the mission needs an 'origin' to place it."));
        var mosaics = Mosaic.Of([TerrainFile.Open(new(path), new DiskFiles("."))], frame);
        Enu[][] lines =
        [
            .. mission.Bases.Select(home => GroundLine.OfBase(home.Path).Points),
            .. mission.Targets.Select(target => target.Route.Points),
            .. mission.Shots.Select(request => request.Shot.Track)
                .OfType<Trajectory>().Select(track => Array.ConvertAll(track.Points, point => point.Position)),
        ];
        return lines.Any(line => line.Any(point => mosaics[0].Covers(point.Flat)))
            && new TerrainCut(mosaics, frame, lines).Grid is { } grid
            ? grid
            : throw new BadInputException($"{path}: the site, at {Wording.Place(frame.Origin)}, is off this file.");
    }

    private static PositionResolver ResolverFor(Mission mission)
    {
        var resolver = new PositionResolver(new MemoryFiles([]))
        {
            Frame = mission.Origin is { } origin ? new(origin) : null,
            Surface = mission.Grid is null ? null : mission.Terrain.Surface,
        };
        resolver.Survey(mission.Targets, mission.Bases);
        return resolver;
    }

    private static BadInputException Refusal(ProblemList findings) =>
        new(string.Join('\n', findings.Problems.Select(problem => problem.KeyAndCause)));

    private static T? Attempt<T>(string text, ProblemList findings, Func<DocumentNode, T> read)
        where T : class
    {
        try
        {
            return read(Document.Parse(text));
        }
        catch (UnexpectedNodeException misfit)
        {
            findings.Fail(misfit.Node, "", misfit.Message);
            return null;
        }
    }
}
