namespace Cinefleet.Coordinator.Control;

/// <summary>Where mission control writes down what happens. No call blocks or throws.</summary>
internal interface IJournal
{
    /// <summary>Why the journal has stopped, or null while it works.</summary>
    string? Fault { get; }

    void Save(Checkpoint checkpoint);
}
