using System.Collections.Immutable;

namespace Cinefleet.Coordinator.Control.Programme;

/// <summary>The operator's order to clear the sky. It stands until the whole fleet is resumed. Times are fleet time.</summary>
/// <param name="Descents">By drone: what was chosen for each that could be told.</param>
/// <param name="ClearS">Since when every drone has been down.</param>
internal sealed record SkyClosure(double OrderedS, ImmutableDictionary<string, PromisedDescent> Descents, double? ClearS = null);

/// <param name="Place">In the crew's words, such as "its pad at van".</param>
internal sealed record PromisedDescent(string Place, double ToldS, double DownS);
