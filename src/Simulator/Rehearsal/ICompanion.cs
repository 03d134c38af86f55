namespace Cinefleet.Simulator.Rehearsal;

/// <summary>One life of a drone's agent. Disposing it kills it, with no word to its autopilot.</summary>
internal interface ICompanion : IDisposable
{
    /// <summary>Why it has ended by itself, or null while it runs.</summary>
    string? Failure { get; }

    /// <summary>Waits until it has taken its turn at the present time. False if it has not within that patience.</summary>
    bool AwaitTurn(TimeSpan patience, CancellationToken stop);
}
