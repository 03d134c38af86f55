using Cinefleet.Agent.Mavlink.Codec;

namespace Cinefleet.Agent.Mavlink;

internal readonly record struct MavCommandRequest(
    MavCommand Command, float P1 = 0, float P2 = 0, float P7 = 0, byte Component = Components.Autopilot)
{
    /// <summary>A newer request about the same thing replaces an older one.</summary>
    public bool Concerns(MavCommandRequest other) => Command == other.Command
        && (Command is not (MavCommand.SetMessageInterval or MavCommand.RequestMessage) || P1 == other.P1);
}

/// <summary>
/// Sends commands until they are acknowledged.
/// An acknowledgement names only the kind of command, so those of one kind take turns.
/// </summary>
/// <param name="answered">Gets each outcome. Null means that no answer came.</param>
internal sealed class CommandQueue(FrameWriter writer, Action<MavCommandRequest, MavResult?> answered)
{
    private const double RetryAfterS = 0.7;
    private const int MostTries = 5;

    // The effect of a command shows a little after its answer. Until then, asking again is taken as the same wish.
    private const double SettleS = 1;

    private readonly List<(MavCommandRequest Request, int Tries, double DueS)> pending = [];
    private readonly List<(MavCommandRequest Request, double UntilS)> settling = [];

    public void Ask(double nowS, MavCommandRequest request)
    {
        for (var i = settling.Count - 1; i >= 0; i--)
        {
            if (settling[i].Request == request && nowS < settling[i].UntilS)
            {
                return;
            }

            if (settling[i].Request.Concerns(request))
            {
                settling.RemoveAt(i);
            }
        }

        var index = 0;
        while (index < pending.Count && !pending[index].Request.Concerns(request))
        {
            index++;
        }

        if (index == pending.Count)
        {
            pending.Add((request, 0, nowS));
        }
        else if (pending[index].Request != request)
        {
            pending[index] = (request, 0, nowS);
        }

        SendIfDue(nowS, index);
    }

    public bool IsPending(MavCommand command) => FirstOf(command) >= 0;

    public bool IsPending(MavCommandRequest request) => IndexOf(request) >= 0;

    public void Cancel(MavCommandRequest request)
    {
        if (IndexOf(request) is var index and >= 0)
        {
            pending.RemoveAt(index);
        }
    }

    public void Cancel(MavCommand command)
    {
        while (FirstOf(command) is var index and >= 0)
        {
            pending.RemoveAt(index);
        }
    }

    public void Clear()
    {
        pending.Clear();
        settling.Clear();
    }

    public void Receive(double nowS, byte component, CommandAck ack)
    {
        var index = FirstOf(ack.Command);
        if (index < 0 || pending[index].Tries == 0 || pending[index].Request.Component != component)
        {
            return;
        }

        if (ack.Result == MavResult.InProgress)
        {
            pending[index] = pending[index] with { DueS = nowS + (MostTries * RetryAfterS) };
            return;
        }

        var request = pending[index].Request;
        pending.RemoveAt(index);
        settling.Add((request, nowS + SettleS));
        answered(request, ack.Result);
        if (FirstOf(ack.Command) is var next and >= 0)
        {
            SendIfDue(nowS, next);
        }
    }

    public void Tick(double nowS)
    {
        for (var i = 0; i < pending.Count; i++)
        {
            var (request, tries, dueS) = pending[i];
            if (tries >= MostTries && nowS >= dueS)
            {
                pending.RemoveAt(i--);
                answered(request, null);
            }
            else
            {
                SendIfDue(nowS, i);
            }
        }
    }

    private int IndexOf(MavCommandRequest request)
    {
        for (var i = 0; i < pending.Count; i++)
        {
            if (pending[i].Request == request)
            {
                return i;
            }
        }

        return -1;
    }

    private int FirstOf(MavCommand command)
    {
        for (var i = 0; i < pending.Count; i++)
        {
            if (pending[i].Request.Command == command)
            {
                return i;
            }
        }

        return -1;
    }

    private void SendIfDue(double nowS, int index)
    {
        var (request, tries, dueS) = pending[index];
        if (nowS >= dueS && tries < MostTries && FirstOf(request.Command) == index)
        {
            pending[index] = (request, tries + 1, nowS + RetryAfterS);
            writer.Send(new CommandLong(
                request.P1, request.P2, 0, 0, 0, 0, request.P7, request.Command, writer.System, request.Component, (byte)tries));
        }
    }
}
