namespace Cinefleet.Simulator.Scoring;

/// <summary>Why an instant of a shot was not filmed.</summary>
internal enum LossKind
{
    None,

    /// <summary>No camera was recording it.</summary>
    NoCamera,
    OffPlace,
    OffAim,
}

/// <summary>A stretch of a shot that was not filmed.</summary>
/// <param name="Place">Where the shot wanted its camera as the stretch began, as east, north and up.</param>
/// <param name="Why">For people.</param>
internal sealed record LostFootage(string Shot, double From, double To, double[] Place, string Why);
