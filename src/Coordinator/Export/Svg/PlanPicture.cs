using System.Xml.Linq;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Explaining;
using Cinefleet.Coordinator.Planning.Model;
using static Cinefleet.Coordinator.Export.Svg.SvgCanvas;

namespace Cinefleet.Coordinator.Export.Svg;

/// <summary>A plan as one SVG page: the map above, the timeline below.</summary>
internal static class PlanPicture
{
    public const double WidthPx = 1100;
    public const double MarginPx = 24;

    public static string Of(Schedule schedule, Plan plan)
    {
        var map = new MapPicture(schedule, plan, topPx: 72);
        var timeline = new TimelinePicture(schedule, plan, map.BottomPx + 52);
        var heightPx = timeline.BottomPx + MarginPx;
        return Shape(
            "svg", ("viewBox", $"0 0 {WidthPx} {heightPx:0}"), ("width", WidthPx), ("font-family", "sans-serif"),
            ("font-size", 12))
            .With(
                Box(0, 0, WidthPx, heightPx, "white"),
                Text(MarginPx, 34, schedule.Mission.Name)
                    .With(new XAttribute("font-size", 20), new XAttribute("font-weight", "bold")),
                Text(MarginPx, 56, PlanWording.Verdict(plan)).With(new XAttribute("font-size", 14)),
                map.Draw(),
                timeline.Draw())
            .ToString()
            + "\n";
    }
}
