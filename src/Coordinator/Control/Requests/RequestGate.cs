using System.Collections.Immutable;
using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.State;

namespace Cinefleet.Coordinator.Control.Requests;

/// <summary>Lets a request through once, and only while it is fresh.</summary>
internal sealed class RequestGate(RunState run, Checkpoint? resume)
{
    private readonly Dictionary<string, (OperatorReply Reply, double NowS)> replies = [];

    /// <summary>The highest sequence of each client that has lately been heard.</summary>
    public ImmutableDictionary<string, long> Clients { get; private set; } = resume?.Clients ?? [];

    /// <returns>The answer to a request that must do nothing, or null. A repeat gets the answer that it had before.</returns>
    public OperatorReply? Refuse(OperatorRequest request)
    {
        if (replies.TryGetValue(request.Client, out var last) && last.Reply.Sequence == request.Sequence)
        {
            return last.Reply;
        }

        var why = request switch
        {
            { RunId: { } runId } when runId != run.RunId => "The request is for another run.",
            _ when Clients.TryGetValue(request.Client, out var seen) && request.Sequence <= seen =>
                "The request has been overtaken by a later one.",
            _ when !(request.DeadlineS >= run.ClockS) => "The request came after its deadline.",
            _ when request.DeadlineS > run.ClockS + OperatorRequest.LongestLifeS =>
                $"The deadline is more than {OperatorRequest.LongestLifeS} s ahead. Count it from the state's clock_s.",
            _ => null,
        };
        return why is null ? null : new(request.Client, request.Sequence, Accepted: false, why);
    }

    public void Remember(OperatorReply reply)
    {
        // Any copy of a request this old is past its deadline, so its client can be forgotten.
        foreach (var (client, old) in replies)
        {
            if (run.NowS - old.NowS > 2 * OperatorRequest.LongestLifeS)
            {
                replies.Remove(client);
                Clients = Clients.Remove(client);
            }
        }

        replies[reply.Client] = (reply, run.NowS);
        Clients = Clients.SetItem(reply.Client, reply.Sequence);
    }
}
