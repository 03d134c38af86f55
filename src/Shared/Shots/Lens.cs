namespace Cinefleet.Shots;

/// <param name="WideFovDeg">The width of a 16:9 picture at the widest zoom.</param>
/// <param name="MaxZoom">How many times it magnifies at the other end. 1 for a fixed lens.</param>
internal sealed record Lens(double WideFovDeg, double MaxZoom)
{
    public const double Aspect = 16.0 / 9;

    public static Lens Usual { get; } = new(80, 10);

    /// <summary>Half the picture's width over its distance.</summary>
    public double HalfWidthAt(double zoomShare) =>
        Math.Tan(double.DegreesToRadians(WideFovDeg / 2)) / double.Lerp(1, MaxZoom, zoomShare);

    /// <summary>The zoom, from 0 to 1, that comes nearest to the framing.</summary>
    public double ShareFor(Framing framing, double subjectM)
    {
        var magnification = 2 * subjectM * HalfWidthAt(0) / Aspect / PictureHeightM(framing);
        return MaxZoom > 1 ? Math.Clamp((magnification - 1) / (MaxZoom - 1), 0, 1) : 0;
    }

    // A person fills from a twenty-fifth of the picture's height to nearly all of it.
    private static double PictureHeightM(Framing framing) => framing switch
    {
        Framing.ExtremeLong => 45,
        Framing.VeryLong => 15,
        Framing.Long => 6,
        Framing.Medium => 3.6,
        Framing.MediumCloseUp => 2.7,
        _ => 2,
    };
}
