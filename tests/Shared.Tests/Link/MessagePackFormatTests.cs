using System.Buffers;
using System.ComponentModel;
using System.Text.Json;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Link;
using Cinefleet.Messages;
using CsCheck;
using Nerdbank.MessagePack;
using PolyType;

namespace Cinefleet.Tests.Link;

public sealed partial class MessagePackFormatTests
{
    /// <summary>The library's own serializer, which release 1.0 packs with.</summary>
    private static readonly MessagePackSerializer Peer = new()
    {
        PropertyNamingPolicy = MessagePackNamingPolicy.SnakeLowerCase,
        SerializeEnumValuesByName = true,
        SerializeDefaultValues = SerializeDefaultValuesPolicy.Required,
    };

    [KeepsNames]
    internal enum Tide { SlackWater, Flood }

    [Fact]
    public void EveryKindOfField_IsPackedAsTheLibraryPacksIt()
    {
        var number = Gen.OneOf(Gen.Const(0.0), Gen.Const(8.0), Gen.Double[-1e9, 1e9]);
        var place = Gen.Select(number, number, number, (east, north, up) => new Enu(east, north, up));
        var text = Gen.OneOf(Gen.String[Gen.Char['a', 'ž'], 0, 300], Gen.Const(() => (string)null!));
        var required = Gen.Select(text, Gen.Long, place.Array[0, 20], Gen.Int[0, 2], (note, count, path, laps) =>
            new Sample("red", note, count, path, laps));
        var samples = Gen.Select(
            required, number, place.Nullable(), Gen.UShort.Array[0, 40], Gen.Enum<Tide>(), Gen.Bool,
            (sample, widthM, spot, heights, tide, flag) =>
                sample with { WidthM = widthM, Spot = spot, HeightsDm = heights, Tide = tide, IsOn = flag });
        var random = new PCG(1, 1);
        for (var i = 0; i < 500; i++)
        {
            var sample = samples.Generate(random, null, out _);
            var theirs = Peer.Serialize(sample, TestContext.Current.CancellationToken);

            Assert.Equal(theirs, MessagePackFormat.Pack<Sample, Sample>(sample));
            Assert.Equivalent(sample, MessagePackFormat.Unpack<Sample, Sample>(theirs), strict: true);
        }
    }

    [Fact]
    public void KeysInAnyOrder_AreRead_AndUnknownOnesSkipped()
    {
        var read = Read<Sample>(
            """{"new":{"a":[[],{}]},"path":[[1,2,3,"new"]],"length_m":"computed","count":7,"note":null,"id":"red"}""");

        Assert.Equal(("red", null, 7L, 1, 8.0), (read.Id, read.Note, read.Count, read.Laps, read.WidthM));
        Assert.Equal([new Enu(1, 2, 3)], read.Path);
        Assert.Empty(read.HeightsDm);
    }

    [Theory]
    [InlineData("""{"id":"red","count":7,"path":[]}""", "The key note is missing.")]
    [InlineData("""{"id":"red","note":null,"count":7,"path":[[1,2]]}""", "The key up is missing.")]
    [InlineData("""{"id":"red","note":null,"count":7,"path":[],"id":"blue"}""", "The key id is there twice.")]
    [InlineData("""{"id":null,"note":null,"count":7,"path":[]}""", "Nil where a value is needed.")]
    [InlineData("""{"id":"red","note":null,"count":7,"path":[],"heights_dm":null}""", "Nil where a value is needed.")]
    [InlineData("""{"id":"red","note":null,"count":7,"path":[[1,2,1e13]]}""", "Not a finite number.")]
    [InlineData("""{"id":"red","note":null,"count":7,"path":[],"tide":"Ebb"}""", "Not a known name.")]
    [InlineData("null", "Not exactly one value.")]
    public void BadRecord_IsRefusedWithItsCause(string json, string cause) =>
        Assert.Equal(cause, Assert.Throws<MessagePackSerializationException>(() => Read<Sample>(json)).Message);

