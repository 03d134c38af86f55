using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Messages;

namespace Cinefleet.Coordinator.Control.State;

/// <summary>The alerts that are up. One of each code and subject, and each goes into the journal when it is raised.</summary>
internal sealed class ActiveAlerts(RunState run)
{
    private const double FlashS = 20;

    /// <summary>Whatever a stranger sends, the board stays readable.</summary>
    private const int MostFlashes = 100;

    private readonly Dictionary<(string Code, string? Subject), (Alert Alert, double UntilS)> flashes = [];
    private Dictionary<(string Code, string? Subject), Alert> standing = [];

    /// <summary>The gravest first, and of those the newest.</summary>
    public Alert[] All =>
    [
        .. standing.Values.Concat(flashes.Values.Select(flash => flash.Alert))
            .OrderByDescending(alert => alert.Severity).ThenByDescending(alert => alert.ClockS),
    ];

    /// <summary>Tells of something that happened once. It stays up for a while, unless a standing alert says the same.</summary>
    public void Flash(Severity severity, string code, string? subject, string text)
    {
        if (standing.ContainsKey((code, subject)))
        {
            return;
        }

        var known = flashes.TryGetValue((code, subject), out var old);
        if (known ? old.Alert.Severity > severity && old.UntilS - run.NowS > FlashS / 2 : flashes.Count >= MostFlashes)
        {
            return;
        }

        var alert = known && old.Alert.Text == text ? old.Alert : Raise(new(severity, code, subject, text, run.ClockS));
        flashes[(code, subject)] = (alert, run.NowS + FlashS);
    }

    /// <summary>Replaces the alerts that stand for as long as their causes do. Of two alike, the first counts.</summary>
    public void Post(IEnumerable<Alert> conditions)
    {
        Dictionary<(string, string?), Alert> fresh = [];
        foreach (var alert in conditions.DistinctBy(alert => (alert.Code, alert.Subject)))
        {
            var key = (alert.Code, alert.Subject);
            var old = flashes.Remove(key, out var flash) ? flash.Alert : standing.GetValueOrDefault(key);
            fresh[key] = old?.Severity >= alert.Severity ? alert with { ClockS = old.ClockS } : Raise(alert);
        }

        standing = fresh;
        foreach (var (key, flash) in flashes)
        {
            if (flash.UntilS < run.NowS)
            {
                flashes.Remove(key);
            }
        }
    }

    private Alert Raise(Alert alert)
    {
        if (alert.Severity > Severity.Info)
        {
            run.Log(JournalEntryKind.Alert, alert.Subject, alert.Text);
        }

        return alert;
    }
}
