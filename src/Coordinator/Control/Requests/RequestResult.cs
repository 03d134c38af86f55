namespace Cinefleet.Coordinator.Control.Requests;

/// <summary>What was done about a request, or why not, in plain words.</summary>
internal readonly record struct RequestResult(bool Accepted, string Text)
{
    public static RequestResult Done(string text) => new(true, text);

    public static RequestResult No(string text) => new(false, text);
}
