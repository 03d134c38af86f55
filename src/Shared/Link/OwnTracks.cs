using System.Text.Json;
using Cinefleet.Messages;

namespace Cinefleet.Link;

/// <summary>Reads the OwnTracks phone app's locations. The device's name is the target's id.</summary>
internal static class OwnTracks
{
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

        var fix = new TargetFix(Uri.UnescapeDataString(device), json.Needed("tst"), json.Needed("lat"), json.Needed("lon"));
        return (fix with { WholeSeconds = double.IsInteger(fix.UtcS) })
            .WithPhoneReadings(json.Number("alt"), json.Number("acc"), json.Number("vel") / 3.6, json.Number("cog"));
    }
}
