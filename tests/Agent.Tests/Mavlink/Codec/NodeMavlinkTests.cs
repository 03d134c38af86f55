using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Cinefleet.Agent.Mavlink.Codec;

namespace Cinefleet.Agent.Tests.Mavlink.Codec;

public sealed class NodeMavlinkTests
{
    private const string Passphrase = "wide shot, señor";

    [Theory]
    [InlineData(null, false)]
    [InlineData(Passphrase, true)]
    [InlineData("another passphrase", false)]
    public async Task EveryMessage_GoesThereAndBackUnchanged(string? ourPassphrase, bool trusted)
    {
        var (random, stream) = (new Random(5), new MemoryStream());
        var writer = new FrameWriter(
            42, Components.Companion, stream.Write, ourPassphrase is null ? null : new(Signing.KeyFrom(ourPassphrase)));
        var sent = Layout.All
            .SelectMany(layout => Enumerable.Range(0, 6).Select(_ => (Layout: layout, Memory: Fill(layout, random))))
            .ToList();
        sent.ForEach(message => message.Layout.Send(writer, message.Memory));

        var answers = await AskNode(stream.ToArray());

        Assert.Equal(sent.Count, answers.Count);
        var signing = new Signing(Signing.KeyFrom(Passphrase));
        foreach (var ((layout, memory), answer) in sent.Zip(answers))
        {
            Assert.Equal(("42/191", trusted), ((string?)answer["source"], (bool)answer["trusted"]!));
            foreach (var field in layout.Fields)
            {
                var theirs = answer["fields"]![field.Name]!.AsArray().Select(number => (double)number!);
                Assert.Equal(field.In(memory), theirs.Concat(new double[field.Count]).Take(field.Count));
            }

            Assert.Equal(memory, layout.Read(FrameIn(answer["v2"]!)));
            Assert.Equal(memory, layout.Read(FrameIn(answer["signed"]!)));
            Assert.True(signing.Accepts(new(FrameIn(answer["signed"]!))));

            // MAVLink 1 has no extension fields.
            if (answer["v1"] is { } older
                && FrameIn(older) is var frame
                && Math.Min(new MavlinkFrame(frame).Payload.Length, memory.Length) is var length)
            {
                Assert.Equal(memory[..length], layout.Read(frame)[..length]);
            }
        }
    }

    private static byte[] FrameIn(JsonNode hex) => Assert.Single(Frames.In(Convert.FromHexString((string)hex!)));

    // Zeros from a random field on, so that MAVLink 2's trimming is tried too.
    private static byte[] Fill(Layout layout, Random random)
    {
        var memory = new byte[layout.Size];
        foreach (var field in layout.Fields.Take(random.Next(1, 2 * layout.Fields.Count)))
        {
            byte[] value = [.. Enumerable.Range(0, field.Count).SelectMany(_ => Type.GetTypeCode(field.Number) switch
            {
                TypeCode.Single => BitConverter.GetBytes((random.NextSingle() - 0.5f) * 1000),
                TypeCode.UInt64 => BitConverter.GetBytes(random.NextInt64(1L << 52)),
                TypeCode.Byte when field.Count > 1 => [(byte)random.Next('A', 'Z')],
                _ => BitConverter.GetBytes(random.NextInt64())[..Marshal.SizeOf(field.Number)],
            })];
            value.CopyTo(memory, field.Offset);
        }

        return memory;
    }

    private static async Task<List<JsonNode>> AskNode(byte[] stream)
    {
        Assert.SkipUnless(Directory.Exists(Repository.PathOf("tests/peers/node_modules")), "Run `npm ci` in tests/peers");
        var cancel = TestContext.Current.CancellationToken;
        using var node = Process.Start(new ProcessStartInfo("node", [Repository.PathOf("tests/peers/mavlink.mjs"), Passphrase])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
        var output = node.StandardOutput.ReadToEndAsync(cancel);
        await node.StandardInput.BaseStream.WriteAsync(stream, cancel);
        node.StandardInput.Close();
        return [.. (await output).Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line)!)];
    }
}
