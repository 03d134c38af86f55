using System.Globalization;
using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Coordinator.Missions.Syntax;
using Cinefleet.Simulator.World;

namespace Cinefleet.Simulator.Chaos;

/// <summary>A scenario is stored as a mission file with one more key, which other commands pass over.</summary>
internal static class ScenarioFile
{
    private const string Key = "x-scenario";

    /// <summary>A mission without the key is a scenario in which nothing goes wrong.</summary>
    /// <exception cref="BadInputException">Names the place and the cause.</exception>
    public static Scenario Load(string path) => Read(NamedFile.Load(path), MissionLoader.Load(path, TextWriter.Null));

    /// <inheritdoc cref="Load"/>
    public static Scenario Parse(string text) => Read(NamedFile.OfText("scenario", text), MissionLoader.Parse(text));

    /// <summary>The YAML to append to its mission's.</summary>
    public static string Write(Scenario scenario) => $$"""
        {{Key}}:
          seed: {{scenario.Seed}}
          loss: {{scenario.Link.Loss}}
          delay: {{scenario.Link.DelayS}}
          duplication: {{scenario.Link.Duplication}}
          gaps: [{{(scenario.Link.Gaps is { } gaps ? $"{gaps.LengthS}, {gaps.EveryS}, {gaps.StaggerS}" : "")}}]
          wind: [{{scenario.Wind.East}}, {{scenario.Wind.North}}]
          drains: {{{string.Join(", ", scenario.Drains.Select(drain => $"{drain.Key}: {drain.Value}"))}}}
          receivers: [{{string.Join(", ", scenario.Receivers)}}]
          clock_step: {{scenario.ClockStepS}}
          save_time: {{scenario.SaveS}}
          faults: [{{string.Join(", ", scenario.Faults.Select(fault => $"'{fault}'"))}}]

        """ + (scenario.Hills is { } hills ? Write(hills) : "");

    private static string Write(Hills hills) => $"""
          hills:
            slope: [{hills.Slope.East}, {hills.Slope.North}]
            ridges: [{string.Join(", ", hills.Ridges.Select(Write))}]
            cell: {hills.CellM}
            error: {hills.SurveyErrorM}

        """;

    private static string Write(Ridge ridge) =>
        $"[{ridge.Centre.East}, {ridge.Centre.North}, {ridge.AxisRad}, {ridge.HeightM}, {ridge.WidthM}, {ridge.LengthM}]";

    private static Scenario Read(NamedFile file, Mission mission)
    {
        try
        {
            return Entries(Document.Parse(file.Text))
                .Where(entry => entry.Key.Text == Key)
                .SelectMany(entry => Entries(entry.Value))
                .Aggregate(new Scenario(mission), (scenario, entry) => With(scenario, entry.Key, entry.Value));
        }
        catch (UnexpectedNodeException fault)
        {
            throw file.Fault(fault.Node.Line, $"{Key}: {fault.Message}");
        }
    }

    private static Scenario With(Scenario scenario, ScalarNode key, DocumentNode value) => key.Text switch
    {
        "seed" => scenario with { Seed = (int)Number(value, 0, int.MaxValue) },
        "loss" => scenario with { Link = scenario.Link with { Loss = Number(value, 0, 1) } },
        "delay" => scenario with { Link = scenario.Link with { DelayS = Number(value, 0, 60) } },
        "duplication" => scenario with { Link = scenario.Link with { Duplication = Number(value, 0, 1) } },
        "gaps" => scenario with { Link = scenario.Link with { Gaps = Gaps(value) } },
        "wind" => Items(value) is [var east, var north]
            ? scenario with { Wind = new(Number(east, -50, 50), Number(north, -50, 50)) }
            : throw new UnexpectedNodeException(value, "Write the wind as [east, north], in m/s."),
        "drains" => scenario with
        {
            Drains = Entries(value).DistinctBy(entry => entry.Key.Text)
                .ToDictionary(entry => DroneId(entry.Key, scenario.Mission), entry => Number(entry.Value, 0, 100)),
        },
        "receivers" => scenario with { Receivers = [.. Items(value).Select(item => DroneId(item, scenario.Mission))] },
        "clock_step" => scenario with { ClockStepS = Number(value, -1e9, 1e9) },
        "save_time" => scenario with { SaveS = Number(value, 0, 60) },
        "faults" => scenario with { Faults = [.. Items(value).Select(item => FaultAt(item, scenario.Mission))] },
        "hills" => scenario.In(
            Entries(value)
                .Aggregate(new Hills(default, [], CellM: 30, 0), (hills, entry) => With(hills, entry.Key, entry.Value))),
        _ => throw new UnexpectedNodeException(
            key,
            $"'{key.Text}' is not one of seed, loss, delay, duplication, gaps, wind, drains, receivers, "
                + "clock_step, save_time, faults, hills."),
    };

