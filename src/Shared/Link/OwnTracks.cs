using System.Text.Json;
using Cinefleet.Geometry;
using Cinefleet.Messages;

namespace Cinefleet.Link;

/// <summary>Reads the OwnTracks phone app's locations. The device's name is the target's id.</summary>
internal static class OwnTracks
{
    /// <summary>
    /// A phone states the radius that holds 68% of its fixes, which is this many standard deviations of one axis.
    /// </summary>
    private const double SigmasPerRadius = 1.51;

    private const double UnstatedAccuracyM = 10;

    /// <summary>Null for anything but a fresh location.</summary>
    public static TargetFix? Read(MqttEnvelope envelope)
    {
        if (envelope.Topic.Split('/') is not [_, _, var device])
        {
            return null;
        }

        using var document = JsonDocument.Parse(envelope.Payload);
        var json = document.RootElement;

        // A ping repeats an old position under the present time.
        if (json.Text("_type") != "location" || json.Text("t") == "p")
        {
            return null;
        }

        // Some phones always report zero for height or speed, so zero says nothing.
        Flat? velocity = json.Number("vel") is > 0 and var kmh && json.Number("cog") is >= 0 and var courseDeg
            ? Flat.Towards(Angles.CourseRadOf(courseDeg)) * (kmh / 3.6)
            : null;
        return new(Uri.UnescapeDataString(device), json.Needed("tst"), json.Needed("lat"), json.Needed("lon"))
        {
            AmslM = json.Number("alt") is not 0 and var amslM ? amslM : null,
            AccuracyM = json.Number("acc") is > 0 and var radiusM ? radiusM / SigmasPerRadius : UnstatedAccuracyM,
            EastMps = velocity?.East,
            NorthMps = velocity?.North,
        };
    }
}
