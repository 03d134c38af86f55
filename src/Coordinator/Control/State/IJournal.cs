using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Model;

namespace Cinefleet.Coordinator.Control.State;

internal enum JournalEntryKind { Run, Request, Order, Refusal, Plan, Launch, Landing, Alert }

/// <summary>Something that happened, in plain words.</summary>
/// <param name="Subject">The drone, target or client that it is about.</param>
internal sealed record JournalEntry(double ClockS, JournalEntryKind Kind, string? Subject, string Text);

/// <summary>What could be seen at one instant. A part that is null is as it was before.</summary>
internal sealed record JournalScene(
    double ClockS, DroneView[] Drones, TargetView[] Targets, MissionView? State, Plan? Plan, Mission? Mission);

/// <summary>Where mission control writes down what happens. No call blocks or throws. A checkpoint comes first.</summary>
internal interface IJournal
{
    /// <summary>Why the journal has stopped, or null while it works.</summary>
    string? Fault { get; }

    /// <summary>False if scenes would be thrown away, and so need not be made.</summary>
    bool KeepsScenes { get; }

    void Save(Checkpoint checkpoint);

    void Write(JournalEntry entry);

    void Write(JournalScene scene);
}
