using System.Text.Json.Serialization;
using Nerdbank.MessagePack;

namespace Cinefleet.Geometry;

/// <summary>A position, velocity or acceleration in the mission's east-north-up frame.</summary>
[JsonConverter(typeof(EnuJsonConverter))]
internal readonly record struct Enu([property: Key(0)] double East, [property: Key(1)] double North, [property: Key(2)] double Up)
{
    public static Enu Zero => default;

    public static Enu Skyward => new(0, 0, 1);

    public double Length => Math.Sqrt(Dot(this));

    public Flat Flat => new(East, North);

    public bool IsFinite => double.IsFinite(East) && double.IsFinite(North) && double.IsFinite(Up);

    public static Enu operator +(Enu a, Enu b) => new(a.East + b.East, a.North + b.North, a.Up + b.Up);

    public static Enu operator -(Enu a, Enu b) => new(a.East - b.East, a.North - b.North, a.Up - b.Up);

    public static Enu operator -(Enu a) => new(-a.East, -a.North, -a.Up);

    public static Enu operator *(Enu a, double k) => new(a.East * k, a.North * k, a.Up * k);

    public static Enu operator /(Enu a, double k) => new(a.East / k, a.North / k, a.Up / k);

    public static Enu Lerp(Enu a, Enu b, double share) => a + ((b - a) * share);

    public double Dot(Enu other) => (East * other.East) + (North * other.North) + (Up * other.Up);

    public Enu Cross(Enu other) => new(
        (North * other.Up) - (Up * other.North),
        (Up * other.East) - (East * other.Up),
        (East * other.North) - (North * other.East));

    public double DistanceTo(Enu other) => (this - other).Length;

    public Enu NearestOn(Enu a, Enu b) =>
        (b - a).Dot(b - a) is > 0 and var squared ? Lerp(a, b, Math.Clamp((this - a).Dot(b - a) / squared, 0, 1)) : a;

    /// <summary>The same direction, no longer than <paramref name="length"/>.</summary>
    public Enu Capped(double length) => Length is var own && own > length ? this * (length / own) : this;
}
