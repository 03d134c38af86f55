namespace Cinefleet.Coordinator.Missions;

internal static class MissionLoader
{
    /// <summary>Reads a mission file and the files that it names. Remarks for the user go to <paramref name="remarks"/>.</summary>
    /// <exception cref="BadInputException">Lists every fault.</exception>
    public static Mission Load(string path, TextWriter remarks) => throw new NotImplementedException();
}