    [Theory]
    [InlineData("\"spot\":{\"east\":1}")]
    [InlineData("\"heights_dm\":[65536]")]
    [InlineData("\"laps\":1.5")]
    [InlineData("\"laps\":null")]
    [InlineData("\"is_on\":1")]
    [InlineData("\"tide\":1")]
    [InlineData("\"tide\":null")]
    public void ValueOfTheWrongKind_IsRefused(string entry) => Assert.Throws<MessagePackSerializationException>(() =>
        Read<Sample>($$"""{"id":"red","note":null,"count":7,"path":[],{{entry}}}"""));

    [Fact]
    public void EveryTruncation_IsRefused()
    {
        var whole = MessagePackFormat.Pack<FlightPlan, MessagePackFormat>(SampleMessages.Plan);
        Assert.All(Enumerable.Range(0, whole.Length), length => Assert.Throws<MessagePackSerializationException>(() =>
            MessagePackFormat.Unpack<FlightPlan, MessagePackFormat>(whole.AsMemory(0, length))));
    }

    [Fact]
    public void UnknownKey_IsSkippedHoweverDeepItGoes()
    {
        var known = MessagePackFormat.Pack<Ceiling, Ceiling>(new(120));
        byte[] deep = [(byte)(known[0] + 1), .. known[1..], 0xa1, (byte)'x', .. Enumerable.Repeat((byte)0x91, 1 << 20), 0];

        Assert.Equal(new(120), MessagePackFormat.Unpack<Ceiling, Ceiling>(deep));
    }

    [Fact]
    public void UpperLimit_MayBeInfinite_ButNotZero()
    {
        var none = new Ceiling(double.PositiveInfinity);

        Assert.Equal(none, MessagePackFormat.Unpack<Ceiling, Ceiling>(MessagePackFormat.Pack<Ceiling, Ceiling>(none)));
        Assert.Throws<MessagePackSerializationException>(() => Read<Ceiling>("""{"up_m":0}"""));
    }

    [Fact]
    public void TypeWithNoFormOnTheWire_IsNamed() => Assert.Contains(
        "System.Single",
        Assert.Throws<NotSupportedException>(() => PackerBuilder.Build(ShapeOf<Unpackable>())).Message);

    private static ITypeShape<T> ShapeOf<T>()
        where T : IShapeable<T> => T.GetTypeShape();

    private static T Read<T>(string json)
        where T : IShapeable<T>
    {
        using var document = JsonDocument.Parse(json);
        var buffer = new ArrayBufferWriter<byte>();
        var writer = new MessagePackWriter(buffer);
        Write(ref writer, document.RootElement);
        writer.Flush();
        return MessagePackFormat.Unpack<T, T>(buffer.WrittenMemory);
    }

    private static void Write(ref MessagePackWriter writer, JsonElement value)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Object:
                writer.WriteMapHeader(value.GetPropertyCount());
                foreach (var entry in value.EnumerateObject())
                {
                    writer.Write(entry.Name);
                    Write(ref writer, entry.Value);
                }

                break;
            case JsonValueKind.Array:
                writer.WriteArrayHeader(value.GetArrayLength());
                foreach (var item in value.EnumerateArray())
                {
                    Write(ref writer, item);
                }

                break;
            case JsonValueKind.Number when value.TryGetInt64(out var whole):
                writer.Write(whole);
                break;
            case JsonValueKind.Number:
                writer.Write(value.GetDouble());
                break;
            default:
                writer.Write(value.GetString());
                break;
        }
    }

    [GenerateShape]
    internal sealed partial record Sample(string Id, string? Note, long Count, Enu[] Path, int Laps = 1)
    {
        [DefaultValue(8.0)]
        public double WidthM { get; init; } = 8;

        public Enu? Spot { get; init; }

        public ushort[] HeightsDm { get; init; } = [];

        public Tide Tide { get; init; }

        public bool IsOn { get; init; }

        public double LengthM => Path.Sum(point => point.Length);
    }

    [GenerateShape]
    internal sealed partial record Ceiling([UpperLimit] double UpM);

    [GenerateShape]
    internal sealed partial record Unpackable(float Ratio);
}
