using System.Text;
using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Mavlink;

/// <summary>What the operator should hear from the autopilot: whole texts, each at most once in a while.</summary>
internal sealed class StatusTexts
{
    private const double RepeatAfterS = 20;
    private const double ChunkWaitS = 1;
    private const int MostKept = 64;
    private const int LongestText = 400;

    private readonly Queue<(Severity, string)> waiting = [];
    private readonly Dictionary<string, double> saidAtS = [];
    private readonly List<byte> joined = [];
    private StatusText lastChunk;
    private double lastChunkS;

    /// <summary>The autopilot's latest reason not to arm.</summary>
    public string? ArmingObstacle { get; private set; }

    public bool TryTake(out (Severity Severity, string Text) remark) => waiting.TryDequeue(out remark);

    public void Add(double nowS, Severity severity, string text)
    {
        if (saidAtS.TryGetValue(text, out var saidS) && nowS - saidS < RepeatAfterS)
        {
            return;
        }

        if (saidAtS.Count >= MostKept)
        {
            saidAtS.Remove(saidAtS.MinBy(said => said.Value).Key);
        }

        if (waiting.Count >= MostKept)
        {
            waiting.Dequeue();
        }

        saidAtS[text] = nowS;
        waiting.Enqueue((severity, text));
    }

    public void Receive(double nowS, StatusText chunk)
    {
        if (chunk.TextId != lastChunk.TextId || chunk.Chunk <= lastChunk.Chunk)
        {
            Finish(nowS);
        }
        else if (chunk.Chunk > lastChunk.Chunk + 1)
        {
            joined.AddRange("..."u8);
        }

        var text = chunk.Text;
        ReadOnlySpan<byte> bytes = text;
        var end = bytes.IndexOf((byte)0);
        joined.AddRange(end < 0 ? bytes : bytes[..end]);
        lastChunk = chunk;
        lastChunkS = nowS;
        if (end >= 0 || chunk.TextId == 0 || joined.Count >= LongestText)
        {
            Finish(nowS);
        }
    }

    /// <summary>Passes on a text whose last chunk was lost.</summary>
    public void Tick(double nowS)
    {
        if (nowS - lastChunkS > ChunkWaitS)
        {
            Finish(nowS);
        }
    }

    private void Finish(double nowS)
    {
        if (joined.Count == 0)
        {
            return;
        }

        var text = string.Concat(Encoding.UTF8.GetString([.. joined]).Select(c => char.IsControl(c) ? ' ' : c)).Trim();
        joined.Clear();

        // ArduPilot calls these critical, but they are the ordinary talk of an aircraft that is still starting up.
        if (text.StartsWith("PreArm: ", StringComparison.Ordinal) || text.StartsWith("Arm: ", StringComparison.Ordinal))
        {
            ArmingObstacle = text;
            Add(nowS, Severity.Warning, text);
        }
        else if (lastChunk.Severity <= TextSeverity.Notice && text.Length > 0)
        {
            Add(nowS, lastChunk.Severity switch
            {
                <= TextSeverity.Critical => Severity.Alarm,
                <= TextSeverity.Warning => Severity.Warning,
                _ => Severity.Info,
            }, text);
        }
    }
}
