namespace Cinefleet.Fleet;

/// <summary>A number above zero that is infinite where there is no limit. No other in a message may be infinite.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class UpperLimitAttribute : Attribute;
