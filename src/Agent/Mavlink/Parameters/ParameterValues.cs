namespace Cinefleet.Agent.Mavlink.Parameters;

/// <summary>The parameters that the autopilot has given so far.</summary>
internal sealed class ParameterValues
{
    private readonly Dictionary<Parameter, ParameterReading> readings = [];

    /// <summary>In metres, seconds and degrees. Null if it has not been given.</summary>
    public double? this[Parameter parameter] => ReadingOf(parameter)?.Value;

    public ParameterReading? ReadingOf(Parameter parameter) => readings.TryGetValue(parameter, out var reading) ? reading : null;

    /// <summary>False while the parameter that enables it is 0 or unknown.</summary>
    public bool Has(Parameter parameter) => parameter.EnabledBy is not { } enabler || this[enabler] is not (null or 0);

    public void Set(Parameter parameter, ParameterReading reading) => readings[parameter] = reading;

    public void Clear() => readings.Clear();
}