    private static Hills With(Hills hills, ScalarNode key, DocumentNode value) => key.Text switch
    {
        "slope" => Items(value) is [var east, var north]
            ? hills with { Slope = new(Number(east, -2, 2), Number(north, -2, 2)) }
            : throw new UnexpectedNodeException(value, "Write the slope as [east, north], in metres of rise for each metre."),
        "ridges" => hills with { Ridges = [.. Items(value).Select(RidgeAt)] },
        "cell" => hills with { CellM = Number(value, 5, 100) },
        "error" => hills with { SurveyErrorM = Number(value, 0, 100) },
        _ => throw new UnexpectedNodeException(key, $"'{key.Text}' is not one of slope, ridges, cell, error."),
    };

    private static Ridge RidgeAt(DocumentNode node) =>
        Items(node) is [var east, var north, var axis, var up, var width, var length]
            ? new(
                new(Number(east, -1e5, 1e5), Number(north, -1e5, 1e5)),
                Number(axis, -Math.Tau, Math.Tau),
                Number(up, -2000, 2000),
                Number(width, 1, 1e5),
                Number(length, 1, 1e5))
            : throw new UnexpectedNodeException(node, "Write a ridge as [east, north, axis in radians, height, width, length].");

    private static LinkGaps? Gaps(DocumentNode node) => Items(node) switch
    {
        [] => null,
        [var length, var every, var stagger] => new(Number(length, 0, 3600), Number(every, 0.1, 3600), Number(stagger, 0, 3600)),
        _ => throw new UnexpectedNodeException(node, "Write the gaps as [length, period, stagger], in seconds."),
    };

    private static Fault FaultAt(DocumentNode node, Mission mission)
    {
        try
        {
            return Fault.ParseAny(Text(node), mission);
        }
        catch (BadInputException bad)
        {
            throw new UnexpectedNodeException(node, bad.Message);
        }
    }

    private static string DroneId(DocumentNode node, Mission mission) =>
        Array.Find(mission.Drones, drone => drone.Id == Text(node))?.Id
        ?? throw new UnexpectedNodeException(node, $"The mission has no drone '{Text(node)}'.");

    private static double Number(DocumentNode node, double least, double most) =>
        double.TryParse(Text(node), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && value >= least && value <= most
            ? value
            : throw new UnexpectedNodeException(node, $"'{Text(node)}' is not a number from {least} to {most}.");

    private static string Text(DocumentNode node) =>
        (node as ScalarNode)?.Text ?? throw new UnexpectedNodeException(node, "One value is needed here.");

    private static List<DocumentNode> Items(DocumentNode node) =>
        (node as ListNode)?.Items ?? throw new UnexpectedNodeException(node, "A list is needed here.");

    private static List<(ScalarNode Key, DocumentNode Value)> Entries(DocumentNode node) =>
        (node as MapNode)?.Entries ?? throw new UnexpectedNodeException(node, "Keys and values are needed here.");
}
