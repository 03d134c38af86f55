namespace Cinefleet;

/// <summary>A fault in what the user gave us. The message is complete and is shown as it is.</summary>
internal class BadInputException(string message, Exception? cause = null) : Exception(message, cause);
