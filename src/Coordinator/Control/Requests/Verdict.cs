namespace Cinefleet.Coordinator.Control.Requests;

/// <summary>What was done about a request, or why not, in plain words.</summary>
internal readonly record struct Verdict(bool Accepted, string Text)
{
    public static Verdict Done(string text) => new(true, text);

    public static Verdict No(string text) => new(false, text);
}
