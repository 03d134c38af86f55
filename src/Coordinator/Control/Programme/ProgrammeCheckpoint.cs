using System.Collections.Immutable;
using Cinefleet.Coordinator.Missions;

namespace Cinefleet.Coordinator.Control.Programme;

internal sealed record ProgrammeCheckpoint(
    long Revision,
    ImmutableList<ShotEdit> Edits,
    Conditions Conditions,
    ImmutableHashSet<string> Triggered,
    string[] Standby);
