using System.Text.Json.Serialization;
using Nerdbank.MessagePack;

namespace Cinefleet.Geometry;

/// <summary>A point or direction on the map, in metres east and north of the origin.</summary>
[JsonConverter(typeof(FlatJsonConverter))]
internal readonly record struct Flat([property: Key(0)] double East, [property: Key(1)] double North)
{
    public double Length => Math.Sqrt(Dot(this));

    /// <summary>Anticlockwise from east.</summary>
    public double CourseRad => Math.Atan2(North, East);

    public static Flat operator +(Flat a, Flat b) => new(a.East + b.East, a.North + b.North);

    public static Flat operator -(Flat a, Flat b) => new(a.East - b.East, a.North - b.North);

    public static Flat operator *(Flat a, double k) => new(a.East * k, a.North * k);

    public static Flat Towards(double courseRad) => new(Math.Cos(courseRad), Math.Sin(courseRad));

    public double Dot(Flat other) => (East * other.East) + (North * other.North);

    /// <summary>Positive when <paramref name="other"/> points to the left of this.</summary>
    public double Cross(Flat other) => (East * other.North) - (North * other.East);

    public double DistanceTo(Flat other) => (this - other).Length;

    public Flat TurnedLeft() => new(-North, East);

    public Enu AtHeight(double up) => new(East, North, up);

    /// <summary>How far from <paramref name="a"/> (0) to <paramref name="b"/> (1) the nearest point of that leg lies.</summary>
    public double ShareAlong(Flat a, Flat b)
    {
        var leg = b - a;
        var squared = leg.Dot(leg);
        return squared > 0 ? Math.Clamp((this - a).Dot(leg) / squared, 0, 1) : 0;
    }

    public Flat NearestOn(Flat a, Flat b) => a + ((b - a) * ShareAlong(a, b));
}
