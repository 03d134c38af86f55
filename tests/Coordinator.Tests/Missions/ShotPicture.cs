using System.Text;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Geometry;
using Cinefleet.Shots;
using Cinefleet.Targets;

namespace Cinefleet.Coordinator.Tests.Missions;

/// <summary>Draws a shot for the manual, from above and from the side, with the geometry that the drones fly.</summary>
internal sealed class ShotPicture
{
    private const double PanelWidth = 360;
    private const double PanelHeight = 200;
    private const string CameraColour = "#0b66c3";
    private const string TargetColour = "#d9480f";

    private readonly TimedShot timed;
    private readonly Target target;
    private readonly StringBuilder svg = new();

    /// <summary>The target goes east at 2 m/s, and passes the origin at t = 60.</summary>
    public ShotPicture(string shot)
    {
        var schedule = Schedule.Of(
            Sample.Load($"{Sample.Fleet}targets: [{{id: leader, route: [[-120, 0], [500, 0]], speed: 2}}]\nshots: [{shot}]"));
        (timed, target) = (schedule.Shots[0], schedule.Targets[0]);
    }

    public ShotType Type => timed.Shot.Type;

    // A move round a target is clearest as the target sees it.
    private bool Follows => timed.Shot.Track is null;

    public string Svg()
    {
        svg.Clear().Append($"<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {2 * PanelWidth} {PanelHeight}\" "
            + $"width=\"{2 * PanelWidth}\" font-family=\"sans-serif\" font-size=\"12\">\n");
        svg.Append("<rect width=\"100%\" height=\"100%\" rx=\"6\" fill=\"#fafafa\" stroke=\"#ccc\"/>\n");
        svg.Append($"<path d=\"M{PanelWidth} 10V{PanelHeight - 10}\" stroke=\"#ddd\"/>\n");
        Panel(0, Follows ? "From above, moving with the target" : "From above", point => point.Flat);
        Panel(PanelWidth, "From the side", point => new(point.East, point.Up));
        return svg.Append("</svg>\n").ToString();
    }

    private static string At(Flat point) => $"{point.East:0.#} {point.North:0.#}";

    private (Enu Camera, Enu Feet, Enu Sight) Moment(double share)
    {
        var (shot, elapsedS) = (timed.Shot, share * timed.Shot.DurationS);
        var frame = target.FrameAt(timed.StartS + elapsedS);
        var camera = shot.PositionAt(elapsedS, frame);
        var bearing = shot.BearingAt(elapsedS, camera, frame, frame.Position);
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(bearing.PitchDeg));
        var reachM = shot.Subject(frame.Position)?.DistanceTo(camera) ?? 18;
        var shift = Follows ? frame.Position : Enu.Zero;
        return (
            camera - shift,
            frame.Position - shift,
            camera - shift + ((Flat.Towards(Angles.CourseRadOf(bearing.YawDeg)) * cos).AtHeight(sin) * reachM));
    }

    private void Panel(double left, string title, Func<Enu, Flat> view)
    {
        var moments = Enumerable.Range(0, 41).Select(i => Moment(i / 40.0)).ToList();
        var all = moments.SelectMany(moment => new[] { moment.Camera, moment.Feet, moment.Sight }).Select(view).ToList();
        var (low, high) =
            (new Flat(all.Min(p => p.East), all.Min(p => p.North)), new Flat(all.Max(p => p.East), all.Max(p => p.North)));
        var scale = Math.Min(6, Math.Min((PanelWidth - 100) / (high - low).East, (PanelHeight - 85) / (high - low).North));
        var road = Place(Enu.Zero).North;
        svg.Append($"<text x=\"{left + 12}\" y=\"20\" fill=\"#444\">{title}</text>\n");
        svg.Append(
            $"<path d=\"M{left + 12} {road:0.#}h{PanelWidth - 24}\" stroke=\"#ddd\" stroke-width=\"{(left == 0 ? 12 : 2)}\"/>\n");
        svg.Append($"<path d=\"M{left + 12} {PanelHeight - 14}v4h{10 * scale:0.#}v-4\" fill=\"none\" stroke=\"#666\"/>"
            + $"<text x=\"{left + 18 + (10 * scale):0.#}\" y=\"{PanelHeight - 8}\" fill=\"#666\">10 m</text>\n");
        svg.Append(
            $"<path d=\"M{string.Join('L', moments.Select(moment => At(Place(moment.Camera))).Distinct())}\" fill=\"none\" "
            + $"stroke=\"{CameraColour}\" stroke-width=\"2\"/>\n");
        foreach (var (camera, feet, sight) in moments.Where((_, i) => i % 10 == 0)
            .DistinctBy(moment => (At(Place(moment.Camera)), At(Place(moment.Feet)))))
        {
            svg.Append($"<path d=\"M{At(Place(camera))}L{At(Place(sight))}\" stroke=\"#888\" stroke-dasharray=\"3 3\"/>");
            svg.Append($"<path d=\"M{At(Place(feet + Enu.Skyward))}m-5 -5l12 5l-12 5z\" fill=\"{TargetColour}\"/>");
            svg.Append($"<circle cx=\"{Place(camera).East:0.#}\" cy=\"{Place(camera).North:0.#}\" r=\"4.5\" "
                + $"fill=\"{CameraColour}\"/>\n");
        }

        var (first, last) = (Place(moments[0].Camera), Place(moments[^1].Camera));
        if (first.DistanceTo(last) > 1)
        {
            Label(first, first.East <= last.East, "start");
            Label(last, last.East < first.East, "end");
        }

        Flat Place(Enu point)
        {
            var offset = (view(point) - ((low + high) * 0.5)) * scale;
            return new(left + (PanelWidth / 2) + offset.East, (PanelHeight / 2) - offset.North);
        }
    }

    private void Label(Flat at, bool onLeft, string text) => svg.Append(
        $"<text x=\"{at.East + (onLeft ? -8 : 8):0.#}\" y=\"{at.North - 6:0.#}\" text-anchor=\"{(onLeft ? "end" : "start")}\" "
        + $"fill=\"{CameraColour}\">{text}</text>\n");
}
