namespace Cinefleet.Coordinator.Control;

/// <summary>All that a restarted coordinator needs to carry on with a run. It shares nothing that changes.</summary>
internal sealed record Checkpoint(string RunId, double ClockS, bool Finished);
