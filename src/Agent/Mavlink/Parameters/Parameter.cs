namespace Cinefleet.Agent.Mavlink.Parameters;

/// <summary>A parameter's name in some versions of ArduCopter.</summary>
/// <param name="PerUnit">What it stores for one metre, second or degree.</param>
internal readonly record struct ParameterName(string Text, double PerUnit = 1);

/// <summary>One setting of the autopilot, under each name that it has had, oldest first.</summary>
internal sealed class Parameter(params ParameterName[] names)
{
    public IReadOnlyList<ParameterName> Names => names;

    /// <summary>This one exists only while that one is not 0.</summary>
    public Parameter? EnabledBy { get; init; }
}

/// <summary>A parameter as the autopilot gave it.</summary>
internal readonly record struct ParameterReading(ParameterName Name, float Stored)
{
    /// <summary>In metres, seconds and degrees, whatever the version.</summary>
    public double Value => Stored / Name.PerUnit;
}
