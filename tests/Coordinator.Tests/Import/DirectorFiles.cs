using Cinefleet.Coordinator.Files;

namespace Cinefleet.Coordinator.Tests.Import;

/// <summary>Writes small Director files.</summary>
internal static class DirectorFiles
{
    public const string Followed = "'ID': 1, 'rt_mode': 2";

    public static NamedFile Event(string id, string start, int durationS = 45, string production = "race") => NamedFile.OfText(
        $"{id}.xml",
        $"<event parentEventRef='{production}'><uuid>{id}</uuid><plannedStartTime>{start}</plannedStartTime>"
            + $"<plannedDuration>{durationS}</plannedDuration></event>");

    public static NamedFile Mission(string sequences, string role = "main", string cue = "GO", string name = "Test") =>
        NamedFile.OfText(
            $"{cue}-{role}.xml",
            $"""
            <mission eventRef="{cue}"><uuid>{cue}-{role}</uuid><name>{name}</name><role>{role}</role>
            <targetTypes><targetType><name>TARGET_BOAT</name></targetType></targetTypes>
            <shootingActionSequences>{sequences}</shootingActionSequences></mission>
            """);

    public static string Sequence(string actions, string role = "main") =>
        $"<shootingActionSequence><role>{role}</role><shootingActions>{actions}</shootingActions></shootingActionSequence>";

    /// <param name="path">Points as <c>x y</c>, between slashes.</param>
    public static string Action(int durationS, string path, string cameras) =>
        $"""
        <shootingAction><duration>{durationS}</duration>
        <RTTrajectory>{string.Concat(path.Split('/').Select(point => Point("RTTrajectoryPoint", point)))}</RTTrajectory>
        {Point("originOfFormation", "7 -9")}<shootingRoles>{cameras}</shootingRoles></shootingAction>
        """;

    /// <param name="values">Pairs as <c>key=value</c>, between blanks.</param>
    public static string Camera(string type, string values, string aim = "GPS", string aimValues = Followed)
    {
        var pairs = values.Split(' ').Select(pair => pair.Split('=')).Select(pair => $"'{pair[0]}': {{'value': {pair[1]}}}");
        return ($"<shootingRole><name>{type}</name><framingTypeName>FRAMING_TYPE_MS</framingTypeName>"
            + $"<params>{{{string.Join(',', pairs)}}}</params>"
            + $"<targetIdentifier><name>{aim}</name></targetIdentifier>"
            + $"<targetIdentifierParams>{{{aimValues}}}</targetIdentifierParams></shootingRole>")
            .Replace('\'', '"');
    }

    public static string Lateral(double leftM = 10) => Camera("LATERAL", $"y_0={leftM} z_0=8");

    private static string Point(string name, string point) =>
        $"<{name}><x>{point.Split(' ')[0]}</x><y>{point.Split(' ')[1]}</y></{name}>";
}
