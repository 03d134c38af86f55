namespace Cinefleet.Coordinator.Control.Replanning;

internal enum Urgency
{
    /// <summary>The plan is sound. A new one must be clearly better.</summary>
    Review,

    /// <summary>The plan no longer fits.</summary>
    Needed,

    /// <summary>A drone has dropped out. There is no waiting for the last plan to take effect.</summary>
    Urgent,
}

/// <summary>Why a new plan is made, in plain words.</summary>
internal sealed record ReplanCause(Urgency Urgency, string Text);
