using System.Collections.Immutable;
using Cinefleet.Coordinator.Missions;

namespace Cinefleet.Coordinator.Control.Programme;

/// <param name="ZoneEdits">Null in a journal of release 1.0.</param>
internal sealed record ProgrammeCheckpoint(
    long Revision,
    ImmutableList<ShotEdit> Edits,
    Conditions Conditions,
    ImmutableHashSet<string> Triggered,
    string[] Standby,
    ImmutableList<ZoneEdit>? ZoneEdits = null,
    SkyClosure? SkyClosure = null);
