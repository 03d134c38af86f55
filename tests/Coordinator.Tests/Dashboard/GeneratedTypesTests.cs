using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Dashboard.Design;
using Cinefleet.Coordinator.Dashboard.Ground;
using Cinefleet.Coordinator.Dashboard.Review;
using Cinefleet.Coordinator.Tests.Missions;

namespace Cinefleet.Coordinator.Tests.Dashboard;

public sealed class GeneratedTypesTests
{
    [Fact]
    public void TheDashboardsTypes_AreFresh() => Sample.IsFresh(
        "web/src/model/generated.ts",
        $"""
        // The JSON that the coordinator reads and writes. Do not edit: change the C# type, and run build/generate.
        import type * as geometry from "./geometry";

        {TypeScriptWriter.Declare(ControlJson.Default, DesignJson.Default, ReviewJson.Default, GroundJson.Default)}
        """);
}
