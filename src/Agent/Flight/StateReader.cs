using Cinefleet.Link;
using Nerdbank.MessagePack;

namespace Cinefleet.Agent.Flight;

internal static class StateReader
{
    /// <param name="fault">Why the stored state could not be used, in which case the result is a fresh one.</param>
    public static AgentState Read(byte[]? stored, out string? fault)
    {
        fault = null;
        try
        {
            if (stored is not null && MessagePackFormat.Unpack<AgentState, AgentState>(stored) is var state)
            {
                if (state is { Format: >= 1 and <= AgentState.CurrentFormat })
                {
                    return state;
                }

                fault = $"it is format {state.Format}, and this agent reads up to format {AgentState.CurrentFormat}";
            }
        }
        catch (MessagePackSerializationException damaged)
        {
            fault = $"it is damaged ({damaged.Message})";
        }

        // With its past unknown, the drone may have someone's hands on it.
        return new() { Format = AgentState.CurrentFormat, AwaitsCrew = fault is not null };
    }
}
