using System.Buffers;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Cinefleet.Coordinator.Broker;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Dashboard.Ground;
using Cinefleet.Coordinator.Dashboard.Http;
using Cinefleet.Coordinator.Export;
using Cinefleet.Coordinator.Journal;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Terrain;
using Microsoft.AspNetCore.Http;

namespace Cinefleet.Coordinator.Dashboard.Review;

internal sealed record OpenJournal(string Id, RunSummary[] Runs);

internal static class ReviewRoutes
{
    private const long LargestJournalBytes = 4L << 30;

    public static void Map(ApiRouter api, ReviewJournals journals)
    {
        api.Get("review/{journal}", Role.Viewer, context => DescribeAsync(context, Part(context, "journal")));
        api.Post("review", Role.Operator, async context =>
        {
            ApiRouter.Allow(context, LargestJournalBytes);
            await DescribeAsync(
                context,
                await journals.KeepAsync(context.Request.Body, $"{context.Request.Query["name"]}", context.RequestAborted));
        });
        OfRun("instant", SendInstantAsync);
        OfRun("log", (context, journal, runId) =>
            ApiRouter.SendAsync(
                context,
                [.. journal.Entries(runId).Where(entry => entry.Kind != JournalEntryKind.Order)],
                ReviewJson.Default.JournalEntryArray));
        OfRun("shots.csv", (context, journal, runId) =>
        {
            using var csv = new StringWriter();
            ShotLog.Write(journal.Checkpoint(runId), csv);
            context.Response.ContentType = "text/csv; charset=utf-8";
            return context.Response.WriteAsync(csv.ToString(), context.RequestAborted);
        });
        var terrains = new RecentTerrains();
        GroundRoutes.Map(api, "review/{journal}/{run}", Role.Viewer, context =>
        {
            var id = $"{Part(context, "journal")}/{Part(context, "run")}";
            return terrains.Find(id) ?? terrains.Keep(id, ReadTerrain(journals, Part(context, "journal"), Part(context, "run")));
        });

        async Task DescribeAsync(HttpContext context, string id)
        {
            using var journal = journals.Open(id);
            await ApiRouter.SendAsync(context, new(id, journal.Runs()), ReviewJson.Default.OpenJournal);
        }

        void OfRun(string path, Func<HttpContext, JournalReader, string, Task> serve) =>
            api.Get($"review/{{journal}}/{{run}}/{path}", Role.Viewer, async context =>
            {
                using var journal = journals.Open(Part(context, "journal"));
                await serve(context, journal, journal.Run(Part(context, "run")).RunId);
            });
    }

    private static TerrainModel ReadTerrain(ReviewJournals journals, string journalId, string runId)
    {
        using var journal = journals.Open(journalId);
        return journal.Frames(journal.Run(runId).RunId, ReplayFrameKind.Mission).FirstOrDefault() is { Json: not null } first
            ? MissionLoader.Parse(first.Json).Terrain
            : throw new BadInputException("This run has recorded no mission yet.");
    }

    private static string Part(HttpContext context, string name) => $"{context.Request.RouteValues[name]}";

    /// <summary>
    /// Each view as it stood at the fleet time <c>at</c>, less those whose clock the query gives, which the page has.
    /// </summary>
    private static async Task SendInstantAsync(HttpContext context, JournalReader journal, string runId)
    {
        var atS = Clock("at") ?? throw new BadInputException("'at' must be a fleet time in seconds.");
        var body = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(body))
        {
            json.WriteStartObject();
            foreach (var kind in Enum.GetValues<ReplayFrameKind>())
            {
                var name = JournalFile.NameOf(kind);
                var frames = journal.Frames(runId, kind, atS, atS).Concat(journal.Frames(runId, kind));
                if (frames.FirstOrDefault() is { Json: not null } frame && frame.ClockS != Clock(name))
                {
                    json.WriteStartObject(name);
                    json.WriteNumber("clock_s", frame.ClockS);
                    json.WritePropertyName("view");
                    json.WriteRawValue(frame.Json, skipInputValidation: true);
                    json.WriteEndObject();
                }
            }

            json.WriteEndObject();
        }

        context.Response.ContentType = "application/json";
        await context.Response.Body.WriteAsync(body.WrittenMemory, context.RequestAborted);

        double? Clock(string name) =>
            double.TryParse(context.Request.Query[name], CultureInfo.InvariantCulture, out var clockS) && double.IsFinite(clockS)
                ? clockS
                : null;
    }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    Converters = [typeof(SnakeCaseEnum<JournalEntryKind>)])]
[JsonSerializable(typeof(OpenJournal))]
[JsonSerializable(typeof(JournalEntry[]))]
internal sealed partial class ReviewJson : JsonSerializerContext;
