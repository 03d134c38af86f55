using Cinefleet.Coordinator.Control.State;

namespace Cinefleet.Coordinator.Journal;

/// <summary>Keeps only the checkpoint, for a simulation or a run with no journal file.</summary>
internal sealed class MemoryJournal : IJournal
{
    public event Action<JournalEntry>? Written;

    public Checkpoint? Checkpoint { get; private set; }

    public string? Fault { get; set; }

    public bool KeepsScenes => false;

    public void Save(Checkpoint checkpoint) => Checkpoint = checkpoint;

    public void Write(JournalEntry entry) => Written?.Invoke(entry);

    public void Write(JournalScene scene)
    {
    }
}
