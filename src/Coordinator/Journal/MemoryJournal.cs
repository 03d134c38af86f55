using Cinefleet.Coordinator.Control;

namespace Cinefleet.Coordinator.Journal;

/// <summary>Keeps only the checkpoint, for a simulation or a run with no journal file.</summary>
internal sealed class MemoryJournal : IJournal
{
    public Checkpoint? Checkpoint { get; private set; }

    public string? Fault { get; set; }

    public void Save(Checkpoint checkpoint) => Checkpoint = checkpoint;
}
