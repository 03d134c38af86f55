using Cinefleet.Integration.Tests.Support;

namespace Cinefleet.Integration.Tests.Release;

/// <summary>A scratch folder with the pinned mission and journal, in which our programs run as a user runs them.</summary>
internal sealed class UserFolder : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("cinefleet-test-").FullName;

    public UserFolder()
    {
        File.Copy(Pinned.PathOf("mission.yaml"), PathOf("mission.yaml"));
        File.Copy(Pinned.PathOf("../run.journal"), PathOf("run.journal"));
    }

    public string PathOf(string name) => Path.Combine(folder, name);

    /// <param name="command">Words between single spaces, the first of them one of our programs.</param>
    /// <param name="variables">Each as <c>NAME=VALUE</c>.</param>
    public Child Start(string command, params string[] variables)
    {
        var words = command.Split(' ');
        return new(folder, "env", [.. variables, Child.Ours(words[0]), .. words[1..]]);
    }

    public async Task<string> OutputOfAsync(string command)
    {
        using var child = Start(command);
        Assert.True(await child.ExitAsync() == 0, $"{command}: {child.Errors}");
        return child.Output;
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);
}
