using System.CommandLine;
using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Import;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Cli;

internal static class ImportCommand
{
    public static Command Create()
    {
        var files = new Argument<string[]>("FILE")
        {
            Description = "Mission XML files, and optionally their events and a numbered KML map.",
            Arity = ArgumentArity.OneOrMore,
        };
        var origin = new Option<string>("--origin")
        {
            HelpName = "LAT,LON",
            Description = "Where x and y count from. By default, the first point with a latitude and longitude.",
        };
        var role = new Option<string>("--role")
        {
            HelpName = "NAME",
            Description = "Which alternative to take: a mission role, a sequence role, or MISSION/SEQUENCE. By default, main.",
        };
        var command =
            new Command("import", "Print a mission made from the XML files of MULTIDRONE's Director.") { files, origin, role };
        command.SetAction(parsed => Console.Write(DirectorImport.ToYaml(
            parsed.GetRequiredValue(files).Select(path => NamedFile.Load(path)),
            new(parsed.GetValue(origin) is { } typed ? ParseOrigin(typed) : null, parsed.GetValue(role)),
            Console.Error)));
        return command;
    }

    /// <exception cref="BadInputException">It is not a latitude and a longitude.</exception>
    public static GeoPoint ParseOrigin(string text)
    {
        var parts = text.Contains(';') ? text.Split(';')
            : text.Count(',') == 1 ? text.Split(',')
            : text.Split([", ", " "], StringSplitOptions.RemoveEmptyEntries);
        return parts is not [var first, var second]
            || ValueParser.Degrees(first) is not { } lat
            || ValueParser.Degrees(second) is not { } lon
            ? throw new BadInputException($"--origin {ValueParser.Quoted(text)} is not LAT,LON such as 37.2004,-5.8809.")
            : CoordinateChecks.Fault(lat, lon) is { } fault ? throw new BadInputException($"--origin: {fault}") : new(lat, lon);
    }
}
