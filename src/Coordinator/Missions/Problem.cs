namespace Cinefleet.Coordinator.Missions;

/// <summary>A fault in a mission, or a remark on it. Lines and columns count from 1.</summary>
/// <param name="Key">Such as <c>shots[2].duration</c>, counting entries from 0. Empty for the file as a whole.</param>
internal sealed record Problem(int Line, int Column, string Key, string Cause)
{
    public string KeyAndCause => Key.Length > 0 ? $"{Key}: {Cause}" : Cause;

    public string In(string file) => $"{file}:{Line}:{Column}: {KeyAndCause}";
}

/// <param name="Mission">Null when there are problems.</param>
internal sealed record MissionReading(Mission? Mission, Problem[] Problems, Problem[] Remarks);
