namespace Cinefleet.Simulator.Autopilots;

/// <summary>The rehearsal cannot go on. The message says why, in words for the user.</summary>
internal sealed class RehearsalFailedException(string message) : Exception(message);
