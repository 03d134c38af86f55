using System.Security.Cryptography;
using Cinefleet.Coordinator.Journal;

namespace Cinefleet.Coordinator.Dashboard.Review;

/// <summary>The journals that the page may replay: the coordinator's own, and the last few that were sent to it.</summary>
internal sealed class ReviewJournals(string? ownPath) : IDisposable
{
    private const string OwnId = "own";
    private const int MostKept = 4;

    private readonly List<(string Id, DirectoryInfo Folder)> sent = [];
    private readonly Lock gate = new();

    /// <exception cref="BadInputException">There is no such journal, or it is damaged.</exception>
    public JournalReader Open(string id)
    {
        if (id == OwnId)
        {
            return JournalReader.Open(
                ownPath ?? throw new BadInputException("Nothing is being flown here. Open a journal, or drop one on the page."));
        }

        lock (gate)
        {
            return JournalReader.Open(PathIn(sent.Find(journal => journal.Id == id).Folder
                ?? throw new BadInputException("That journal is no longer open. Open it again.")));
        }
    }

    /// <returns>Its id.</returns>
    /// <exception cref="BadInputException">It is not a journal, or there is no room for it.</exception>
    public async Task<string> KeepAsync(Stream content, string name, CancellationToken stop)
    {
        var id = RandomNumberGenerator.GetHexString(32, lowercase: true);
        var folder = Directory.CreateTempSubdirectory("cinefleet-review-");
        try
        {
            await using (var file = File.Create(PathIn(folder)))
            {
                await content.CopyToAsync(file, stop);
            }

            JournalReader.Open(PathIn(folder)).Dispose();
        }
        catch (Exception bad) when (bad is BadInputException or IOException or OperationCanceledException)
        {
            folder.Delete(recursive: true);
            throw new BadInputException(
                bad is BadInputException ? bad.Message.Replace(PathIn(folder), name) : $"{name}: {bad.Message}", bad);
        }

        lock (gate)
        {
            sent.Add((id, folder));
            Forget(sent.Count - MostKept);
        }

        return id;
    }

    public void Dispose()
    {
        lock (gate)
        {
            Forget(sent.Count);
        }
    }

    private static string PathIn(DirectoryInfo folder) => Path.Combine(folder.FullName, "journal");

    private void Forget(int oldest)
    {
        foreach (var journal in sent.Take(oldest).ToArray())
        {
            sent.Remove(journal);
            if (Directory.Exists(journal.Folder.FullName))
            {
                journal.Folder.Delete(recursive: true);
            }
        }
    }
}
