namespace Cinefleet.Link;

/// <summary>Marks an enumeration whose names are packed as they are declared, and not in snake_case.</summary>
[AttributeUsage(AttributeTargets.Enum)]
internal sealed class KeepsNamesAttribute : Attribute;
