using System.IO.Compression;
using System.Text.Json;
using Cinefleet.Coordinator.Broker;
using Cinefleet.Coordinator.Dashboard.Ground;
using Cinefleet.Coordinator.Dashboard.Http;
using Cinefleet.Coordinator.Export;
using Cinefleet.Coordinator.Files;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning;
using Cinefleet.Coordinator.Planning.Model;
using Microsoft.AspNetCore.Http;

namespace Cinefleet.Coordinator.Dashboard.Design;

internal static class DesignRoutes
{
    public static void Map(ApiRouter api, MissionFile? missionFile, Func<bool> isFlying)
    {
        var terrains = new RecentTerrains();
        api.Get("design/source", Role.Operator, context =>
            ApiRouter.SendAsync(context, missionFile?.Read(), DesignJson.Default.MissionSource!));
        Post("design/open", (context, draft) =>
            ApiRouter.SendAsync(context, DroppedFiles.Examine(draft.NamedFiles()), DesignJson.Default.DroppedFileInfoArray));
        Post("design/plan", (context, draft) => PlanAsync(context, draft, terrains, isFlying));
        Post("design/ground", (context, draft) =>
            ApiRouter.SendAsync(context, DraftGround.Keep(draft.Load().Terrain, terrains), DesignJson.Default.DraftGround));
        GroundRoutes.Map(api, "design/ground/{id}", Role.Operator, context =>
            terrains.Find($"{context.Request.RouteValues["id"]}")
                ?? throw new BadInputException("The ground of this draft is no longer in memory. Reload the page."));
        Post("design/export/{format}", (context, draft) => ExportAsync(context, draft, isFlying));
        Post("design/save", (_, draft) =>
        {
            (missionFile ?? throw new BadInputException("Cinefleet was started with no mission file to save to.")).Save(draft);
            return Task.CompletedTask;
        });

        void Post(string path, Func<HttpContext, MissionDraft, Task> serve) =>
            api.Post(path, Role.Operator, async context =>
                await serve(context, await ApiRouter.ReadAsync(context, DesignJson.Default.MissionDraft)));
    }

    /// <summary>One line of JSON for each step, as soon as it is known. The page's next edit cancels the request.</summary>
    private static async Task PlanAsync(HttpContext context, MissionDraft draft, RecentTerrains terrains, Func<bool> isFlying)
    {
        context.Response.ContentType = "application/x-ndjson";
        await foreach (var step in DesignSteps.OfAsync(draft, terrains, isFlying, context.RequestAborted))
        {
            byte[] line = [.. JsonSerializer.SerializeToUtf8Bytes(step, DesignJson.Default.DesignStep), (byte)'\n'];
            await context.Response.Body.WriteAsync(line, context.RequestAborted);
        }
    }

    private static async Task ExportAsync(HttpContext context, MissionDraft draft, Func<bool> isFlying)
    {
        var file = context.Request.RouteValues["format"] switch
        {
            "zip" => Zipped(draft),
            "fence" => Exporter.Render(ExportFormat.Fence, draft.Load(), null),
            "kml" => Planned(ExportFormat.Kml),
            "geo_json" => Planned(ExportFormat.GeoJson),
            "call_sheet" => Planned(ExportFormat.CallSheet),
            _ => throw new BadInputException("The formats are zip, fence, kml, geo_json and call_sheet."),
        };
        context.Response.ContentType = file.MediaType;
        context.Response.Headers["X-File-Name"] = Uri.EscapeDataString(file.Name);
        context.Response.Headers["X-Remarks"] = Uri.EscapeDataString(string.Join(' ', file.Remarks.Take(10)));
        await context.Response.Body.WriteAsync(file.Bytes, context.RequestAborted);

        ExportedFile Planned(ExportFormat format)
        {
            var mission = draft.Load();
            var plan = Planner.Plan(
                PlanningProblem.Of(Schedule.Of(mission)), isFlying() ? DesignSteps.Quick : new(), context.RequestAborted);
            return Exporter.Render(format, mission, plan);
        }
    }

    private static ExportedFile Zipped(MissionDraft draft)
    {
        using var bytes = new MemoryStream();
        List<string> remarks = [];
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var file in draft.NamedIn(new MemoryFiles(draft.NamedFiles()))
                .Prepend(NamedFile.OfText(draft.Name, draft.Text)))
            {
                var name = MissionFile.StaysInFolder(file.Name) ? file.Name : Path.GetFileName(file.Name);
                remarks.AddRange(name == file.Name
                    ? []
                    : [$"The mission names {file.Name}, outside its folder. The archive has it as {name}."]);
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(file.Bytes);
            }
        }

        return new($"{Path.GetFileNameWithoutExtension(draft.Name)}.zip", "application/zip", bytes.ToArray(), [.. remarks]);
    }
}
