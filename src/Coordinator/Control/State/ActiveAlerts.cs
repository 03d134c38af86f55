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
        .. standing.Values.Concat(flashes.Where(flash => !standing.ContainsKey(flash.Key)).Select(flash => flash.Value.Alert))
            .OrderByDescending(alert => alert.Severity).ThenByDescending(alert => alert.ClockS),
    ];

    /// <summary>Tells of something that happened once. It stays up for a while.</summary>
    public void Flash(Severity severity, string code, string? subject, string text)
    {
        var known = flashes.TryGetValue((code, subject), out var old);
        if (known ? old.Alert.Severity > severity && old.UntilS - run.NowS > FlashS / 2 : flashes.Count >= MostFlashes)
        {
            return;
        }

        var alert = known && old.Alert.Text == text ? old.Alert : Raise(new(severity, code, subject, text, run.ClockS));
        flashes[(code, subject)] = (alert, run.NowS + FlashS);
    }

    /// <summary>Replaces the alerts that stand for as long as their causes do.</summary>
    public void Post(IEnumerable<Alert> conditions)
    {
        Dictionary<(string, string?), Alert> fresh = [];
        foreach (var alert in conditions)
        {
            var key = (alert.Code, alert.Subject);
            fresh[key] = standing.TryGetValue(key, out var old) ? alert with { ClockS = old.ClockS } : Raise(alert);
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
